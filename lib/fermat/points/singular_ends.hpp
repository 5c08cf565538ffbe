#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "fermat/points/equations/system.hpp"
#include "fermat/points/proof/multiple.hpp"

namespace fermatml::points {

/// A critical point that has no box: a multiple point, or x = u.
struct SpecialPoint {
  /// As in MultiplePoint. `y` is empty for x = u, which is exact and has the radius zero.
  Balls y;
  Balls x;
  Counts counts;
  Integer multiplicity;
  std::optional<Bound> radius;
};

/// The solutions found so far in which several paths may end: multiple points, and *sinks*, which
/// are tuples that sum to zero.
///
/// Each multiplicity is computed at its solution. Which one a stalled path leads to is a guess. A
/// wrong guess gives that solution too many paths, and the census then revisits them.
class SingularEnds {
 public:
  struct End {
    /// The paths that end in all of its orbit.
    Integer capacity;
    /// An index into special_points(), or nothing for a sink.
    std::optional<std::size_t> special;
  };

  /// Begins with the origin, and with x = u if that is a critical point.
  SingularEnds(const System& system, int top_level);

  const std::vector<End>& ends() const { return ends_; }
  const std::vector<SpecialPoint>& special_points() const { return special_; }

  /// The index of the multiple point near `y`, where a path stalled at this level. It may be new.
  std::optional<std::size_t> multiple_point(const Balls& y, const Counts& counts, int level);
  /// The same for a sink.
  std::optional<std::size_t> sink_near(const Balls& y, const Counts& counts);
  /// At a higher level, the search may succeed where it has failed.
  void forget_false_leads() { false_leads_.clear(); }

 private:
  std::size_t sink(const Tuple& tuple);
  std::optional<std::size_t> known_point(const Balls& x, const Counts& counts) const;
  bool is_false_lead(const Balls& x, const Counts& counts) const;
  std::optional<std::size_t> add(const MultiplePoint& point);

  const System& system_;
  int top_level_;
  std::vector<End> ends_;
  std::map<Tuple, std::size_t> sinks_;
  std::vector<SpecialPoint> special_;
  /// Where this round found no multiple point.
  std::vector<std::pair<Balls, Counts>> false_leads_;
};

}  // namespace fermatml::points
