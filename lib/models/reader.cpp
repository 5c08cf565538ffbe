#include "models/reader.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "input/polynomials/expressions.hpp"
#include "input/polynomials/variables.hpp"
#include "models/expansion.hpp"

namespace fermatml::models {
namespace {

/// Which repair keeps the model depends on what the coordinates mean, and the wrong one changes the
/// ML degree. The Grassmannian in the chart a = 1 has 4, but 2 if that 1 is replaced by the sum.
constexpr const char* kHowToHomogenize =
    "If the coordinates are probabilities that add up to 1, leave out that equation, and "
    "multiply terms of lower degree by powers of their sum. Otherwise that gives another "
    "model: in a chart where one coordinate is 1, leave out that equation, and multiply by "
    "powers of that coordinate instead";

[[noreturn]] void refuse_degrees(const polynomials::Source& equations,
                                 const polynomials::Tree& tree, std::size_t index, long degree,
                                 long other) {
  std::string message = "equation " + std::to_string(index + 1);
  // The hosts send one line, which their users have never seen.
  if (equations.text.find_first_of("\r\n") != std::string::npos) {
    message += " (" + polynomials::place_of(equations, tree.nodes[tree.roots[index]].span) + ")";
  }
  message += " is not homogeneous: it has terms of degrees " + std::to_string(degree) + " and " +
             std::to_string(other) + ". ";
  if (const auto spaced = tree.spaced_factors.find(index); spaced != tree.spaced_factors.end()) {
    message += "A space was read as a product (" +
               polynomials::place_of(equations, spaced->second) +
               "); if it parts two equations, write a comma. ";
  }
  throw BadInput(message + kHowToHomogenize);
}

bool form_precedes(const Form& f, const Form& g) {
  return std::lexicographical_compare(
      f.begin(), f.end(), g.begin(), g.end(), [](const kernel::Term& a, const kernel::Term& b) {
        return a.monomial != b.monomial ? a.monomial < b.monomial : a.coefficient < b.coefficient;
      });
}

}  // namespace

Variety read_variety(const polynomials::Source& variables, const polynomials::Source& equations,
                     Channel& channel) {
  const std::vector<std::string> names = polynomials::read_variables(variables);
  const polynomials::Tree tree =
      polynomials::read_expressions(equations, names, polynomials::Grammar::equations, channel);
  std::vector<Form> forms = expand(tree, names.size(), equations);
  Variety variety{static_cast<int>(names.size()), {}};
  std::set<Form, decltype(&form_precedes)> seen(form_precedes);
  for (std::size_t k = 0; k < forms.size(); ++k) {
    if (forms[k].empty()) continue;
    const long degree = degree_of(forms[k][0].monomial);
    for (const kernel::Term& term : forms[k]) {
      const long other = degree_of(term.monomial);
      if (other != degree) refuse_degrees(equations, tree, k, degree, other);
    }
    if (seen.insert(forms[k]).second) variety.equations.push_back(std::move(forms[k]));
  }
  return variety;
}

}  // namespace fermatml::models
