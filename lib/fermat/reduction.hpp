#pragma once

#include "fermat/problem.hpp"

// Two proofs, for a diagonal hypersurface, that no nonzero sum of one root of y - c_i y^d for each
// i vanishes modulo a prime p. Neither counts anything. p is below 2^31, and divides neither m nor
// a coefficient. docs/methods.md has the arguments.
namespace fermatml {

/// From a bound on the norm of such a sum. `exponent` is phi(m) divided by the order of p modulo m.
bool good_by_norms(const Problem& problem, long p, long exponent);

/// The largest m for which the sums are listed.
inline constexpr long kLargestListedOrder = 4096;

/// By listing the sums modulo p. It needs p = 1 modulo m, with (p - 1) / m prime to m, and gives up
/// if they are far more than a Groebner basis could take.
bool good_by_listing(const Problem& problem, long p);

}  // namespace fermatml
