#pragma once

#include "numbers/complex.hpp"

// Arithmetic to a few digits, which steers the Lifter. A `Rough` is a Pack, a Wide or a Float. Each
// lane gets its own answer, so there are no branches, and a NaN makes every comparison false.
namespace fermatml::points {

template <class Real>
FERMATML_INLINE ComplexOf<typename Real::Rough> roughly(const ComplexOf<Real>& z) {
  return {rough(z.re), rough(z.im)};
}

/// From |z| to 1.5 |z|, without a square that could overflow.
template <class Rough>
FERMATML_INLINE Rough rough_length(const ComplexOf<Rough>& z) {
  return absolute(z.re) + absolute(z.im);
}

template <class Real>
inline typename Real::Rough rough_size(const ComplexOf<Real>& z) {
  return rough_length(roughly(z));
}

/// How far a ratio is from 1.
template <class Rough>
inline Rough mismatch(const ComplexOf<Rough>& ratio) {
  return rough_length(one_minus(ratio));
}

template <class Rough>
FERMATML_INLINE Rough larger(const Rough& a, const Rough& b) {
  return if_less(a, b, b, a);
}

template <class Rough>
FERMATML_INLINE Rough smaller(const Rough& a, const Rough& b) {
  return if_less(a, b, a, b);
}

/// if_less for complex numbers.
template <class Rough, class Number>
inline Number choose(const Rough& a, const Rough& b, const Number& yes, const Number& no) {
  return {if_less(a, b, yes.re, no.re), if_less(a, b, yes.im, no.im)};
}

/// Whether a < b in some lane.
template <class Rough>
inline bool any_less(const Rough& a, const Rough& b) {
  bool found = false;
  for (int lane = 0; lane < Rough::kLanes; ++lane) found |= a.get(lane) < b.get(lane);
  return found;
}

/// exp(z / 2^k) by five terms of its series, squared k times. A lane's result must not depend on
/// its neighbours, so packs always take k = 9, which suits the steps that doubles can make.
template <class Rough>
[[gnu::noinline]] ComplexOf<Rough> rough_exponential(ComplexOf<Rough> z) {
  const auto too_large = [&](int halvings) {
    if (Rough::kLanes > 1) return halvings < 9;
    return halvings < 32 && any_less(Rough(0x1p-6), rough_length(z));
  };
  int halvings = 0;
  for (; too_large(halvings); ++halvings) z = times(0.5, z);
  ComplexOf<Rough> result{1.0, 0.0};
  for (int k = 4; k > 0; --k) result = one_minus(times(-1.0 / k, z * result));
  for (; halvings > 0; --halvings) result = result * result;
  return result;
}

/// A little less than log(1 / x), for x < 1: it is k (1 - x^(1/k)), for k = 64 in packs.
template <class Rough>
inline Rough rough_depth(Rough x) {
  double k = 1;
  for (; Rough::kLanes > 1 ? k < 64 : k < 0x1p32 && any_less(x, Rough(0.5)); k *= 2) x = root(x);
  return (Rough(1.0) - x) * k;
}

}  // namespace fermatml::points
