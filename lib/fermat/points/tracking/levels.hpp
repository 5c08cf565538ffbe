#pragma once

#include <limits>

#include "fermat/points/equations/system.hpp"
#include "fermat/points/proof/multiple.hpp"

// Following paths, at rising levels of effort. Level 0 is the first pass, in doubles. Level 1 goes
// on in double-doubles, still many paths at a time. Level k >= 2 takes one path at a time, with
// ever shorter steps, and with as many bits as it needs up to 2^(2k+5).
namespace fermatml::points {

/// The error of a point that has no certificate.
inline constexpr double kNoProof = std::numeric_limits<double>::infinity();

/// Data whose sum nearly cancels is huge once it is scaled, and its paths turn at once. The Tracker
/// takes a step for every bit or so of that, and so leaves such data to the Lifter.
inline bool suits_tracker(const System& system) { return system.spread <= 16; }
/// The vector unit's tests stop at 2^100.
inline bool suits_doubles(const System& system) { return system.spread <= 96; }

/// The Lifter's. At 0.2, about one path in 10^4 jumps to another. Higher levels have 0.12, 0.05,
/// 0.03...
inline double tolerance_of(int level) { return level < 2 ? 0.2 : 0.48 / (level * level); }

/// 53, 106, 512, 2048, 8192...
inline long precision_of(int level) { return level < 2 ? 53L << level : 32L << (2 * level); }

/// The level whose precision separates any two points that find_multiple tells apart. Near a
/// multiple point, a path has only a fraction of its bits right, hence the factor 4.
inline int highest_level(const System& system) {
  // Even short data gets the shorter steps of this level.
  int level = 4;
  while (precision_of(level) < 4 * zero_bits(system)) ++level;
  return level;
}

}  // namespace fermatml::points
