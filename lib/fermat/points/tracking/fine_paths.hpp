#pragma once

#include <span>
#include <vector>

#include "fermat/points/tracking/paths.hpp"
#include "fermat/points/tracking/starts.hpp"

namespace fermatml::points {

/// Paths that go on in double-doubles, and are put to the test in those.
class FinePaths {
 public:
  explicit FinePaths(const System& system) : system_(system), size_(system.size) {}

  /// The k-th of the points, as far as doubles took it.
  void add(const PointArray& points, std::size_t k, const Position<double>& position);
  void run();

  /// Writes the end in doubles, and returns their relative error, or infinity if it has no proof.
  double round(std::size_t k, Complex* x) const;
  Ending ending(std::size_t k) const;

 private:
  std::span<const double> counts(std::size_t k) const;
  Ending ending_in_balls(std::size_t k, Balls y) const;

  const System& system_;
  std::size_t size_;
  std::vector<double> counts_;
  std::vector<FineComplex> y_;
  std::vector<Position<Split>> positions_;
  std::vector<FineComplex> x_;
  std::vector<double> radii_;
  std::vector<double> errors_;
};

}  // namespace fermatml::points
