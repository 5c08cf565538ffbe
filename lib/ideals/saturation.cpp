#include "ideals/saturation.hpp"

#include <utility>

#include "model/field.hpp"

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

Ideal saturate_by_differences(Ideal ideal) {
  const kernel::Ring ring = ideal.ring;
  for (int j = 0; j < ring.variables(); ++j) {
    for (int i = 0; i < j; ++i) {
      ideal = saturate(std::move(ideal), ring.variable(i) - ring.variable(j));
    }
  }
  return ideal;
}

Polynomial displaced_variable(const Likelihood& equations) {
  const kernel::Ring& ring = equations.ideal.ring;
  return 2 * ring.variable(ring.variables() - 1) - equations.hyperplane;
}

Ideal basis_with_hyperplane_last(const Likelihood& equations) {
  const Polynomial displaced = displaced_variable(equations);
  Ideal changed{equations.ideal.ring, {}};
  for (const Polynomial& f : equations.ideal.generators) {
    changed.add(f.substituted(changed.ring.variables() - 1, displaced));
  }
  return kernel::groebner_basis(changed, kernel::Algorithm::signature);
}

Rational points_off_last_variable(const Ideal& basis) {
  auto leading = kernel::leading_monomials(basis);
  for (kernel::Monomial& monomial : leading) monomial.back() = 0;
  return HilbertSeries(leading, basis.ring).points();
}

Ideal remove_zero_coordinates(Ideal fiber, const Data& u, const Polynomial& last) {
  // Where u_i is nonzero, x_i = 0 forces L = 0 (the paper's first lemma).
  const kernel::Ring ring = fiber.ring;
  const Data reduced = reduce(u, ring.characteristic());
  for (int i = 0; i < ring.variables(); ++i) {
    if (reduced[i] != 0) continue;
    fiber = saturate(std::move(fiber), i + 1 < ring.variables() ? ring.variable(i) : last);
  }
  return fiber;
}

}  // namespace fermatml
