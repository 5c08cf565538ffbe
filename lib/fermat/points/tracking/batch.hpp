#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "fermat/points/proof/box.hpp"
#include "fermat/points/proof/disc.hpp"
#include "fermat/points/tracking/starts.hpp"

namespace fermatml::points {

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
  /// Returns the Lifter's positions, or none if it is not the Lifter that runs.
  std::vector<Position<double>> gather_starts(std::size_t count);
  void track(std::vector<Position<double>>& positions);
  void certify();
  void certify_finely(const std::vector<Position<double>>& positions);

  const System& system_;
  std::uint64_t first_;
  bool careful_;
  std::vector<Start> starts_;
  /// For each tuple that starts a path, its place in the arrays below.
  std::vector<std::size_t> places_;
  PointArray y_;
  std::vector<Complex> x_;
  /// Zero for a path that has arrived.
  std::vector<double> left_;
  std::vector<double> errors_;
};

}  // namespace fermatml::points
