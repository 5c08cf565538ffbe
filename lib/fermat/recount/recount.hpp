#pragma once

#include "base/budget.hpp"
#include "fermat/problem.hpp"

// A second witness for the ML degree of counting.hpp. It finds the primes of d - 1 again, takes E_r
// from another decomposition or from other code, and raises it to its power with FLINT's series,
// modulo other primes. It uses none of the recurrences of the first count.
namespace fermatml::counting {

/// Throws LimitExceeded if it is estimated to pass the limits of counting.
Integer recount(const Problem& problem, const Context& context);

/// Takes no time itself.
Cost recount_cost(const Problem& problem);

}  // namespace fermatml::counting
