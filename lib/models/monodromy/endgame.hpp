#pragma once

#include "models/monodromy/workshop.hpp"

// What becomes of a path that reaches no simple point. All of this is numerical.
//
// Near the end each coordinate is a Puiseux series in the way r that is left: p_i = c r^v (1 +
// ...). Samples at smaller and smaller r show the v. If one is not 0, the path ends on the
// arrangement. Otherwise p converges: to a multiple point, a singular point, a point of a family of
// critical points, or a point that has no finite parameters.
namespace fermatml::monodromy {

struct Ending {
  enum class Kind { on_arrangement, converges, unknown };
  Kind kind = Kind::unknown;
  /// Of the last sample.
  Balls coordinates = {};
};

/// A path has converged when its coordinates have changed by less than this between two samples.
inline constexpr double kConvergedChange = 0x1p-32;

/// Follows the legs from their floors on. Each is left at its last sample.
std::vector<Ending> play_endgame(Workshop& workshop, std::span<Leg> legs, const Effort& effort);

/// The largest relative difference of two coordinates.
double relative_distance(const Balls& a, const Balls& b);

}  // namespace fermatml::monodromy
