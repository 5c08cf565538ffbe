#pragma once

#include <vector>

#include "algebra/kernel.hpp"
#include "fermat/partition.hpp"
#include "fermat/problem.hpp"
#include "input/data.hpp"

// "The paper" is D. Agostini, D. Alberelli, F. Grande and P. Lella, The maximum likelihood degree
// of Fermat hypersurfaces, J. Algebraic Statistics 6, 2015 (arXiv:1404.5745).
//
// Its ideals before any saturation, in its own coordinates. They hold in every
// characteristic that divides no coefficient. d must fit an int, which the callers' limits see to.
namespace fermatml {

/// An ideal, and the linear form L of its ring.
struct Likelihood {
  kernel::Ideal ideal;
  kernel::Polynomial hyperplane;
};

/// I^y in x_0..x_n, y_0..y_n: F and the 3 x 3 minors of the matrix with rows y, x and c x^d.
Likelihood correspondence_equations(const Problem& problem, long characteristic);

/// I^u in x_0..x_n. Throws BadInput for data that has no meaning in this characteristic.
Likelihood fiber_equations(const Problem& problem, const Data& u, long characteristic);

/// A form that vanishes at the multiple points of I^u : L^infinity and at no simple one, and at the
/// points of I^u on L = 0. The data has no zero entry, and a sum that is not zero.
kernel::Polynomial fiber_jacobian(const Likelihood& equations, const Problem& problem,
                                  const Data& u);

/// I^u + (L) for every u of nonzero sum. By the paper's lemma it has L, F and the 2 x 2 minors of
/// the rows x and c x^d.
kernel::Ideal hyperplane_ideal(const Problem& problem, long characteristic);

/// J_a in z_1..z_s, with L = a_1 z_1 + ... + a_s z_s.
Likelihood partition_equations(const Partition& a, long d, long characteristic);

}  // namespace fermatml
