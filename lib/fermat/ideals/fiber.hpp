#pragma once

#include "fermat/ideals/fiber_report.hpp"
#include "fermat/problem.hpp"
#include "input/data.hpp"

namespace fermatml {

/// From one Groebner basis, for any data and in any characteristic.
FiberReport examine_fiber(const Problem& problem, const Data& u, long characteristic);

}  // namespace fermatml
