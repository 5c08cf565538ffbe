#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "base/context.hpp"
#include "fermat/points/equations/system.hpp"
#include "fermat/points/points.hpp"
#include "fermat/points/proof/box.hpp"
#include "fermat/points/proof/overlaps.hpp"
#include "fermat/points/singular_ends.hpp"
#include "fermat/points/survey.hpp"
#include "fermat/points/tracking/paths.hpp"

namespace fermatml::points {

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
  const std::vector<SpecialPoint>& special_points() const { return singular_.special_points(); }
  /// The simple end of a path that was followed again, or null.
  const Box* box(std::uint64_t index) const;

 private:
  struct Retracked {
    int level = 0;
    std::optional<Box> box;
    /// An index into SingularEnds::ends.
    std::optional<std::size_t> singular;
    bool sinking = false;
  };

  using Indices = std::vector<std::uint64_t>;

  Indices next_round(unsigned jobs);
  std::vector<Indices> promote(const Indices& paths);
  void retrack(const Indices& paths, const Context& context);
  void settle(std::uint64_t index, Ending ending);
  void project_special_points();
  Indices in_conflict(unsigned jobs);
  Indices in_excess(bool sinks_too) const;
  int level(std::uint64_t index) const;
  void count();

  const System& system_;
  bool in_shard_;
  int top_level_;
  Survey survey_;
  Overlaps overlaps_;
  /// The paths that end on L = 0.
  Integer absorbed_;
  std::map<std::uint64_t, Retracked> retracked_;
  /// The paths that have no end yet, and are not past the top level.
  Indices open_;
  SingularEnds singular_;
  /// How many of its special points are among the overlaps.
  std::size_t projected_ = 0;
  Tally tally_;
};

}  // namespace fermatml::points
