#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "render/render.hpp"

namespace fermatml::render {
namespace {

using Texts = std::vector<std::string>;

/// "x3" as the program writes it.
std::string variable_for(Dialect dialect, const std::string& name) {
  if (dialect == Dialect::msolve) return name;
  return dialect == Dialect::singular ? fmt::format("{}({})", name[0], name.substr(1))
                                      : fmt::format("{}_{}", name[0], name.substr(1));
}

/// A term is a list of an integer and its exponents. `lift` is added to a negative coefficient.
std::string generator_text(const List& terms, const Texts& variables, long lift, long& degree) {
  std::string text;
  Integer coefficient;
  for (const Value& term : terms) {
    coefficient = term.as<List>()[0].as<Integer>();
    const auto& exponents = term.as<List>()[1].as<std::vector<int>>();
    degree = std::max(degree, std::accumulate(exponents.begin(), exponents.end(), 0L));
    if (coefficient < 0) coefficient += lift;
    const Integer size = abs(coefficient);
    std::string factors = size == 1 ? "" : size.get_str();
    for (std::size_t v = 0; v < variables.size(); ++v) {
      if (exponents[v] == 0) continue;
      factors.append(factors.empty() ? "" : "*").append(variables[v]);
      if (exponents[v] > 1) factors.append("^").append(std::to_string(exponents[v]));
    }
    if (coefficient < 0 || !text.empty()) text += coefficient < 0 ? '-' : '+';
    text += factors.empty() ? "1" : factors;
  }
  return text;
}

std::string macaulay2_ideal(const Texts& variables, long p, Texts generators, long degree) {
  // A bare constant would be an ideal of ZZ.
  if (degree == 0) generators[0] += "_R";
  // A letter that holds a value cannot take a subscript.
  std::string text = fmt::format("{0} = symbol {0};\n", variables.front()[0]);
  std::string grading;
  if (variables.back()[0] != variables.front()[0]) {
    text += fmt::format("{0} = symbol {0};\n", variables.back()[0]);
  }
  if (variables.back()[0] == 'y') {
    grading = fmt::format(", Degrees => {{{0}:{{1,0}}, {0}:{{0,1}}}}", variables.size() / 2);
  }
  return text + fmt::format("R = {}[{}{}];\nI = ideal(\n  {});\n",
                            p == 0 ? "QQ" : fmt::format("ZZ/{}", p), fmt::join(variables, ", "),
                            grading, fmt::join(generators, ",\n  "));
}

std::string ideal_text(const Record& ideal, Dialect dialect) {
  const auto p = ideal.get<long>("characteristic");
  Texts variables;
  for (const Value& name : ideal.get<List>("variables")) {
    variables.push_back(variable_for(dialect, name.as<std::string>()));
  }
  Texts generators;
  long degree = 0;
  const long lift = dialect == Dialect::msolve ? p : 0;
  ideal.get<Stream>("generators").produce([&](List batch) -> Stream::Step {
    return [&, items = std::move(batch)] {
      for (const Value& terms : items) {
        generators.push_back(generator_text(terms.as<List>(), variables, lift, degree));
      }
    };
  });
  if (generators.empty()) generators.emplace_back("0");
  if (dialect == Dialect::macaulay2) {
    return macaulay2_ideal(variables, p, std::move(generators), degree);
  }
  if (dialect == Dialect::msolve) {
    return fmt::format("{}\n{}\n{}\n", fmt::join(variables, ","), p, fmt::join(generators, ",\n"));
  }
  // Singular's exponents stop at 32767 unless the ring asks for more.
  return fmt::format("ring R = {}, ({}), {};\nideal I =\n  {};\n", p, fmt::join(variables, ", "),
                     degree < 16384 ? "dp" : fmt::format("(dp, L({}))", 4 * degree),
                     fmt::join(generators, ",\n  "));
}

}  // namespace

Renderer ideal_for(Dialect dialect) {
  return [dialect](const Document& document, Channel& channel) {
    channel.write(ideal_text(document.fields, dialect));
  };
}

std::string polynomial_in_d(const std::vector<Integer>& coefficients, bool latex) {
  std::string text;
  for (std::size_t k = coefficients.size(); k-- > 0;) {
    if (coefficients[k] == 0) continue;
    if (!text.empty()) text += coefficients[k] < 0 ? " - " : " + ";
    const Integer size = abs(coefficients[k]);
    if (size != 1 || k == 0) text += size.get_str() + (k == 0 || latex ? "" : "*");
    if (k > 0) text += 'd';
    if (k > 1) text += latex ? fmt::format("^{{{}}}", k) : fmt::format("^{}", k);
  }
  return text;
}

void formula_text(const Document& document, Channel& channel) {
  const Record& formula = document.fields;
  channel.write(fmt::format("MLdeg F_{{{},d}}, with r = gcd(d - 1, {})\n", formula.get<long>("n"),
                            formula.get<Integer>("modulus").get_str()));
  for (const Value& item : formula.get<List>("classes")) {
    const auto& entry = item.as<Record>();
    channel.write(fmt::format("r = {}: {}\n", entry.get<Integer>("r").get_str(),
                              entry.get<std::string>("polynomial")));
  }
}

void formula_latex(const Document& document, Channel& channel) {
  const Record& formula = document.fields;
  const auto& modulus = formula.get<Integer>("modulus");
  channel.write(fmt::format("\\[\n\\operatorname{{MLdeg}} F_{{{},d}} =\n\\begin{{cases}}\n",
                            formula.get<long>("n")));
  for (const Value& item : formula.get<List>("classes")) {
    const auto& r = item.as<Record>().get<Integer>("r");
    std::vector<Integer> coefficients;
    for (const Value& c : item.as<Record>().get<List>("coefficients")) {
      coefficients.push_back(c.as<Integer>());
    }
    channel.write(fmt::format("{} & \\text{{if }} \\gcd(d - 1, {}) = {}{}\n",
                              polynomial_in_d(coefficients, true), modulus.get_str(), r.get_str(),
                              r == modulus ? "" : " \\\\"));
  }
  channel.write("\\end{cases}\n\\]\n");
}

}  // namespace fermatml::render
