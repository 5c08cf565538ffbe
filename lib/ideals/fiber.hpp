#pragma once

#include "ideals/fiber_report.hpp"
#include "model/data.hpp"
#include "model/problem.hpp"

namespace fermatml {

/// From one Groebner basis, for any data and in any characteristic.
FiberReport examine_fiber(const Problem& problem, const Data& u, long characteristic);

}  // namespace fermatml
