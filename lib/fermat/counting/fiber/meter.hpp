#pragma once

#include "base/budget.hpp"
#include "fermat/problem.hpp"

// The work on special data shows its size only as it goes.
namespace fermatml::counting {

/// Of visiting so many tuples of roots of unity, each with a look-up in a large hash table.
inline Cost visit_cost(double tuples) { return {60 * tuples}; }

/// It allows a minute, since the user waits that long for a refusal.
inline Meter fiber_meter(const Problem& problem, const Context& context) {
  return {Budget(context, kMinute), "the fiber over this data for " + problem.describe(),
          "Positive data is in reach as far as the ML degree is. So are about 40 entries of mixed "
          "signs, and more if they are small integers or repeat, whose zero partial sums have up "
          "to about 7 entries, and more for small d"};
}

}  // namespace fermatml::counting
