#pragma once

#include <array>
#include <span>

#include "models/monodromy/vector/routines.hpp"
#include "numbers/balls/ball.hpp"

namespace fermatml::monodromy {

/// Three linear forms in the log |p_i| and the p_i / |p_i| of a point, with a proved bound on their
/// error. Points whose signatures do not meet are distinct. That takes a few numbers a point,
/// however many coordinates it has, and sees the small coordinates as well as the large.
struct Signature {
  /// `error` bounds the sum of the coordinates' relative errors, and is below 1/4.
  static Signature of(std::span<const Doubled> coordinates, double error);
  static Signature of(const Balls& coordinates, double error);

  bool may_meet(const Signature& other) const;
  Signature conjugate() const { return {{keys[0], keys[1], -keys[2]}, tolerance}; }
  /// False proves that the point is not real.
  bool may_be_real() const { return may_meet(conjugate()); }

  /// In the logarithms; in those and the real parts of the phases; and in their imaginary parts.
  std::array<double, 3> keys;
  double tolerance;
};

}  // namespace fermatml::monodromy
