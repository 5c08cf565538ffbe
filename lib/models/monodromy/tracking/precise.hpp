#pragma once

#include "numbers/balls/ball.hpp"

// The arithmetics on Arb, with one lane and any precision. packed.hpp explains their members. They
// work in place, since allocating a result would cost as much as computing it.
namespace fermatml::monodromy {

/// Complex floating point: the centres of balls, whose radii stay zero.
class Precise {
 public:
  using Number = Ball;
  using Scalar = Ball;
  using Rough = double;
  static constexpr int kLanes = 1;
  static constexpr bool kInPlace = true;

  explicit Precise(long precision) : bits(precision) {}

  void add(Ball& result, const Ball& a, const Ball& b) const;
  void subtract(Ball& result, const Ball& a, const Ball& b) const;
  static void negate(Ball& result, const Ball& a) { acb_neg(result.get(), a.get()); }
  void invert(Ball& result, const Ball& a) const;
  void multiply(Ball& result, const Ball& a, const Ball& b) const;
  void multiply_add(Ball& result, const Ball& a, const Ball& b, const Ball& c) const {
    multiply(product_, a, b);
    add(result, c, product_);
  }
  void multiply_subtract(Ball& result, const Ball& a, const Ball& b, const Ball& c) const {
    multiply(product_, a, b);
    subtract(result, c, product_);
  }
  void scale(Ball& result, const Ball& a, const Ball& b) const { multiply(result, a, b); }
  void scale_add(Ball& result, const Ball& a, const Ball& b, const Ball& c) const {
    multiply_add(result, a, b, c);
  }
  void scale_subtract(Ball& result, const Ball& a, const Ball& b, const Ball& c) const {
    multiply_subtract(result, a, b, c);
  }

  static void fill(Ball& result, const Ball& z) { acb_get_mid(result.get(), z.get()); }
  static void copy(Ball& result, const Ball& a) { fill(result, a); }
  static void put(Ball& result, int /*lane*/, const Ball& z) { fill(result, z); }
  Ball take(const Ball& a, int /*lane*/) const { return a.centre(bits); }

  static double get(double a, int /*lane*/) { return a; }
  static void set(double& a, int /*lane*/, double value) { a = value; }
  static Complex roughly(const Ball& a) { return a.approximate(); }
  static void assign(Ball& result, const Complex& z) { acb_set_d_d(result.get(), z.re, z.im); }
  static void assign_where(double chosen, Ball& result, const Ball& a) {
    if (chosen > 0) fill(result, a);
  }

  long bits;

 private:
  mutable Ball product_;
};

/// Arb's balls, which prove.
struct PreciseDiscs {
  using Centres = Precise;
  using Number = Ball;
  using Scalar = Ball;
  using Rough = double;
  using Size = Bound;
  static constexpr int kLanes = 1;

  static Bound rounded_up(const Bound& size) { return size; }

  void add(Ball& result, const Ball& a, const Ball& b) const {
    acb_add(result.get(), a.get(), b.get(), bits);
  }
  void subtract(Ball& result, const Ball& a, const Ball& b) const {
    acb_sub(result.get(), a.get(), b.get(), bits);
  }
  static void negate(Ball& result, const Ball& a) { acb_neg(result.get(), a.get()); }
  void invert(Ball& result, const Ball& a) const { acb_inv(result.get(), a.get(), bits); }
  void multiply(Ball& result, const Ball& a, const Ball& b) const {
    acb_mul(result.get(), a.get(), b.get(), bits);
  }
  void multiply_add(Ball& result, const Ball& a, const Ball& b, const Ball& c) const {
    acb_set(result.get(), c.get());
    acb_addmul(result.get(), a.get(), b.get(), bits);
  }
  void multiply_subtract(Ball& result, const Ball& a, const Ball& b, const Ball& c) const {
    acb_set(result.get(), c.get());
    acb_submul(result.get(), a.get(), b.get(), bits);
  }
  void scale(Ball& result, const Ball& a, const Ball& b) const { multiply(result, a, b); }
  void scale_add(Ball& result, const Ball& a, const Ball& b, const Ball& c) const {
    multiply_add(result, a, b, c);
  }
  void scale_subtract(Ball& result, const Ball& a, const Ball& b, const Ball& c) const {
    multiply_subtract(result, a, b, c);
  }

  static void fill(Ball& result, const Ball& z) { result = z; }
  Bound tiny() const { return Bound::power_of_two(-16 * bits); }
  Precise centres() const { return Precise(bits); }
  Ball centre(const Ball& a) const { return a.centre(bits); }
  static void set_disc(Ball& result, const Ball& centre, const Bound& radius) {
    result = centre.widened(radius);
  }
  static Bound upper(const Ball& a) { return a.upper(); }
  static double unless_less(const Bound& a, const Bound& b) { return a < b ? 0 : 1; }

  long bits;
};

}  // namespace fermatml::monodromy
