#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fermat/points/equations/system.hpp"

// Where paths begin.
namespace fermatml::points {

enum class Start : std::uint8_t { path, sums_to_zero, on_arrangement, repeat };

/// A `repeat` is in the orbit of an earlier tuple.
Start classify(const System& system, const Tuple& tuple);

/// Points in doubles, one after another, as the vector unit takes them.
class PointArray {
 public:
  explicit PointArray(const System& system) : system_(system) {}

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

/// Where the Lifter takes up the tuple's path: s = e t, for the tuple's own t.
Position<double> first_position(const System& system, const Tuple& tuple);

/// From those of a PointArray.
Counts whole_counts(const System& system, std::span<const double> counts);

}  // namespace fermatml::points
