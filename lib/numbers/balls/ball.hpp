#pragma once

// FLINT declares its conversions from GMP only if that comes first.
#include <gmp.h>

#ifdef FERMATML_ARB_IN_FLINT
#include <flint/acb.h>
#include <flint/acb_poly.h>
#else
#include <acb.h>
#include <acb_poly.h>
#endif

#include <algorithm>
#include <utility>
#include <vector>

#include "numbers/complex.hpp"
#include "numbers/double_double.hpp"
#include "numbers/exact.hpp"

// Arb's numbers as C++ values: F. Johansson, "Arb: efficient arbitrary-precision midpoint-radius
// interval arithmetic", IEEE Trans. Comput. 66 (2017).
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

/// A complex ball. A result has the higher precision of its operands.
class Ball {
 public:
  Ball(long integer = 0, long bits = 64) : bits_(bits) {
    acb_init(&value_);
    acb_set_si(&value_, integer);
  }
  Ball(const Complex& z, long bits) : Ball(0, bits) { acb_set_d_d(&value_, z.re, z.im); }
  Ball(const FineComplex& z, long bits);
  Ball(const Rational& q, long bits);
  Ball(const GaussianRational& q, long bits);
  explicit Ball(const Bound& exact) : Ball() {
    arf_set_mag(arb_midref(acb_realref(get())), exact.get());
  }
  Ball(const Ball& other) : Ball(0, other.bits_) { acb_set(&value_, &other.value_); }
  Ball(Ball&& other) noexcept : value_(other.value_), bits_(other.bits_) { acb_init(other.get()); }
  Ball& operator=(Ball other) noexcept {
    acb_swap(&value_, &other.value_);
    bits_ = other.bits_;
    return *this;
  }
  ~Ball() { acb_clear(&value_); }

  /// exp(2 pi i k / m).
  static Ball root_of_unity(long k, long m, long bits);

  acb_ptr get() { return &value_; }
  acb_srcptr get() const { return &value_; }
  long bits() const { return bits_; }

  /// The centre alone, for further work at the given precision.
  Ball centre(long bits) const {
    Ball result(0, bits);
    acb_get_mid(result.get(), get());
    return result;
  }
  Complex approximate() const;
  /// The k in 0..m-1 for which exp(2 pi i k / m) has the argument nearest to that of the centre.
  long nearest_root_of_unity(long m) const;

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
  Ball conjugate() const {
    Ball result(0, bits_);
    acb_conj(result.get(), get());
    return result;
  }
  /// The principal one.
  Ball root(unsigned long k) const {
    Ball result(0, bits_);
    acb_root_ui(result.get(), get(), k, bits_);
    return result;
  }

  friend Ball raise(const Ball& a, unsigned long exponent) {
    Ball result(0, a.bits_);
    acb_pow_ui(result.get(), a.get(), exponent, a.bits_);
    return result;
  }
  friend Ball times(double a, const Ball& b) { return Ball(Complex{a, 0}, b.bits_) * b; }
  friend Ball one_minus(const Ball& a) { return 1 - a; }
  friend Ball operator+(const Ball& a, const Ball& b) { return apply(acb_add, a, b); }
  friend Ball operator-(const Ball& a, const Ball& b) { return apply(acb_sub, a, b); }
  friend Ball operator*(const Ball& a, const Ball& b) { return apply(acb_mul, a, b); }
  friend Ball operator/(const Ball& a, const Ball& b) { return apply(acb_div, a, b); }

 private:
  static Ball apply(void (*operation)(acb_ptr, acb_srcptr, acb_srcptr, slong), const Ball& a,
                    const Ball& b) {
    Ball result(0, std::max(a.bits_, b.bits_));
    operation(result.get(), a.get(), b.get(), result.bits_);
    return result;
  }

  acb_struct value_;
  long bits_;
};

using Balls = std::vector<Ball>;

/// For a finite number.
Dyadic to_dyadic(arf_srcptr x);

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
