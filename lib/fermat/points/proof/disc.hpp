#pragma once

#include <span>

#include "fermat/points/equations/system.hpp"
#include "numbers/balls/ball.hpp"
#include "numbers/complex.hpp"

// Points are too many to keep. Each box is kept as a disc that holds its image under one fixed
// map from projective space to the plane, a ratio of two linear forms. Boxes whose discs are apart
// are disjoint as sets of projective points. With ties, the map is one that is constant on
// orbits, and so those are disjoint. Journals depend on both maps.
namespace fermatml::points {

struct Disc {
  Complex centre{0, 0};
  double radius = 0;

  /// Each of these answers true only if that is so, whatever the rounding.
  bool contains(const Disc& other) const;
  bool apart_from(const Disc& other) const;
};

/// For the points whose coordinates are within a relative `error` of those of `x`, which has
/// the sum 1. `counts` is needed only with ties.
Disc project(const System& system, std::span<const Complex> x, std::span<const double> counts,
             double error);
Disc project(const System& system, const Balls& x, const Counts& counts);

}  // namespace fermatml::points
