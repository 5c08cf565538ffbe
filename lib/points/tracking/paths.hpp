#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "points/equations/system.hpp"
#include "points/proof/box.hpp"
#include "points/proof/disc.hpp"

// Following paths, at rising levels of effort. Level 0 is the vector unit at full speed, level 1
// the vector unit with short steps, and level k >= 2 has shorter steps and 2^(k+5) bits.
namespace fermatml::points {

enum class Start : std::uint8_t { path, sums_to_zero, on_arrangement };

Start classify(const System& system, const Tuple& tuple);

/// The paths of consecutive tuples, followed by the vector unit and put to its test.
class Batch {
 public:
  Batch(const System& system, std::uint64_t first, std::size_t count, int level = 0);

  /// `k` counts from the first tuple. All but `start` need a tuple that starts a path.
  Start start(std::size_t k) const { return starts_[k]; }
  bool certified(std::size_t k) const { return errors_[slots_[k]] <= kLargestError; }
  /// These two need a certified end.
  std::span<const Complex> x(std::size_t k) const {
    return {&x_[slots_[k] * system_.size], static_cast<std::size_t>(system_.size)};
  }
  Disc disc(std::size_t k) const { return project(x(k), errors_[slots_[k]]); }
  /// The end, certified anew in Arb. That succeeds on points too ill-conditioned for the vector
  /// unit.
  std::optional<Box> box(std::size_t k) const;

 private:
  const System& system_;
  std::vector<Start> starts_;
  std::vector<std::size_t> slots_;
  std::vector<Complex> y_;
  std::vector<Complex> x_;
  std::vector<double> left_;
  std::vector<double> errors_;
};

long precision_of(int level);

/// The level whose precision separates any two points that find_multiple tells apart.
int highest_level(const System& system);

struct Ending {
  /// The certified end, if the path has a simple one that this level reaches.
  std::optional<Box> box;
  /// Otherwise the last point, if the path stalled close to e = 1.
  std::optional<Balls> stalled;
};

/// Follows one path at a level of at least 1.
Ending follow(const System& system, std::uint64_t index, int level);

}  // namespace fermatml::points
