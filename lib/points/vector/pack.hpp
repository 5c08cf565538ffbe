#pragma once

#include <cstring>

#include "points/proof/certificate.hpp"
#include "points/tracking/tracker.hpp"
#include "points/vector/unit.hpp"

namespace fermatml::points {

/// One real number for each of several paths.
///
/// `Isa` names a vector type `Register` and has `root` and `if_less` for it. Each vector unit
/// declares its `Isa` in an unnamed namespace, so that the linker cannot hand one vector unit's
/// instructions to another. For the same reason the vector units use no containers from the
/// standard library.
template <class Isa>
struct Pack {
  using Scalar = double;
  using Register = typename Isa::Register;
  static constexpr int kLanes = sizeof(Register) / sizeof(double);

  Pack() = default;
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
  /// `yes` in the lanes where a < b, and `no` in the others, which include those with a NaN.
  FERMATML_INLINE friend Pack if_less(const Pack& a, const Pack& b, const Pack& yes,
                                      const Pack& no) {
    return Pack(Isa::if_less(a.value, b.value, yes.value, no.value));
  }

  Register value;
};

template <class Isa>
constexpr VectorUnit make_unit(const char* name) {
  const auto track = [](const Equations& equations, const Pace& pace, std::size_t count, Complex* y,
                        double* left) {
    Tracker<Pack<Isa>> tracker(equations, pace, 0x1p-53, 53);
    tracker.track(count, y, left);
    tracker.polish(count, y, left);
  };
  return {name, Pack<Isa>::kLanes, track, certify_all<Pack<Isa>>};
}

}  // namespace fermatml::points
