#pragma once

#include <optional>
#include <vector>

#include "fermat/counting/arithmetic/radical.hpp"
#include "fermat/recount/plain_sum.hpp"

namespace fermatml::counting {

/// How the recount finds E_r. The first count splits off the largest prime first. So a fault in the
/// code for orbits cannot pass both: that code is used only with another prime first, where its
/// orbits are those of another lattice.
struct Decomposition {
  /// The plain sum, if it is set.
  std::optional<Tower> tower;
  /// Or else the order of the primes for orbit_counts. It is empty if r is 1 or a prime.
  Primes order;
  Cost cost;
};

/// One that splits off another prime first, unless all those take over a second longer than a plain
/// sum that does not.
Decomposition choose_decomposition(const Primes& primes, long last);

/// The counts of E_r up to `last`, or none if r is 1 or a prime.
std::vector<Integer> counts_by(const Decomposition& decomposition, long last,
                               const Context& context);

}  // namespace fermatml::counting
