#pragma once

#include "numbers/complex.hpp"
#include "numbers/double_double.hpp"

// The arithmetics on packs of doubles and of double-doubles. Those on Arb, in precise.hpp, have the
// same members, so one tracker and one certificate serve all of them.
namespace fermatml::monodromy {

/// Complex floating point, with one number in each lane of `Real`.
template <class Real>
struct Packed {
  using Number = ComplexOf<Real>;
  /// What goes into a lane and comes out of it.
  using Scalar = ComplexOf<Split>;
  /// A double in each lane, which is enough to steer by.
  using Rough = typename Real::Rough;
  static constexpr int kLanes = Real::kLanes;
  /// Whether a copy of a number is too dear to make in passing.
  static constexpr bool kInPlace = false;
  static constexpr bool kDoubled = sizeof(Real) > sizeof(Rough);

  FERMATML_INLINE static void add(Number& result, const Number& a, const Number& b) {
    result = a + b;
  }
  FERMATML_INLINE static void subtract(Number& result, const Number& a, const Number& b) {
    result = a - b;
  }
  FERMATML_INLINE static void negate(Number& result, const Number& a) {
    result = Number{0.0, 0.0} - a;
  }
  FERMATML_INLINE static void invert(Number& result, const Number& a) { result = inverse(a); }
  FERMATML_INLINE static void multiply(Number& result, const Number& a, const Number& b) {
    result = a * b;
  }
  FERMATML_INLINE static void multiply_add(Number& result, const Number& a, const Number& b,
                                           const Number& c) {
    if constexpr (kDoubled) {
      result = sum(c, a * b);
    } else {
      result = {c.re + a.re * b.re - a.im * b.im, c.im + a.re * b.im + a.im * b.re};
    }
  }
  FERMATML_INLINE static void multiply_subtract(Number& result, const Number& a, const Number& b,
                                                const Number& c) {
    if constexpr (kDoubled) {
      result = difference(c, a * b);
    } else {
      result = {c.re - a.re * b.re + a.im * b.im, c.im - a.re * b.im - a.im * b.re};
    }
  }
  FERMATML_INLINE static void scale(Number& result, const Number& a, const Number& b) {
    result = a.re * b;
  }
  FERMATML_INLINE static void scale_add(Number& result, const Number& a, const Number& b,
                                        const Number& c) {
    result = c + a.re * b;
  }
  FERMATML_INLINE static void scale_subtract(Number& result, const Number& a, const Number& b,
                                             const Number& c) {
    result = c - a.re * b;
  }

  static void fill(Number& result, const Scalar& z) {
    for (int lane = 0; lane < kLanes; ++lane) put(result, lane, z);
  }
  static void put(Number& result, int lane, const Scalar& z) {
    if constexpr (kDoubled) {
      result.re.set(lane, z.re);
      result.im.set(lane, z.im);
    } else {
      result.re.set(lane, z.re.high);
      result.im.set(lane, z.im.high);
    }
  }
  static Scalar take(const Number& a, int lane) {
    if constexpr (kDoubled) {
      return {a.re.get(lane), a.im.get(lane)};
    } else {
      return {{a.re.get(lane), 0}, {a.im.get(lane), 0}};
    }
  }

  FERMATML_INLINE static double get(const Rough& a, int lane) { return a.get(lane); }
  FERMATML_INLINE static void set(Rough& a, int lane, double value) { a.set(lane, value); }
  FERMATML_INLINE static ComplexOf<Rough> roughly(const Number& a) {
    return {rough(a.re), rough(a.im)};
  }
  FERMATML_INLINE static void assign(Number& result, const ComplexOf<Rough>& z) {
    result = {Real(z.re), Real(z.im)};
  }
  /// In the lanes where `chosen` is positive.
  FERMATML_INLINE static void assign_where(const Rough& chosen, Number& result, const Number& a) {
    const Rough zero = 0.0;
    result = {if_less(zero, chosen, a.re, result.re), if_less(zero, chosen, a.im, result.im)};
  }

 private:
  // Sums of double-doubles are long, and inlining each would slow the compiler for no gain.
  [[gnu::noinline]] static Number sum(const Number& a, const Number& b) { return a + b; }
  [[gnu::noinline]] static Number difference(const Number& a, const Number& b) { return a - b; }
};

/// Discs in the complex plane. A result holds the results for all points of its operands. After an
/// overflow, or a division by a disc too near 0, its radius is infinite or NaN, which fails every
/// test that a proof makes.
template <class Real>
struct PackedDiscs {
  using Centres = Packed<Real>;
  using Scalar = typename Centres::Scalar;
  using Rough = typename Real::Rough;
  /// A bound on a modulus. Sums and products of these must go through `rounded_up`.
  using Size = Rough;
  struct Number {
    ComplexOf<Real> centre;
    Size radius;
  };
  static constexpr int kLanes = Real::kLanes;

  /// A real operation errs by at most kEpsilon times the size of its operands. So a complex sum
  /// errs by 2 kEpsilon (|a| + |b|), a product by 3 kEpsilon |a| |b|, and an inverse by 5 kEpsilon
  /// / |a|, with or without fused multiply-adds. This covers each.
  static constexpr double kRounding = 8 * Real::kEpsilon;
  /// Covers what underflow loses in one operation.
  static constexpr double kUnderflow = 0x1p-960;

  /// Covers the rounding of up to 2^20 operations on bounds, none of which subtracts.
  FERMATML_INLINE static Size rounded_up(const Size& size) {
    return size * (1 + 0x1p-30) + kUnderflow;
  }

  [[gnu::noinline]] static void add(Number& result, const Number& a, const Number& b) {
    result = {a.centre + b.centre, radius_of_sum(a, b)};
  }
  [[gnu::noinline]] static void subtract(Number& result, const Number& a, const Number& b) {
    result = {a.centre - b.centre, radius_of_sum(a, b)};
  }
  static void negate(Number& result, const Number& a) { subtract(result, zero(), a); }
  [[gnu::noinline]] static void multiply(Number& result, const Number& a, const Number& b) {
    const Size first = modulus(a);
    const Size second = modulus(b);
    result = {a.centre * b.centre,
              rounded_up(first * (b.radius + second * kRounding) + a.radius * (second + b.radius))};
  }
  /// For r <= |a| / 2, the points of the disc have |1/z - 1/a| <= r / (|a| (|a| - r)) <= 2 r /
  /// |a|^2.
  [[gnu::noinline]] static void invert(Number& result, const Number& a) {
    const Size low = root(norm(Centres::roughly(a.centre))) * (1 - 0x1p-30);
    const Size failed = __builtin_inf();
    Size radius = rounded_up((a.radius / low * 2.0 + kRounding) / low);
    radius = if_less(a.radius * 2.0, low, radius, failed);
    // Within this range the square of the modulus keeps all its bits.
    radius = if_less(0x1p-400, low, if_less(low, 0x1p400, radius, failed), failed);
    result = {inverse(a.centre), radius};
  }
  static void multiply_add(Number& result, const Number& a, const Number& b, const Number& c) {
    Number product;
    multiply(product, a, b);
    add(result, c, product);
  }
  static void multiply_subtract(Number& result, const Number& a, const Number& b, const Number& c) {
    Number product;
    multiply(product, a, b);
    subtract(result, c, product);
  }
  static void scale(Number& result, const Number& a, const Number& b) { multiply(result, a, b); }
  static void scale_add(Number& result, const Number& a, const Number& b, const Number& c) {
    multiply_add(result, a, b, c);
  }
  static void scale_subtract(Number& result, const Number& a, const Number& b, const Number& c) {
    multiply_subtract(result, a, b, c);
  }

  /// `z` is a rational number, rounded to a double-double.
  static void fill(Number& result, const Scalar& z) {
    Centres::fill(result.centre, z);
    result.radius = rounded_up(modulus(result) * kRounding);
  }
  static Size tiny() { return kUnderflow; }
  static Centres centres() { return {}; }
  static const ComplexOf<Real>& centre(const Number& a) { return a.centre; }
  static void set_disc(Number& result, const ComplexOf<Real>& centre, const Size& radius) {
    result = {centre, radius};
  }
  /// Of every point of the disc.
  static Size upper(const Number& a) { return rounded_up(modulus(a) + a.radius); }
  /// 0 in the lanes where a < b, and 1 in the others.
  static Rough unless_less(const Size& a, const Size& b) {
    return if_less(a, b, Rough(0.0), Rough(1.0));
  }
  /// A bound on the radius over the modulus of the centre.
  static Rough relative_radius(const Number& a) { return rounded_up(a.radius * 1.1 / modulus(a)); }

 private:
  static Number zero() { return {{0.0, 0.0}, 0.0}; }
  /// A bound on that of the centre, at most 9% above it: for 0 <= b <= a, the convex function
  /// sqrt(a^2 + b^2) of b lies below its chord a + (sqrt 2 - 1) b.
  FERMATML_INLINE static Size modulus(const Number& a) {
    const Size re = absolute(rough(a.centre.re));
    const Size im = absolute(rough(a.centre.im));
    return if_less(re, im, im + re * 0.41422, re + im * 0.41422) * (1 + 0x1p-40);
  }
  FERMATML_INLINE static Size radius_of_sum(const Number& a, const Number& b) {
    return rounded_up(a.radius + b.radius + (modulus(a) + modulus(b)) * kRounding);
  }
};

}  // namespace fermatml::monodromy
