#pragma once

#include <cstddef>
#include <vector>

#include "fermat/points/equations/equations.hpp"
#include "numbers/complex.hpp"
#include "numbers/double_double.hpp"
#include "numbers/packs/vector_unit.hpp"

// The work in doubles and double-doubles, many paths at a time, compiled once for each instruction
// set.
namespace fermatml::points {

/// How boldly a tracker steps.
struct Pace {
  /// The ratio of two successive Newton corrections that the step length aims at.
  double contraction;
  double longest_step;
};

/// How far the Lifter has taken a path.
template <class Scalar>
struct Position {
  ComplexOf<Scalar> s;
  /// r / (1 - r), for the parameter r of the arc.
  Scalar odds;
  /// Whether Newton's method leads from here to the path's end.
  bool arrived;
  /// Whether it was heading for s = 0 when it stalled.
  bool sinking = false;
};

/// The relative error of a coordinate that a point must be proved to stay under.
inline constexpr double kLargestError = 0x1p-30;

/// An array of points holds `size` coordinates for each, one point after another.
struct Routines {
  VectorUnit vector_unit;
  int lanes;
  /// Moves each start point in `y` to the end of its path. `left` gets the fraction of the arc
  /// that remained where the path stalled, or 0.
  void (*track)(const Equations&, const Pace&, std::size_t count, Complex* y, double* left);
  /// Krawczyk's test around each point of `y`. `x` gets the point scaled to sum 1. `error` gets a
  /// proved bound, at most kLargestError, on the relative distance of each coordinate of `x` from
  /// a simple critical point off the arrangement; or infinity if there is no proof.
  void (*certify)(const Equations&, std::size_t count, const Complex* y, Complex* x, double* error);
  /// Lifter::run.
  void (*lift)(const Equations&, double tolerance, std::size_t count, Complex* y,
               Position<double>* positions);
  void (*lift_finely)(const EquationsOf<Split>&, double tolerance, std::size_t count,
                      FineComplex* y, Position<Split>* positions);
  /// As `certify`, but only with rounding to nearest. `radii` gets those of the polydiscs.
  void (*certify_finely)(const EquationsOf<Split>&, std::size_t count, const FineComplex* y,
                         FineComplex* x, double* radii, double* error);
};

extern const Routines kPortableRoutines;
extern const Routines kAvx2Routines;
extern const Routines kAvx512Routines;

/// Those for the vector units that this processor runs, fastest first. The last is the portable
/// one.
std::vector<const Routines*> supported_routines();

}  // namespace fermatml::points
