#pragma once

#include "fermat/counting/arithmetic/radical.hpp"
#include "fermat/counting/planning/cost.hpp"

namespace fermatml::counting {

/// The cost of cluster_counts, where it applies. It is kImpossible if absurd.
Cost cluster_cost(const Primes& primes, long last);

}  // namespace fermatml::counting
