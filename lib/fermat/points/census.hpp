#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "base/context.hpp"
#include "fermat/points/equations/system.hpp"
#include "fermat/points/points.hpp"
#include "fermat/points/proof/box.hpp"
#include "fermat/points/survey.hpp"
#include "fermat/points/tracking/paths.hpp"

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

/// Accounts for every path.
///
/// The multiplicities of all the solutions add up to the number of paths. So if distinct solutions
/// make up that number, none is missing. That argument does not trust the tracker.
///
/// While the number is not met, some path has no end, shares a simple end, or leads to a solution
/// with more paths than its multiplicity. Those paths are followed again, a level higher each time.
///
/// With ties, a path or a solution stands for its orbit, and counts with the size of that.
class Census {
 public:
  /// `top_level` replaces highest_level, so that tests can make paths fail.
  Census(const System& system, const Context& context, std::optional<int> top_level = {});

  const System& system() const { return system_; }
  const Survey& survey() const { return survey_; }
  /// Of a shard, only `paths`, `simple` and `lost` mean anything.
  const Tally& tally() const { return tally_; }
  /// Throws a Failure that says what is missing.
  void require_complete() const;
  const std::vector<SpecialPoint>& special_points() const { return special_; }
  /// The simple end of a path that was followed again, or null.
  const Box* box(std::uint64_t index) const;

 private:
  struct Retracked {
    int level = 0;
    std::optional<Box> box;
    /// An index into `singular_`.
    std::optional<std::size_t> singular;
    bool sinking = false;
  };

  /// A solution in which several paths may end.
  struct Singular {
    /// The paths that end in all of its orbit.
    Integer capacity;
    /// An index into `special_`, or nothing for a tuple that sums to zero.
    std::optional<std::size_t> special;
  };

  using Indices = std::vector<std::uint64_t>;

  void retrack(const Indices& paths, Indices& open, const Context& context);
  void settle(std::uint64_t index, Ending ending, Indices& open);
  std::optional<std::size_t> multiple_point(const Balls& y, const Counts& counts, int level);
  std::size_t sink(const Tuple& tuple);
  std::size_t add_special(SpecialPoint point);
  Indices in_conflict(unsigned jobs);
  Indices in_excess(bool sinks_too) const;
  int level(std::uint64_t index) const;
  void count();

  const System& system_;
  bool in_shard_;
  int top_level_;
  Survey survey_;
  Overlaps overlaps_;
  Integer absorbed_;
  std::map<std::uint64_t, Retracked> retracked_;
  std::vector<Singular> singular_;
  std::map<Tuple, std::size_t> sinks_;
  std::vector<SpecialPoint> special_;
  /// Where this round found no multiple point.
  std::vector<std::pair<Balls, Counts>> false_leads_;
  Tally tally_;
};

}  // namespace fermatml::points
