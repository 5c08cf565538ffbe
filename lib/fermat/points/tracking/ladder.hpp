#pragma once

#include <bit>
#include <optional>

#include "fermat/points/equations/system.hpp"
#include "fermat/points/proof/box.hpp"

// One path at a time, with a precision that doubles whenever the path stalls.
namespace fermatml::points {

/// Where a path is taken up: e is so small that the start tuple is within reach of Newton's method.
/// This is log2 of it. At most 2^spread t e moves each y_i, so the other terms are for the size of
/// t: 2^4 as a margin, and more for many slots and for many coordinates in a slot.
inline long first_odds(const System& system) {
  const auto crowding = static_cast<long>(std::bit_width(system.data.size() / system.size)) - 1;
  return -system.spread - 4 - system.size / 4 - crowding;
}

/// A path that stalls at higher odds than this is close to its end.
inline constexpr double kNearEnd = 0x1p12;

struct Climb {
  /// The certified end, if the path has a simple one within reach of `most_bits`.
  std::optional<Box> box;
  /// The last point, and whether that is close to e = 1.
  Balls y;
  bool near_end;
  bool sinking;
};

/// With `most_bits` = 0, only long doubles are tried.
Climb climb(const System& system, const Tuple& tuple, double tolerance, long most_bits);

}  // namespace fermatml::points
