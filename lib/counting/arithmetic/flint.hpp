#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "model/number.hpp"

// What counting needs around FLINT, whose headers define macros with common names.
namespace fermatml::counting {

/// As parallel_for, for tasks that call FLINT, whose caches would leak when a thread ends.
void parallel_for_flint(std::size_t count, unsigned jobs,
                        const std::function<void(std::size_t)>& task);

/// The Chinese remainder theorem. For each row of `table`, which has a remainder for each of the
/// primes, the least integer >= 0 with those remainders.
std::vector<Integer> chinese_remainders(const std::vector<unsigned long>& primes,
                                        std::span<const unsigned long> table, unsigned jobs);

}  // namespace fermatml::counting
