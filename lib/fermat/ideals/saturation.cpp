#include "fermat/ideals/saturation.hpp"

#include <utility>

#include "fermat/field.hpp"

namespace fermatml {
using kernel::Ideal;
using kernel::Polynomial;

Ideal saturate_by_differences(Ideal ideal) {
  const kernel::Ring ring = ideal.ring;
  for (int j = 0; j < ring.variables(); ++j) {
    for (int i = 0; i < j; ++i) {
      ideal = saturate(std::move(ideal), ring.variable(i) - ring.variable(j));
    }
  }
  return ideal;
}

// If I^u + (L) has no zero, I^u is finite. It then has the generic codimension, and so is
// Cohen-Macaulay as the correspondence is, and L is a nonzerodivisor. That needs no basis of I^u.
// Otherwise one quotient removes the points on L = 0, which for generic data are simple.
Ideal saturated_generic_fiber(const Likelihood& equations) {
  const auto& [ideal, hyperplane] = equations;
  if (hilbert_series(ideal.plus(hyperplane), kernel::Algorithm::standard).dimension() <= 0)
    return ideal;
  return quotient_by(ideal, hyperplane);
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
