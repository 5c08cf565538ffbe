#pragma once

#include <optional>

#include "fermat/points/equations/system.hpp"
#include "numbers/balls/ball.hpp"

// The solutions with t = 0. They are the tuples that sum to zero, the origin included, and they
// solve the homotopy for every e. Where one is multiple at e = 1, paths end in it.
namespace fermatml::points {

/// For a tuple that sums to zero: whether any of the paths that are followed end in it.
bool may_absorb(const System& system, const Tuple& tuple);

/// How many paths end in the tuple or its multiples by roots of unity, in exact arithmetic. The
/// tuple must sum to zero. For the origin this is 1 plus the multiplicity of x = u.
long paths_absorbed(const System& system, const Tuple& tuple);

/// The first of the orbit of the tuple that `y` rounds to, if paths end in it.
std::optional<Tuple> nearest_sink(const System& system, const Balls& y, const Counts& counts);

}  // namespace fermatml::points
