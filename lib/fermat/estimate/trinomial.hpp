#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace fermatml::estimate {

/// The roots z >= 0 for a given v >= 0. The two of z - z^d meet at the *fold*, where d z^m = 1.
enum class Root : std::uint8_t {
  /// Of z + z^d = v.
  heavy,
  /// Of z - z^d = v.
  small,
  large,
};

/// Encloses those roots. `Interval` is DoubleBall or RealBall.
template <class Interval>
class TrinomialRoots {
 public:
  explicit TrinomialRoots(long degree) : m_(degree - 1), d_(static_cast<double>(degree)) {}

  /// For every value in `v` that has the root, at the precision of `v`.
  Interval solve(Root root, const Interval& v) const {
    const Interval sign = root == Root::heavy ? 1 : -1;
    const Interval steepness = sign * d_;
    // Newton's method squares the error, so a step of this relative size is the last but one.
    const long last_step = 4 - v.bits() / 2;
    Interval z = start(root, v);
    // Next to the fold, the method gains only one bit at a step.
    for (long left = v.bits() + kMostSteps; left > 0 && z.finite(); --left) {
      const Interval power = raise(z, m_);
      const Interval residual = z + sign * power * z - v;
      const Interval slope = 1 + steepness * power;
      const Interval step = residual / slope;
      const Interval reach = step.magnitude().times_power_of_two(1);
      // The step after this one would be about reach^2 d / (z slope).
      const Interval allowed = (z * slope).magnitude().times_power_of_two(last_step);
      const bool in_noise = !residual.positive() && !residual.negative();
      if (in_noise || (reach < allowed && reach < z.times_power_of_two(last_step))) {
        // The interval Newton method (Moore, Interval Analysis, 1966): if dividing by every slope
        // within reach of z leads no farther than that, the result holds the one root there.
        const Interval slopes = 1 + steepness * raise(hull(z - reach, z + reach), m_);
        const Interval shift = residual / slopes;
        const bool on_its_side = root == Root::large ? slopes.negative() : slopes.positive();
        if (on_its_side && shift.finite() && !(reach < shift.magnitude())) return z - shift;
        if (in_noise) break;
      }
      z = (z - step).centre();
    }
    return root == Root::heavy ? hull(Interval(0), v) : near_fold(root, v);
  }

 private:
  /// From the starts below, Newton's method takes fewer steps than this before it halves its error.
  static constexpr int kMostSteps = 100;

  /// The functions are convex or concave, so the method goes straight from these points to the
  /// root. Doubles do its first steps, where they tell the roots apart.
  Interval start(Root root, const Interval& v) const {
    // A flatter slope costs doubles more than four of their digits.
    constexpr double kLeastSlope = 1e-4;
    // After a step of this relative size, the error is at the level of rounding.
    constexpr double kLastStep = 0x1p-30;
    const double value = v.approximate();
    const bool in_range = value > 0x1p-900 && value < 0x1p900;
    const double sign = root == Root::heavy ? 1 : -1;
    double z = root == Root::large ? 1 : value > 1 ? std::pow(value, 1 / d_) : value;
    for (int k = 0; k < kMostSteps && in_range; ++k) {
      const double power = integer_power(z);
      const double slope = 1 + sign * d_ * power;
      if (!((root == Root::large ? -slope : slope) > kLeastSlope)) break;
      const double step = (z + sign * power * z - value) / slope;
      z -= step;
      if (std::abs(step) * d_ < kLastStep * z * std::min(1.0, std::abs(slope)))
        return {z, v.bits()};
    }
    if (root == Root::large) return {1.0, v.bits()};
    return (1 < v ? v.root(m_ + 1) : v).centre();
  }

  double integer_power(double base) const {
    double result = 1;
    for (unsigned long rest = m_; rest > 0; rest /= 2, base *= base) {
      if (rest % 2 == 1) result *= base;
    }
    return result;
  }

  /// Between v and the large root, z - z^d has a second derivative below -d m v^(d-2). At the fold
  /// f it has the slope 0 and the value f - f / d. So by Taylor's theorem a root is within the
  /// square root of 2 (f - f / d - v) / (d m v^(d-2)) from f.
  Interval near_fold(Root root, const Interval& v) const {
    const Interval fold = (1 / Interval(d_, v.bits())).root(m_);
    const Interval end = root == Root::small ? v : 1;
    const Interval square = 2 * (fold - fold / d_ - v) / (d_ * (d_ - 1) * raise(v, m_ - 1));
    const Interval distance = square.magnitude().root(2);
    if (!distance.finite() || !(distance < 1)) return hull(fold, end);
    return hull(fold, root == Root::small ? fold - distance : fold + distance);
  }

  unsigned long m_;
  double d_;
};

}  // namespace fermatml::estimate
