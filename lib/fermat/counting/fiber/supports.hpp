#pragma once

#include <vector>

#include "fermat/counting/fiber/groups.hpp"

// The search for the supports that sum to zero. It meets in the middle (E. Horowitz and S. Sahni,
// Computing partitions with applications to the knapsack problem, J. ACM 21, 1974), keeps each
// partial sum once, and drops those that the other entries cannot cancel.
namespace fermatml::counting {

std::vector<Multiset> zero_sum_supports(const Problem& problem, const EntryGroups& groups,
                                        const Context& context);

/// Whether a support sums to a multiple of p, for values from 0 to p - 1.
bool any_support_vanishes(const Problem& problem, const EntryGroups& groups, long p,
                          const Context& context);

}  // namespace fermatml::counting
