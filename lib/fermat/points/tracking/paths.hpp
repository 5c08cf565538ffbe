#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "fermat/points/equations/system.hpp"
#include "fermat/points/proof/box.hpp"
#include "fermat/points/proof/disc.hpp"

// Following paths, at rising levels of effort. Level 0 is the first pass, in doubles. Level 1 goes
// on in double-doubles, still many paths at a time. Level k >= 2 takes one path at a time, with
// ever shorter steps, and with as many bits as it needs up to 2^(2k+5).
namespace fermatml::points {

enum class Start : std::uint8_t { path, sums_to_zero, on_arrangement, repeat };

/// A `repeat` is in the orbit of an earlier tuple.
Start classify(const System& system, const Tuple& tuple);

/// Points in doubles, one after another, as the vector unit takes them.
class Points {
 public:
  explicit Points(const System& system) : system_(system) {}

  void reserve(std::size_t count) { y_.reserve(count * system_.size); }
  /// Adds the start of a path.
  void add(const Tuple& tuple);

  std::size_t size() const { return y_.size() / system_.size; }
  Complex* data() { return y_.data(); }
  const Complex* operator[](std::size_t k) const { return &y_[k * system_.size]; }
  /// t.
  Complex sum(std::size_t k) const;
  /// Empty without ties.
  std::span<const double> counts(std::size_t k) const;
  Equations equations() const { return system_.equations(counts_.data()); }

 private:
  const System& system_;
  std::vector<Complex> y_;
  std::vector<double> counts_;
};

/// The first pass over the paths of consecutive tuples, with the vector unit's tests.
class Batch {
 public:
  /// Without `careful`, up to one path in 10^5 jumps to another, which costs less to repair than
  /// shorter steps for all would.
  Batch(const System& system, std::uint64_t first, std::size_t count, bool careful = false);

  /// `k` counts from the first tuple. All but `start` need a tuple that starts a path.
  Start start(std::size_t k) const { return starts_[k]; }
  bool certified(std::size_t k) const { return errors_[places_[k]] <= kLargestError; }
  /// These need a certified end.
  std::span<const Complex> x(std::size_t k) const {
    return {&x_[places_[k] * system_.size], static_cast<std::size_t>(system_.size)};
  }
  Disc disc(std::size_t k) const {
    return project(system_, x(k), y_.counts(places_[k]), errors_[places_[k]]);
  }
  Counts counts(std::size_t k) const;
  /// The end, certified anew in Arb. That succeeds on points beyond the vector unit's range.
  std::optional<Box> box(std::size_t k) const;

 private:
  void certify_finely(const std::vector<Position<double>>& positions);

  const System& system_;
  std::uint64_t first_;
  bool careful_;
  std::vector<Start> starts_;
  std::vector<std::size_t> places_;
  Points y_;
  std::vector<Complex> x_;
  /// Zero for a path that has arrived.
  std::vector<double> left_;
  std::vector<double> errors_;
};

long precision_of(int level);

/// The level whose precision separates any two points that find_multiple tells apart.
int highest_level(const System& system);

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
