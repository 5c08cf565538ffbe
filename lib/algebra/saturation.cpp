#include "algebra/saturation.hpp"

#include <utility>

namespace fermatml {
namespace {

using kernel::Ideal;
using kernel::Polynomial;

bool is_saturated(const Ideal& ideal, const Polynomial& f) {
  return is_nonzerodivisor(f, ideal, hilbert_series(ideal, kernel::Algorithm::standard));
}

}  // namespace

// A linear form is a nonzerodivisor exactly if adding it multiplies the series by 1 - t.
bool is_nonzerodivisor(const Polynomial& f, const Ideal& ideal, const HilbertSeries& series) {
  auto difference = hilbert_series(ideal.plus(f), kernel::Algorithm::standard).numerator();
  for (const auto& [degree, coefficient] : series.numerator()) {
    difference[degree] -= coefficient;
    difference[{degree[0] + 1, 0}] += coefficient;
  }
  std::erase_if(difference, [](const auto& term) { return term.second == 0; });
  return difference.empty();
}

Ideal saturate(Ideal ideal, const Polynomial& f) {
  while (!is_saturated(ideal, f)) {
    ideal = kernel::minimal_generators(kernel::quotient(ideal, f));
  }
  return ideal;
}

Ideal saturate_simple(const Ideal& ideal, const Polynomial& f) {
  if (is_saturated(ideal, f)) return ideal;
  return kernel::minimal_generators(kernel::quotient(ideal, f));
}

Rational points_off_last_variable(const Ideal& basis) {
  auto leading = kernel::leading_monomials(basis);
  for (kernel::Monomial& monomial : leading) monomial.back() = 0;
  return HilbertSeries(leading, basis.ring).points();
}

}  // namespace fermatml
