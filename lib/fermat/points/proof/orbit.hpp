#pragma once

#include <span>

#include "fermat/points/equations/system.hpp"
#include "numbers/balls/ball.hpp"

// What enclosures of points prove about their orbits under the permutations within groups.
namespace fermatml::points {

/// True proves that, within each group, no two slots in use have the same value. The point's orbit
/// then has Tuples::arrangements(counts) points.
bool slots_differ(const System& system, const Balls& x, const Counts& counts);
/// The same for coordinates with a relative `error` of at least 2^-52.
bool slots_differ(const System& system, std::span<const Complex> x, std::span<const double> counts,
                  double error);

/// False proves that no point of the one is a permutation of a point of the other.
bool orbits_may_meet(const System& system, const Balls& a, const Counts& a_counts, const Balls& b,
                     const Counts& b_counts);

}  // namespace fermatml::points
