#pragma once

#include "points/numbers/complex.hpp"

// The one file that knows the equations. For data u that sums to 1, and m = d - 1, they are
//
//     p(y_i) = u_i s,      s = e (y_0 + ... + y_n),      p(y) = y - y^d,
//
// at e = 1. The rest of the folder relies only on that shape: given s, each coordinate is a root of
// its own trinomial, so the Jacobian is diagonal plus rank one, and the solutions are the zeros of
// g(s) = y_0(s) + ... + y_n(s) - s on the branches of those roots.
//
// `Number` is a Ball, or a complex number over any of the real types.
namespace fermatml::points {

/// There are at least 2^N - 1 paths, so no problem that can be run has more coordinates.
inline constexpr int kMostCoordinates = 48;

template <class Scalar>
struct EquationsOf {
  int size;
  long degree;
  const ComplexOf<Scalar>* u;
  /// Whether every u_i is real.
  bool real;
};

using Equations = EquationsOf<double>;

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
