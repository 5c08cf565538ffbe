#include "varieties/variety.hpp"

#include <algorithm>

#include "model/error.hpp"

namespace fermatml::varieties {

long largest_degree(const Variety& variety) {
  long largest = 0;
  for (const Form& f : variety.equations) largest = std::max(largest, degree_of(f[0].monomial));
  return largest;
}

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
  if (problem.coordinates() > kMostVariables || problem.d() > kLargestDegree) {
    throw LimitExceeded("a model has at most 1000 variables, and degrees up to 10^6");
  }
  Form f;
  for (long i = 0; i < problem.coordinates(); ++i) {
    f.push_back({problem.coefficient(i), kernel::Monomial(problem.coordinates())});
    f.back().monomial[i] = static_cast<int>(problem.d().get_si());
  }
  return {static_cast<int>(problem.coordinates()), {f}};
}

}  // namespace fermatml::varieties
