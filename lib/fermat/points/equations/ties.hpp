#pragma once

#include <vector>

#include "fermat/problem.hpp"
#include "input/data.hpp"

namespace fermatml::points {

/// Groups of coordinates, within which permutations leave the equations as they are.
using Ties = std::vector<std::vector<long>>;

/// Every coordinate alone, in order.
Ties no_ties(long coordinates);

/// The coordinates that agree in data and coefficient. Smaller groups come first, so that few
/// indexed tuples repeat an orbit, and otherwise earlier ones. Journals depend on that order.
Ties find_ties(const Problem& problem, const ComplexData& data);

std::vector<long> sizes_of(const Ties& ties);

}  // namespace fermatml::points
