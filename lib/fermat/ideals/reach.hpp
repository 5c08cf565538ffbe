#pragma once

#include <functional>
#include <string>

#include "base/budget.hpp"
#include "fermat/problem.hpp"

// Limits for work with Groebner bases. No count of their operations is known beforehand, so a cost
// is a power of the number of solutions, fitted to measurements, and good to a factor of about ten.
namespace fermatml {

/// Throws LimitExceeded, saying what is in reach, if the cost is over a day for each shard. A merge
/// computes nothing, and is admitted as if the limits were lifted. `what` is a noun phrase.
void require_in_reach(const std::string& what, const Problem& problem,
                      const std::function<Cost(const Problem&)>& cost, const Context& context);

/// The processes worth starting.
unsigned processes_for(const Cost& cost, const Context& context);

}  // namespace fermatml
