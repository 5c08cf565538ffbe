#pragma once

#include "counting/arithmetic/radical.hpp"
#include "counting/planning/cost.hpp"

namespace fermatml::counting {

/// The cost of orbit_counts, from a model of the number of orbits. It is infinite if absurd.
Cost orbit_cost(const Primes& primes, long last);

}  // namespace fermatml::counting
