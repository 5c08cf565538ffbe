#pragma once

#include <optional>

#include "fermat/points/equations/system.hpp"
#include "fermat/points/proof/germ.hpp"
#include "numbers/balls/ball.hpp"

namespace fermatml::points {

struct MultiplePoint {
  /// Within a group, its slots in use are proved to differ on the whole ball.
  Germ germ;
  Integer multiplicity;
  /// Scaled to sum 1. With a `radius`, this encloses the ball of that radius around its midpoints,
  /// which is proved to hold `multiplicity` solutions, counted with multiplicity. That does not
  /// prove that they coincide. Without one, `x` and `multiplicity` are numerical.
  Balls x;
  std::optional<Bound> radius;
};

/// Solutions count as one point when they are closer than 2^-zero_bits. The degree belongs in this:
/// for the data (a, -a, 1) and odd d, simple points come within about a^-d of forming a multiple
/// one.
inline long zero_bits(const System& system) { return 256 + 2 * system.degree * system.height; }

/// The multiple solution with t != 0 near `y`, if there is one, with a relative error below
/// 2^-accuracy. Its multiplicity comes from power series at the point, and owes nothing to the
/// number of paths that end there.
///
/// The accuracy rises in stages from `first_accuracy`, so that most false leads cost little.
std::optional<MultiplePoint> find_multiple(const System& system, const Balls& y,
                                           const Counts& counts, long first_accuracy,
                                           long accuracy = 0);

}  // namespace fermatml::points
