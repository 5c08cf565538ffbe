#pragma once

#include "algebra/hilbert.hpp"
#include "algebra/kernel.hpp"
#include "numbers/exact.hpp"

namespace fermatml {

/// For a linear form f. `series` is the Hilbert series of the ideal, where that is at hand.
bool is_nonzerodivisor(const kernel::Polynomial& f, const kernel::Ideal& ideal,
                       const HilbertSeries& series);
bool is_nonzerodivisor(const kernel::Polynomial& f, const kernel::Ideal& ideal);

/// I : f^infinity, for a linear form f, by quotients until they stop growing (Greuel and Pfister, A
/// Singular Introduction to Commutative Algebra, section 1.8). It is I as given if that is
/// saturated already.
kernel::Ideal saturate(kernel::Ideal ideal, const kernel::Polynomial& f);

/// I : f, with minimal generators. That is the saturation if the components on f = 0 are reduced.
kernel::Ideal quotient_by(const kernel::Ideal& ideal, const kernel::Polynomial& f);

/// The degree of I : v^infinity, from a Groebner basis of I, where v is the ring's last variable.
/// In reverse lexicographic order that saturation only divides each basis element by its power of
/// v (D. Bayer and M. Stillman, A criterion for detecting m-regularity, Invent. Math. 87, 1987).
/// Throws Failure if the result is not finite.
Rational points_off_last_variable(const kernel::Ideal& basis);

}  // namespace fermatml
