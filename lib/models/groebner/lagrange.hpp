#pragma once

#include <vector>

#include "algebra/kernel.hpp"
#include "input/data.hpp"
#include "models/groebner/draw.hpp"
#include "models/variety.hpp"

// The likelihood equations with Lagrange multipliers, in the chart L = 1 (E. Gross and
// J. I. Rodriguez, Maximum likelihood geometry in the presence of data zeros, 2014):
//
//     I,    L - 1,    u_i - x_i (|u| + sum over j of l_j dG_j/dx_i)
//
// The constraints G_j are in I, and are as many as its codimension. For general u the equations
// need no saturation. They keep each x_i from 0, and the points at which the gradients of the G_j
// are dependent reach only a thin set of data. Nor does any component count on which they are
// dependent throughout, or that has a smaller dimension: see shape.hpp.
namespace fermatml::models {

/// The terms of any polynomial in the coordinates, in any order, and perhaps with repeats.
using Terms = std::vector<kernel::Term>;

/// The coordinates, followed by `more` variables.
kernel::Ring ring_for(const Variety& variety, long characteristic, int more = 0);

kernel::Polynomial to_polynomial(const kernel::Ring& ring, const Terms& terms);
kernel::Ideal ideal_of(const kernel::Ring& ring, const Variety& variety);
kernel::Polynomial sum_of_coordinates(const kernel::Ring& ring, int coordinates);

/// A general linear form in the coordinates from `first` on.
Terms linear_form(int coordinates, int first, Draw& draw);
/// General hyperplanes in echelon form, which costs no generality and keeps bases small.
std::vector<Terms> hyperplanes(int coordinates, long count, Draw& draw);

/// General combinations of the equations, in echelon form too.
std::vector<Terms> combinations(const Variety& variety, long count, Draw& draw);

/// The system above, for the variety cut by `cuts`. Its variables are the coordinates, a multiplier
/// for each constraint and cut, and if u has zeros the inverse of the product of those coordinates.
kernel::Ideal likelihood_equations(const Variety& variety, long characteristic,
                                   std::vector<Terms> constraints, const std::vector<Terms>& cuts,
                                   const Data& u);

}  // namespace fermatml::models
