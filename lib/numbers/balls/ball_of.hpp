#pragma once

// FLINT declares its conversions from GMP only if that comes first.
#include <gmp.h>

#ifdef FERMATML_ARB_IN_FLINT
#include <flint/acb.h>
#else
#include <acb.h>
#endif

#include <algorithm>

#include "numbers/exact.hpp"

// Arb's numbers as C++ values: F. Johansson, "Arb: efficient arbitrary-precision midpoint-radius
// interval arithmetic", IEEE Trans. Comput. 66 (2017).
namespace fermatml {

/// The precision of a constant that is written without one. A double or a long fits in it.
inline constexpr long kConstantBits = 64;

/// Arb's names for the same functions on real and on complex balls.
struct OverReals {
  using Value = arb_struct;
  static constexpr auto init = arb_init, clear = arb_clear;
  static constexpr auto set = arb_set, centre = arb_get_mid_arb;
  static constexpr auto add = arb_add, subtract = arb_sub, multiply = arb_mul, divide = arb_div;
  static constexpr auto raise = arb_pow_ui, root = arb_root_ui;
  static constexpr auto shift = arb_mul_2exp_si;
  static constexpr auto is_finite = arb_is_finite;
};

struct OverComplexes {
  using Value = acb_struct;
  static constexpr auto init = acb_init, clear = acb_clear;
  static constexpr auto set = acb_set, centre = acb_get_mid;
  static constexpr auto add = acb_add, subtract = acb_sub, multiply = acb_mul, divide = acb_div;
  static constexpr auto raise = acb_pow_ui, root = acb_root_ui;
  static constexpr auto shift = acb_mul_2exp_si;
  static constexpr auto is_finite = acb_is_finite;
};

/// A centre and a radius of any size, and the precision at which to compute with them. Every result
/// holds the exact one, and has the higher precision of its operands.
///
/// `Self` is Ball or RealBall, which add what makes sense only for their `Field`.
template <class Self, class Field>
class BallOf {
 public:
  using Value = typename Field::Value;

  BallOf(const BallOf& other) : BallOf(other.bits_) { Field::set(get(), other.get()); }
  BallOf(BallOf&& other) noexcept : value_(other.value_), bits_(other.bits_) {
    Field::init(other.get());
  }
  BallOf& operator=(const BallOf& other) { return *this = BallOf(other); }
  BallOf& operator=(BallOf&& other) noexcept {
    std::swap(value_, other.value_);
    bits_ = other.bits_;
    return *this;
  }
  ~BallOf() { Field::clear(get()); }

  Value* get() { return &value_; }
  const Value* get() const { return &value_; }
  long bits() const { return bits_; }
  /// False after a division by a ball that holds zero, for example.
  bool finite() const { return Field::is_finite(get()) != 0; }

  /// The centre alone, for further work at the given precision.
  Self centre(long bits) const {
    Self result = zero(bits);
    Field::centre(result.get(), get());
    return result;
  }
  Self centre() const { return centre(bits_); }
  /// Exact.
  Self times_power_of_two(long exponent) const {
    return computed(bits_, Field::shift, get(), exponent);
  }
  /// The principal one.
  Self root(unsigned long k) const { return computed(bits_, Field::root, get(), k, bits_); }

  friend Self raise(const Self& a, unsigned long exponent) {
    return computed(a.bits_, Field::raise, a.get(), exponent, a.bits_);
  }
  friend Self operator+(const Self& a, const Self& b) { return combined(Field::add, a, b); }
  friend Self operator-(const Self& a, const Self& b) { return combined(Field::subtract, a, b); }
  friend Self operator*(const Self& a, const Self& b) { return combined(Field::multiply, a, b); }
  friend Self operator/(const Self& a, const Self& b) { return combined(Field::divide, a, b); }

 protected:
  /// Zero.
  explicit BallOf(long bits) : bits_(bits) { Field::init(get()); }

  /// What Arb's `operation` writes to its first argument.
  template <class Operation, class... Arguments>
  static Self computed(long bits, Operation operation, Arguments... arguments) {
    Self result = zero(bits);
    operation(result.get(), arguments...);
    return result;
  }
  template <class Operation>
  static Self combined(Operation operation, const Self& a, const Self& b) {
    const long bits = std::max(a.bits_, b.bits_);
    return computed(bits, operation, a.get(), b.get(), bits);
  }

 private:
  static Self zero(long bits) {
    Self result;
    result.bits_ = bits;
    return result;
  }

  Value value_;
  long bits_;
};

/// For a finite number.
Dyadic to_dyadic(arf_srcptr x);

}  // namespace fermatml
