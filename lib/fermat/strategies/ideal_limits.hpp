#pragma once

#include <string>

#include "base/context.hpp"
#include "fermat/partition.hpp"
#include "fermat/problem.hpp"

// What must hold before an ideal is built.
namespace fermatml {

/// Throws LimitExceeded. `kind` is that of the command `ideal`, other than "partition".
void require_ideal_in_reach(const std::string& kind, const Problem& problem, long characteristic,
                            bool saturated, const Context& context);

void require_partition_ideal_in_reach(const Partition& a, const Integer& d, bool saturated,
                                      const Context& context);

/// Throws BadInput unless general data has as many critical points in characteristic p as over Q.
void require_lucky(const Problem& problem, long p, const Context& context);

}  // namespace fermatml
