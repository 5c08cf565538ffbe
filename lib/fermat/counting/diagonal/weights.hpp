#pragma once

#include <cstddef>
#include <vector>

#include "base/context.hpp"
#include "fermat/counting/planning/cost.hpp"
#include "fermat/radicals.hpp"

namespace fermatml::counting {

/// Counts the tuples with sum zero in any class. It tallies the sums of each half of the
/// coordinates, one coordinate at a time, and meets in the middle (E. Horowitz and S. Sahni,
/// Computing partitions with applications to the knapsack problem, J. ACM 21, 1974).
class WeightedSums {
 public:
  WeightedSums(RadicalClass radicals, long m);

  /// From an upper bound on the number of sums. It is kImpossible if absurd.
  const Cost& cost() const { return cost_; }
  /// Throws LimitExceeded if it outgrows `context.memory`.
  Integer count(const Context& context) const;

 private:
  /// By increasing absolute value, since small roots have few sums.
  RadicalClass radicals_;
  long m_;
  /// The radical of each coordinate, and how many of them are in the first half.
  std::vector<std::size_t> steps_;
  std::size_t middle_ = 0;
  Cost cost_;
  /// What the roots alone take.
  double root_bytes_ = 0;
};

}  // namespace fermatml::counting
