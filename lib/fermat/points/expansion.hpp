#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "base/context.hpp"
#include "fermat/points/equations/system.hpp"
#include "fermat/points/points.hpp"

// From one point of each orbit, with an entry for each slot, to points with all their coordinates.
namespace fermatml::points {

/// The point whose i-th coordinate is that in `slots[i]`.
CriticalPoint arranged(const CriticalPoint& point, const std::vector<int>& slots);

/// Hands over every point of one orbit.
void expand_orbit(const System& system, const CriticalPoint& point, const Counts& counts,
                  std::uint64_t batch_size, const TakePoints& take);

/// The simple points of many orbits, in the order that they have with one path for each.
class Expansion {
 public:
  Expansion(const System& system, std::uint64_t batch_size);

  /// The end of the path of a tuple. They come in the order of their indices.
  void add(const Tuple& tuple, CriticalPoint point);
  void list(const Context& context, const TakePoints& take) const;

 private:
  /// The tuple written out, as a number in base d. It rises with the index.
  std::uint64_t key_of(const Tuple& tuple) const;
  std::vector<CriticalPoint> points_of(std::uint64_t first, std::uint64_t count) const;

  const System& system_;
  std::uint64_t batch_size_;
  /// Those without ties.
  Tuples all_;
  std::vector<std::uint64_t> keys_;
  std::vector<CriticalPoint> points_;
};

}  // namespace fermatml::points
