#pragma once

#include <cstddef>

#include "numbers/complex.hpp"

// The one file that knows the equations. For data u that sums to 1, and m = d - 1, they are
//
//     p(y_i) = (u_i / a_i) s,      s = e t,      t = a_0 y_0 + ... + a_n y_n,      p(y) = y - y^d,
//
// at e = 1. The scale a_i is an m-th root of 1 / c_i, up to a common factor: a_i y_i solves the
// equations with y - c_i y^d, and this way all coordinates have the same p. Below, u_i stands for
// u_i / a_i. Equal coordinates may be kept once, with their count as a factor in t.
//
// The rest of the folder relies only on that shape: given s, each coordinate is a root of its own
// trinomial, so the Jacobian is diagonal plus rank one, and the solutions are the zeros of
// g(s) = t(s) - s on the branches of those roots.
//
// `Number` is a Ball, or a complex number over any of the real types.
namespace fermatml::points {

/// In a point as it is kept. Without ties there are at least 2^N - 1 paths, so none needs more.
inline constexpr int kMostCoordinates = 48;

template <class Scalar>
struct EquationsOf {
  int size;
  long degree;
  const ComplexOf<Scalar>* u;
  /// The a_i, of modulus at most 1, or null if all are 1.
  const ComplexOf<Scalar>* scales;
  /// `size` whole numbers for each point in turn, or null if all are 1.
  const double* counts;
  /// Whether every u_i and a_i is real.
  bool real;
};

using Equations = EquationsOf<double>;

/// The factors of the y_i in t, for a point in each lane.
template <class Real>
class Weights {
 public:
  using Rough = typename Real::Rough;
  using Number = ComplexOf<Real>;

  explicit Weights(const EquationsOf<typename Real::Scalar>& equations) : equations_(equations) {}

  /// False if all are 1.
  bool any() const { return equations_.scales != nullptr || equations_.counts != nullptr; }

  void load(int lane, std::size_t point) {
    for (int i = 0; equations_.counts != nullptr && i < equations_.size; ++i) {
      counts_[i].set(lane, equations_.counts[point * equations_.size + i]);
    }
  }

  /// a_i z.
  FERMATML_INLINE Number scaled(int i, const Number& z) const {
    if (equations_.scales == nullptr) return z;
    const auto& a = equations_.scales[i];
    return equations_.real ? Real(a.re) * z : Number{Real(a.re), Real(a.im)} * z;
  }

  /// What y_i = z adds to t.
  FERMATML_INLINE Number operator()(int i, const Number& z) const {
    return equations_.counts == nullptr ? scaled(i, z) : Real(counts_[i]) * scaled(i, z);
  }

  /// At least |a_i|, and at most 1.5 times that.
  FERMATML_INLINE Rough scale_size(int i) const {
    const auto& a = equations_.scales[i];
    return absolute(rough(Real(a.re))) + absolute(rough(Real(a.im)));
  }

  /// The same for a bound.
  FERMATML_INLINE Rough bound(int i, const Rough& size) const {
    const Rough one = equations_.scales == nullptr ? size : scale_size(i) * size;
    return equations_.counts == nullptr ? one : counts_[i] * one;
  }

 private:
  Rough counts_[kMostCoordinates] = {};
  EquationsOf<typename Real::Scalar> equations_;
};

/// The paths follow the arc e = r (1 + i kBend (1 - r)), as r rises from 0 to 1. Real data has
/// branch points on the real axis, and any other value would serve; but journals depend on this
/// one.
inline constexpr double kBend = 0.5723;

/// p and p' at one point.
template <class Number>
struct Trinomial {
  FERMATML_INLINE static Number power_of(const Number& y, long d) { return raise(y, d - 1); }

  FERMATML_INLINE Trinomial(const Number& y, long d) : Trinomial(y, power_of(y, d), d) {}
  FERMATML_INLINE Trinomial(const Number& y, const Number& known_power, long d)
      : power(known_power),
        value(y - power * y),
        slope(one_minus(times(static_cast<double>(d), power))) {}

  /// y^m.
  Number power;
  Number value;
  Number slope;
};

/// p''(y).
template <class Number>
FERMATML_INLINE Number curvature(const Number& y, long d) {
  return times(static_cast<double>(d * (1 - d)), d == 2 ? one_minus(y - y) : raise(y, d - 2));
}

/// The coefficient of z^k in p(y + z), for k >= 1.
template <class Number>
Number taylor_coefficient(const Number& y, long d, long k) {
  if (k > d) return 0;
  Number term = raise(y, d - k);
  for (long j = 0; j < k; ++j) term = term * (d - j) / (j + 1);
  return (k == 1 ? 1 : 0) - term;
}

/// Bounds, for a trinomial computed in floating point, in terms of |y| and |y^m|. A complex product
/// errs by at most 3 eps, and so a k-th power by 3.01 k eps for k < 2^24.
template <class Real>
struct TrinomialBounds {
  FERMATML_INLINE TrinomialBounds(const Real& y_size, const Real& power_size, double d)
      : steepness(power_size * d), value_error(y_size * (power_size * (3.01 * d + 3) + 3.0)) {}

  /// How far p' is from the inverse of its computed inverse, on a disc whose radius is a fraction
  /// `relative` < 1 / m of |y|. There (1 + relative)^m - 1 <= 2 m relative.
  FERMATML_INLINE static Real slope_error(const Real& steepness, const Real& relative, double d,
                                          double eps) {
    return (steepness + 1.0) * ((4 * d + 16) * eps) + steepness * relative * (2 * d);
  }

  /// |1 - p'|.
  Real steepness;
  /// In units of eps, with the subtraction of u_i s.
  Real value_error;
};

/// At e = 0 each y_i is zero or an m-th root of unity, where p' is 1 or this.
inline constexpr double slope_at_unity(long d) { return 1.0 - static_cast<double>(d); }

/// The positive zero of p'. The others are its multiples by m-th roots of unity. Within 1 / (8 d)
/// of its modulus from one, p'' changes by less than a seventh.
template <class Number>
Number double_root(long d, long bits) {
  return (Number(1, bits) / d).root(d - 1);
}

// By Lagrange inversion, the root of p(y) = w near 0 is the sum of series_at_zero(k) w^k, and the
// root near a root of unity z is z plus the sum of series_at_unity(k) z^(1-k) w^k, over k >= 1.

template <class Fraction>
Fraction series_at_zero(long k, long m) {
  if ((k - 1) % m != 0) return 0;
  Fraction result = Fraction(1) / k;
  for (long j = 1; j <= (k - 1) / m; ++j) result *= Fraction(k - 1 + j) / j;
  return result;
}

template <class Fraction>
Fraction series_at_unity(long k, long m) {
  Fraction result = Fraction(-1) / (m * k);
  for (long j = 1; j < k; ++j) result *= Fraction(k - 1 + j * m) / (j * m);
  return result;
}

}  // namespace fermatml::points
