#pragma once

#include <functional>
#include <span>
#include <vector>

#include "models/monodromy/system.hpp"

// Follows paths at the lowest precision that works. Level 0 is doubles, level 1 double-doubles, and
// the levels above are Arb with 256, 512, ... bits.
namespace fermatml::monodromy {

inline constexpr int kFirstPreciseLevel = 2;

inline long bits_of_level(int level) {
  return level < kFirstPreciseLevel ? 53L << level : 64L << level;
}

/// The last level worth trying, where things may be as small as 2^-depth.
int top_level_for(long depth);

/// The first level at which a change of 2^-depth in a weight still has 30 bits.
int level_that_resolves(double depth);

/// The values of the variables.
struct Position {
  std::vector<Doubled> x;
  /// Empty unless double-doubles do not suffice. Then `x` is its rounding.
  Balls precise = {};

  static Position of(Balls precise);
  Balls at(long bits) const;
  Position conjugate() const;
};

/// A path, with the point that travels on it.
struct Leg {
  Leg(const Weights& start, const Weights& end, const Complex& turn, Position point);

  bool arrived() const { return course.outcome == Course::Outcome::arrived; }

  const Weights* from;
  const Weights* to;
  Complex phase;
  Position at;
  Course course;
  /// Where the next stretch begins.
  int level = 0;
  /// Its steps so far, each counted as so many in doubles as it takes the time of.
  double work = 0;
};

struct Effort {
  int top_level;
  /// As that of a Pace.
  double boldness = 1;
  /// An ordinary path takes 20 to 100 steps. Where other paths can do its work, one that takes far
  /// more is soon given up, since the other lanes wait for it.
  bool patient = true;
  /// Where rounding hides the weights' change altogether, a step succeeds for no good reason. So a
  /// caller who knows of that sets the level below which no path goes.
  int least_level = 0;
};

/// Takes each leg to its end or its floor. One that stalls goes on at the next level, and comes
/// down again after a stretch, since most trouble is local. It is left stalled beyond the top
/// level, and paused if it takes too many steps or the work is `given_up`. The results do not
/// depend on `jobs`.
void follow(
    const System& system, std::span<Leg> legs, const Effort& effort, unsigned jobs,
    const std::function<bool()>& given_up = [] { return false; });

/// Makes Newton steps at the legs' places: in double-doubles, or in Arb for a position that is
/// precise.
void polish(const System& system, std::span<Leg> legs, unsigned jobs);

/// Runs `task` on consecutive pieces of 0..count-1, which are sized for packs or for Arb.
void in_pieces(std::size_t count, int level, unsigned jobs,
               const std::function<void(std::size_t first, std::size_t size)>& task);

}  // namespace fermatml::monodromy
