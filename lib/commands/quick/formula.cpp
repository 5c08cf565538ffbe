#include "commands/framework/shared.hpp"
#include "fermat/counting/polynomials.hpp"
#include "input/parse.hpp"

namespace fermatml::commands {
namespace {

Result formula(const Arguments& arguments, const Context& context) {
  const long n = checked_dimension(parse_integer("n", arguments.require(kN)));
  counting::Formula found = counting::formula(n, context);
  List classes;
  for (auto& [r, coefficients] : found.classes) {
    std::string polynomial = render::polynomial_in_d(coefficients);
    classes.emplace_back(Record()
                             .with("r", r)
                             .with("coefficients", render::list_of(std::move(coefficients)))
                             .with("polynomial", std::move(polynomial)));
  }
  return {
      {Record().with("n", n).with("modulus", found.modulus).with("classes", std::move(classes))}};
}

const Registration kFormulaCommand(
    {40,
     {"formula",
      "Print the ML degree for one n as polynomials in d",
      {kN},
      {kFieldN,
       {"modulus", Type::integer, "The product of the primes up to n + 1"},
       {"classes",
        Type::list,
        "One for each divisor of the modulus",
        {{"r", Type::integer, "gcd(d - 1, modulus)"},
         {"coefficients", Type::list, "From the constant term up"},
         {"polynomial", Type::text, "As in the text"}}}},
      {"formula 3"}},
     {{"text", render::formula_text}, {"latex", render::formula_latex}, {"json", render::json}},
     formula});

}  // namespace
}  // namespace fermatml::commands
