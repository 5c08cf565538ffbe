#pragma once

#include <vector>

#include "algebra/kernel.hpp"
#include "base/context.hpp"

// The F4 algorithm of msolve (J. Berthomieu, C. Eder and M. Safey El Din, msolve: a library for
// solving polynomial systems, ISSAC 2021). The library is optional, and is loaded on first use.
namespace fermatml {

/// Whether the build found the library, and it is still there.
bool have_f4();

/// The leading ideal in reverse lexicographic order, modulo a prime below 2^30. The linear algebra
/// reduces random combinations of rows, and so is probabilistic; the prime is their seed. msolve
/// may end its process, so it runs in a copy. Throws LimitExceeded if a generator or an element of
/// the basis has a degree of 2^15 or more.
std::vector<kernel::Monomial> f4_leading_monomials(const kernel::Ideal& ideal, Executor& executor);

}  // namespace fermatml
