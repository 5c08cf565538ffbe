#pragma once

#include <cstring>

#include "points/proof/certificate.hpp"
#include "points/tracking/lifter.hpp"
#include "points/tracking/tracker.hpp"
#include "points/vector/unit.hpp"

namespace fermatml::points {

/// One real number for each of several paths.
///
/// `Isa` names a vector type `Register` and has the functions below for it. Each vector unit
/// declares its `Isa` in an unnamed namespace, so that the linker cannot hand one vector unit's
/// instructions to another. For the same reason the vector units use no containers from the
/// standard library.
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
  // as a whole stalls the processor. That doubled the time of a Newton step.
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

template <class Isa>
constexpr VectorUnit make_unit(const char* name) {
  using Plain = Pack<Isa>;
  using Fine = DoubleDouble<Plain>;
  return {name,
          Plain::kLanes,
          [](const Equations& equations, const Pace& pace, std::size_t count, Complex* y,
             double* left) {
            if (equations.scales == nullptr && equations.counts == nullptr) {
              equations.real ? Tracker<Plain, true, false>(equations, pace).run(count, y, left)
                             : Tracker<Plain, false, false>(equations, pace).run(count, y, left);
            } else {
              equations.real ? Tracker<Plain, true, true>(equations, pace).run(count, y, left)
                             : Tracker<Plain, false, true>(equations, pace).run(count, y, left);
            }
          },
          [](const Equations& equations, std::size_t count, const Complex* y, Complex* x,
             double* error) { certify_all<Plain>(equations, count, y, x, nullptr, error); },
          [](const Equations& equations, double tolerance, std::size_t count, Complex* y,
             Position<double>* positions) {
            Lifter<Plain>(equations, tolerance, 0x1p-53, 0x1p-14).run(count, y, positions);
          },
          [](const EquationsOf<Split>& equations, double tolerance, std::size_t count,
             FineComplex* y, Position<Split>* positions) {
            Lifter<Fine>(equations, tolerance, 0x1p-105, 0x1p-10).run(count, y, positions);
          },
          certify_all<Fine>};
}

}  // namespace fermatml::points
