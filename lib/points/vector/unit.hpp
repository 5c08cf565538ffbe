#pragma once

#include <cstddef>
#include <vector>

#include "points/numbers/complex.hpp"

// The work in double precision, many paths at a time, compiled once for each instruction set.
namespace fermatml::points {

/// There are at least 2^N - 1 paths, so no problem that can be run has more coordinates.
inline constexpr int kMostCoordinates = 48;

/// The system y_i - y_i^d = u_i (y_0 + ... + y_n), for data that sums to 1.
template <class Real>
struct EquationsOf {
  int size;
  long degree;
  const Real* u;
};

using Equations = EquationsOf<double>;

/// How boldly a tracker steps.
struct Pace {
  /// The ratio of two successive Newton corrections that the step length aims at.
  double contraction;
  double longest_step;
};

/// The relative error of a coordinate that a point must be proved to stay under.
inline constexpr double kLargestError = 0x1p-30;

/// An array of points holds `size` coordinates for each, one point after another.
struct VectorUnit {
  const char* name;
  int lanes;
  /// Moves each start point in `y` to the end of its path. `left` gets the fraction of the arc
  /// that remained where the path stalled, or 0.
  void (*track)(const Equations&, const Pace&, std::size_t count, Complex* y, double* left);
  /// Krawczyk's test around each point of `y`. `x` gets the point scaled to sum 1. `error` gets a
  /// proved bound, at most kLargestError, on the relative distance of each coordinate of `x` from
  /// a simple critical point off the arrangement; or infinity if there is no proof.
  void (*certify)(const Equations&, std::size_t count, const Complex* y, Complex* x, double* error);
};

extern const VectorUnit kPortableUnit;
extern const VectorUnit kAvx2Unit;
extern const VectorUnit kAvx512Unit;

/// The vector units that this processor runs, fastest first. The last is the portable one.
std::vector<const VectorUnit*> supported_units();

}  // namespace fermatml::points
