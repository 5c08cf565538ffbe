#pragma once

#include <map>
#include <optional>
#include <vector>

#include "models/monodromy/endgame.hpp"
#include "models/monodromy/general_points.hpp"

namespace fermatml::monodromy {

/// The paths from all general points to given data, along one arc.
class Crossing {
 public:
  /// The simple points go to `goal`. Data that is not special is at least 2^-depth from all that
  /// is.
  Crossing(Workshop& workshop, const Fiber& hub, Fiber& goal, const Complex& phase, long depth);

  /// Follows the paths, by blocks that the context's journals and shard record and share out.
  void follow_all(const std::string& problem, const Context& context);
  /// Follows again with shorter steps the paths that met another, and plays the endgame of those
  /// that have no end.
  void settle();

  /// Of the paths that reach no simple point.
  const std::vector<Ending>& endings() const { return endings_; }

 private:
  Leg leg_of(std::size_t path) const;
  /// The certified ends.
  std::vector<std::optional<Point>> follow_paths(std::span<const std::size_t> paths,
                                                 double boldness);
  /// Keeps those that are not simple points after all.
  void keep_endings(std::vector<Ending> endings, std::span<Leg> legs);
  void note_end(std::size_t path, std::optional<Point> end);
  /// Those that share their end, and those that have neither an end nor a place at their floor.
  std::vector<std::size_t> doubtful_paths() const;

  Workshop& workshop_;
  const Fiber& hub_;
  Fiber& goal_;
  Complex phase_;
  long depth_;
  int top_level_;
  /// The hub's points in an order that does not depend on how they were found.
  std::vector<std::size_t> order_;
  /// For each path, its end's place in the goal.
  std::vector<std::optional<std::size_t>> ends_;
  /// The legs that have come to their floors.
  std::map<std::size_t, Leg> waiting_;
  std::vector<Ending> endings_;
};

}  // namespace fermatml::monodromy
