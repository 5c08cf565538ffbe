#pragma once

#include <vector>

#include "base/budget.hpp"
#include "fermat/problem.hpp"
#include "fermat/strategies/strategy.hpp"

// Strategies 1 to 4, which take Groebner bases of the whole correspondence or of a whole fiber.
// They are those of Agostini, Alberelli, Grande and Lella, arXiv:1404.5745, section 1.
namespace fermatml {

/// Modulo a prime. It is rough: see ideals/reach.hpp.
Cost whole_ideal_cost(const Problem& problem, Strategy strategy);

/// Strategy 1 or 2: the multidegree's n coefficients, from T_x^n down to T_x T_y^(n-1).
std::vector<Integer> correspondence_multidegree(const Problem& problem, Strategy strategy,
                                                long characteristic);

/// Strategy 3 or 4, with data drawn from the context's seed.
Integer generic_fiber_degree(const Problem& problem, Strategy strategy, long characteristic,
                             const Context& context);

}  // namespace fermatml
