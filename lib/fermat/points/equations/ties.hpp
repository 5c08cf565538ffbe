#pragma once

#include <vector>

#include "fermat/points/equations/tuples.hpp"
#include "fermat/problem.hpp"
#include "input/data.hpp"

namespace fermatml::points {

/// Groups of coordinates, within which permutations leave the equations as they are.
using TiedGroups = std::vector<std::vector<long>>;

/// Every coordinate alone, in order.
TiedGroups no_ties(long coordinates);

/// The coordinates that agree in data and coefficient. Smaller groups come first, so that few
/// indexed tuples repeat an orbit, and otherwise earlier ones. Journals depend on that order.
TiedGroups find_ties(const Problem& problem, const ComplexData& data);

std::vector<long> sizes_of(const TiedGroups& ties);

/// A value for each slot of the tuples. `of` gives that for a coordinate.
template <class Of>
auto for_slots(const TiedGroups& ties, const Tuples& tuples, const Of& of) {
  std::vector<decltype(of(0))> values;
  for (std::size_t g = 0; g < ties.size(); ++g) {
    values.resize(tuples.groups()[g].end, of(ties[g][0]));
  }
  return values;
}

/// For each coordinate its slot, with each group's coordinates dealt in order.
std::vector<int> slots_of(const TiedGroups& ties, const Tuples& tuples, const Counts& counts);

}  // namespace fermatml::points
