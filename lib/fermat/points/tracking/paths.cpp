#include "fermat/points/tracking/paths.hpp"

#include <utility>

#include "fermat/points/tracking/fine_paths.hpp"
#include "fermat/points/tracking/ladder.hpp"
#include "fermat/points/tracking/starts.hpp"

namespace fermatml::points {
namespace {

/// Level 1. Data beyond the range of doubles gets no ending from it.
std::vector<Ending> follow_together(const System& system, std::span<const std::uint64_t> paths) {
  std::vector<Ending> endings(paths.size());
  if (!suits_doubles(system)) return endings;
  PointArray y(system);
  std::vector<Position<double>> positions;
  for (const std::uint64_t path : paths) {
    const Tuple tuple = system.tuples.at(path);
    y.add(tuple);
    positions.push_back(first_position(system, tuple));
  }
  system.routines.lift(y.equations(), tolerance_of(1), paths.size(), y.data(), positions.data());
  FinePaths fine(system);
  for (std::size_t k = 0; k < paths.size(); ++k) fine.add(y, k, positions[k]);
  fine.run();
  for (std::size_t k = 0; k < paths.size(); ++k) endings[k] = fine.ending(k);
  return endings;
}

Ending follow_alone(const System& system, std::uint64_t path, int level) {
  const long bits = precision_of(level);
  const Tuple tuple = system.tuples.at(path);
  Climb end = climb(system, tuple, tolerance_of(level), bits);
  Ending ending;
  ending.counts = tuple.counts;
  if (end.box) {
    // The path may be here because its last box met another.
    ending.box = refine(system, *end.box, bits / 4);
    ending.disc = project(system, ending.box->x, tuple.counts);
  } else if (end.near_end) {
    ending.stalled = std::move(end.y);
    ending.sinking = end.sinking;
  }
  return ending;
}

}  // namespace

std::vector<Ending> follow(const System& system, std::span<const std::uint64_t> paths, int level) {
  if (level == 1) return follow_together(system, paths);
  std::vector<Ending> endings;
  endings.reserve(paths.size());
  for (const std::uint64_t path : paths) endings.push_back(follow_alone(system, path, level));
  return endings;
}

Ending follow(const System& system, std::uint64_t path, int level) {
  return std::move(follow(system, std::span(&path, 1), level).front());
}

}  // namespace fermatml::points
