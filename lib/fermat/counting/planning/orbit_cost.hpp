#pragma once

#include "fermat/counting/arithmetic/radical.hpp"
#include "fermat/counting/planning/cost.hpp"

namespace fermatml::counting {

/// The cost of orbit_counts, from a model of the number of orbits. It is kImpossible if absurd.
/// The recipe is followed `times` times modulo each prime, and what lies below its lowest level is
/// left out.
Cost orbit_cost(const Primes& primes, long last, double times = 1, std::size_t lowest_level = 0);

}  // namespace fermatml::counting
