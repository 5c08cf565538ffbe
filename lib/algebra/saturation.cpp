#include "algebra/saturation.hpp"

#include <utility>

namespace fermatml {

using kernel::Ideal;
using kernel::Polynomial;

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

bool is_nonzerodivisor(const Polynomial& f, const Ideal& ideal) {
  return is_nonzerodivisor(f, ideal, hilbert_series(ideal, kernel::Algorithm::standard));
}

Ideal saturate(Ideal ideal, const Polynomial& f) {
  while (!is_nonzerodivisor(f, ideal)) ideal = quotient_by(ideal, f);
  return ideal;
}

Ideal quotient_by(const Ideal& ideal, const Polynomial& f) {
  return kernel::minimal_generators(kernel::quotient(ideal, f));
}

Rational points_off_last_variable(const Ideal& basis) {
  auto leading = kernel::leading_monomials(basis);
  for (kernel::Monomial& monomial : leading) monomial.back() = 0;
  return HilbertSeries(leading, basis.ring).points();
}

}  // namespace fermatml
