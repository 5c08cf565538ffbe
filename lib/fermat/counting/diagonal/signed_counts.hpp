#pragma once

#include <vector>

#include "base/context.hpp"
#include "fermat/counting/arithmetic/radical.hpp"
#include "fermat/counting/planning/cost.hpp"

namespace fermatml::counting {

/// For odd r > 1, the number of ways in which a tuple of i r-th roots of unity and one of j have
/// the same sum, at i * (minus + 1) + j, for i <= plus and j <= minus <= plus.
std::vector<Integer> signed_counts(const Primes& primes, long plus, long minus,
                                   const Context& context);

Cost signed_counts_cost(const Primes& primes, long plus, long minus);

}  // namespace fermatml::counting
