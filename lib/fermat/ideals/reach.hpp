#pragma once

#include <functional>
#include <string>

#include "base/context.hpp"
#include "fermat/problem.hpp"

// Limits for work with Groebner bases. Estimates are seconds on one core, fitted to measurements,
// and good to a factor of about ten.
namespace fermatml {

using Estimate = std::function<double(const Problem&)>;

/// Throws LimitExceeded, saying what is in reach, if the estimate is over a day for each shard.
/// Lifting the limits admits every finite estimate, and so does a merge, which computes nothing.
/// `what` is the subject of the message.
void require_in_reach(const std::string& what, const Problem& problem, const Estimate& estimate,
                      const Context& context);

/// The processes worth starting for work of this size.
unsigned jobs_for(double seconds, const Context& context);

/// d + d^2 + ... + d^n, the degree of I^u, or infinity.
double fiber_size(const Problem& problem);

}  // namespace fermatml
