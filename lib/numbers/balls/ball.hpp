#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "numbers/balls/ball_of.hpp"
#include "numbers/complex.hpp"
#include "numbers/double_double.hpp"
#include "numbers/exact.hpp"

#ifdef FERMATML_ARB_IN_FLINT
#include <flint/acb_poly.h>
#else
#include <acb_poly.h>
#endif

namespace fermatml {

/// A nonnegative number of any size. Arithmetic rounds up.
class Bound {
 public:
  Bound() { mag_init(&value_); }
  Bound(double x) : Bound() { mag_set_d(&value_, x); }
  Bound(const Bound& other) : Bound() { mag_set(&value_, &other.value_); }
  Bound& operator=(Bound other) noexcept {
    mag_swap(&value_, &other.value_);
    return *this;
  }
  ~Bound() { mag_clear(&value_); }

  static Bound power_of_two(long exponent) {
    Bound result;
    mag_set_ui_2exp_si(result.get(), 1, exponent);
    return result;
  }

  mag_ptr get() { return &value_; }
  mag_srcptr get() const { return &value_; }

  friend Bound operator+(const Bound& a, const Bound& b) { return apply(mag_add, a, b); }
  friend Bound operator*(const Bound& a, const Bound& b) { return apply(mag_mul, a, b); }
  /// An upper bound only if `b` is exact or a lower bound.
  friend Bound operator/(const Bound& a, const Bound& b) { return apply(mag_div, a, b); }
  friend bool operator<(const Bound& a, const Bound& b) { return mag_cmp(a.get(), b.get()) < 0; }

 private:
  static Bound apply(void (*operation)(mag_ptr, mag_srcptr, mag_srcptr), const Bound& a,
                     const Bound& b) {
    Bound result;
    operation(result.get(), a.get(), b.get());
    return result;
  }

  mag_struct value_;
};

/// A complex ball. BallOf has its arithmetic.
class Ball : public BallOf<Ball, OverComplexes> {
 public:
  Ball() : BallOf(kConstantBits) {}
  Ball(long integer, long bits = kConstantBits) : BallOf(bits) { acb_set_si(get(), integer); }
  Ball(const Complex& z, long bits) : BallOf(bits) { acb_set_d_d(get(), z.re, z.im); }
  Ball(const FineComplex& z, long bits);
  Ball(const Rational& q, long bits);
  Ball(const GaussianRational& q, long bits);
  explicit Ball(const Bound& exact) : Ball() {
    arf_set_mag(arb_midref(acb_realref(get())), exact.get());
  }

  /// exp(2 pi i k / m).
  static Ball root_of_unity(long k, long m, long bits);

  Complex approximate() const;
  /// The k in 0..m-1 for which exp(2 pi i k / m) has the argument nearest to that of the centre.
  long nearest_root_of_unity(long m) const;

  /// Bounds on the modulus.
  Bound upper() const {
    Bound result;
    acb_get_mag(result.get(), get());
    return result;
  }
  Bound lower() const {
    Bound result;
    acb_get_mag_lower(result.get(), get());
    return result;
  }
  /// Of a disc around the centre that holds the ball.
  Bound radius() const {
    Bound result;
    mag_add(result.get(), arb_radref(acb_realref(get())), arb_radref(acb_imagref(get())));
    return result;
  }
  Ball widened(const Bound& radius) const {
    Ball result = *this;
    acb_add_error_mag(result.get(), radius.get());
    return result;
  }
  Ball conjugate() const { return computed(bits(), acb_conj, get()); }

  friend Ball times(double a, const Ball& b) { return Ball(Complex{a, 0}, b.bits()) * b; }
  friend Ball one_minus(const Ball& a) { return 1 - a; }
};

using Balls = std::vector<Ball>;

Balls to_balls(const Complex* point, int size, long bits);
/// The largest distance between corresponding coordinates.
Bound distance(const Balls& a, const Balls& b);
/// False proves that the two have no point in common.
bool may_meet(const Balls& a, const Balls& b);
bool contains(const Balls& outer, const Balls& inner);
/// False proves that the point is not real.
bool may_be_real(const Balls& point);
/// The largest ratio of a coordinate's radius to its modulus.
Bound relative_error(const Balls& point);

}  // namespace fermatml
