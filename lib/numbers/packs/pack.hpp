#pragma once

#include <cstring>

#include "numbers/complex.hpp"

namespace fermatml {

/// One real number in each lane of a vector register.
///
/// `Isa` names a vector type `Register` and has the functions below for it. Each vector unit
/// declares its `Isa` in an unnamed namespace, so that the linker cannot hand one vector unit's
/// instructions to another. For the same reason the vector units use no containers from the
/// standard library.
///
/// DoubleDouble, Wide and Float have the same operations. In each, `Scalar` is the number in one
/// lane, and `Rough` a cheap type for what needs few digits.
template <class Isa>
struct Pack {
  using Scalar = double;
  using Rough = Pack;
  using Register = typename Isa::Register;
  static constexpr int kLanes = sizeof(Register) / sizeof(double);
  /// In any rounding mode.
  static constexpr double kEpsilon = 0x1p-52;

  Pack() = default;
  // Not defaulted: GCC copies a trivial pair of packs in halves of a register, and loading those
  // as a whole stalls the processor. That can double the time of complex arithmetic.
  // NOLINTBEGIN(modernize-use-equals-default,bugprone-unhandled-self-assignment)
  FERMATML_INLINE Pack(const Pack& other) : value(other.value) {}
  FERMATML_INLINE Pack& operator=(const Pack& other) {
    value = other.value;
    return *this;
  }
  // NOLINTEND(modernize-use-equals-default,bugprone-unhandled-self-assignment)
  FERMATML_INLINE Pack(double x) : value(Isa::broadcast(x)) {}
  FERMATML_INLINE explicit Pack(const Register& x) : value(x) {}

  FERMATML_INLINE double get(int lane) const {
    double x = 0;
    std::memcpy(&x, reinterpret_cast<const char*>(&value) + lane * sizeof x, sizeof x);
    return x;
  }
  FERMATML_INLINE void set(int lane, double x) {
    std::memcpy(reinterpret_cast<char*>(&value) + lane * sizeof x, &x, sizeof x);
  }

  FERMATML_INLINE friend Pack operator+(const Pack& a, const Pack& b) {
    return Pack(a.value + b.value);
  }
  FERMATML_INLINE friend Pack operator-(const Pack& a, const Pack& b) {
    return Pack(a.value - b.value);
  }
  FERMATML_INLINE friend Pack operator*(const Pack& a, const Pack& b) {
    return Pack(a.value * b.value);
  }
  FERMATML_INLINE friend Pack operator/(const Pack& a, const Pack& b) {
    return Pack(a.value / b.value);
  }
  FERMATML_INLINE friend Pack root(const Pack& a) { return Pack(Isa::root(a.value)); }
  FERMATML_INLINE friend Pack absolute(const Pack& a) { return Pack(Isa::absolute(a.value)); }
  FERMATML_INLINE friend Pack rough(const Pack& a) { return a; }
  /// a b + c, rounded once.
  FERMATML_INLINE friend Pack fused(const Pack& a, const Pack& b, const Pack& c) {
    return Pack(Isa::fused(a.value, b.value, c.value));
  }
  /// `yes` in the lanes where a < b, and `no` in the others, which include those with a NaN.
  FERMATML_INLINE friend Pack if_less(const Pack& a, const Pack& b, const Pack& yes,
                                      const Pack& no) {
    return Pack(Isa::if_less(a.value, b.value, yes.value, no.value));
  }

  Register value;
};

}  // namespace fermatml
