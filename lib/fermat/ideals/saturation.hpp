#pragma once

#include "algebra/kernel.hpp"
#include "algebra/saturation.hpp"
#include "fermat/ideals/likelihood.hpp"
#include "numbers/exact.hpp"

namespace fermatml {

/// The saturation by every difference of two variables, which the paper applies to a partition.
kernel::Ideal saturate_by_differences(kernel::Ideal ideal);

/// I^u : L^infinity for generic data. It is I^u as given if no point lies on L = 0.
kernel::Ideal saturated_generic_fiber(const Likelihood& equations);

/// A Groebner basis of the ideal, in coordinates in which L takes the last variable's place.
kernel::Ideal basis_with_hyperplane_last(const Likelihood& equations);

/// The ideal of the critical points, from the fiber I^u : L^infinity. `last` is x_n, which may not
/// be a variable of the ring.
kernel::Ideal remove_zero_coordinates(kernel::Ideal fiber, const Data& u,
                                      const kernel::Polynomial& last);

/// x_n in the coordinates of basis_with_hyperplane_last.
kernel::Polynomial displaced_variable(const Likelihood& equations);

}  // namespace fermatml
