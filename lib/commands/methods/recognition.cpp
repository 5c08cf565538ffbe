#include "commands/methods/recognition.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "fermat/strategies/degree.hpp"
#include "input/polynomials/expressions.hpp"
#include "input/polynomials/variables.hpp"
#include "models/sections.hpp"

namespace fermatml::models {

std::optional<Problem> as_diagonal(const Variety& variety) {
  const long d = largest_degree(variety);
  if (variety.equations.size() != 1 || variety.equations[0].size() < 3 || d < 2) return {};
  std::vector<Rational> coefficients;
  for (const auto& [coefficient, monomial] : variety.equations[0]) {
    if (*std::max_element(monomial.begin(), monomial.end()) != d) return {};
    coefficients.push_back(coefficient);
  }
  return Problem(static_cast<long>(coefficients.size()) - 1, d, coefficients);
}

Variety as_variety(const Problem& problem) {
  if (problem.coordinates() > polynomials::kMostVariables ||
      problem.d() > polynomials::kLargestDegree) {
    throw LimitExceeded("a model has at most 1000 variables, and degrees up to 10^6");
  }
  Form f;
  for (long i = 0; i < problem.coordinates(); ++i) {
    f.push_back({problem.coefficient(i), kernel::Monomial(problem.coordinates())});
    f.back().monomial[i] = static_cast<int>(problem.d().get_si());
  }
  return {static_cast<int>(problem.coordinates()), {f}};
}

Findings recognised_ml_degrees(const Variety& variety, const Query& query, const Context& context) {
  const auto diagonal = as_diagonal(variety);
  // A cone has other sectional degrees than its base.
  if (!diagonal || (query.sectional && diagonal->coordinates() != variety.coordinates)) {
    return ml_degrees(variety, query, context);
  }
  const Shape shape{variety.coordinates - 2, diagonal->d()};
  const Method method{Strategy::counting};
  if (!query.sectional) return {shape, {ml_degree(*diagonal, method, context)}};
  return {shape, sectional_from_bidegree(
                     ml_bidegree(*diagonal, plan_degree(*diagonal, method, context), context))};
}

Findings recognised_shape(const Variety& variety, const Context& context) {
  const auto diagonal = as_diagonal(variety);
  return diagonal ? Findings{{variety.coordinates - 2, diagonal->d()}}
                  : checked_shape(variety, context);
}

LikelihoodSystem system_for(const Variety& variety, const Data& u, const Context& context) {
  return system_for(variety, recognised_shape(variety, context), u, context);
}

double estimated_seconds(const Problem& problem) {
  // Fitted to ten cells with up to 650 solutions, of which there are nearly d + ... + d^n.
  if (problem.d() > kDegreeInReach) return INFINITY;
  const double d = problem.d().get_d();
  return 0.01 + 1e-7 * std::pow(std::pow(d, problem.coordinates()) / (d - 1), 3);
}

}  // namespace fermatml::models
