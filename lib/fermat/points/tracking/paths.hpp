#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "fermat/points/equations/system.hpp"
#include "fermat/points/proof/box.hpp"
#include "fermat/points/proof/disc.hpp"
#include "fermat/points/tracking/levels.hpp"

// Following again the paths that the first pass left open.
namespace fermatml::points {

struct Ending {
  /// The certified end, if the path has a simple one that this level reaches, and its projection.
  std::optional<Box> box;
  Disc disc;
  /// Otherwise the last point, if the path stalled close to e = 1.
  std::optional<Balls> stalled;
  Counts counts;
  /// Whether it was then heading for t = 0.
  bool sinking = false;
};

/// Follows paths from their start, at a level of at least 1.
std::vector<Ending> follow(const System& system, std::span<const std::uint64_t> paths, int level);
Ending follow(const System& system, std::uint64_t path, int level);

}  // namespace fermatml::points
