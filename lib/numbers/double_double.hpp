#pragma once

#include "numbers/complex.hpp"

// Numbers of about 106 bits, as unevaluated sums of two doubles: T. J. Dekker, "A floating-point
// technique for extending the available precision", Numer. Math. 18 (1971).
namespace fermatml {

/// |low| is at most half a unit in the last place of `high`.
struct Split {
  double high;
  double low;
};

/// Throughout the project, *fine* means in double-doubles.
using FineComplex = ComplexOf<Split>;

/// One such number in each lane of a pack.
///
/// With rounding to nearest and v = 2^-53, a sum errs by less than 4 v^2 (|a| + |b|), a product by
/// 7 v^2 |a b| and a reciprocal by 9 v^2 / |a|, underflow aside. kEpsilon is 16 v^2.
template <class Pack>
struct DoubleDouble {
  using Scalar = Split;
  using Rough = Pack;
  static constexpr int kLanes = Pack::kLanes;
  static constexpr double kEpsilon = 0x1p-102;

  DoubleDouble() = default;
  FERMATML_INLINE DoubleDouble(double x) : high(x), low(0.0) {}
  FERMATML_INLINE explicit DoubleDouble(const Split& x) : high(x.high), low(x.low) {}
  FERMATML_INLINE explicit DoubleDouble(const Pack& x) : high(x), low(0.0) {}
  FERMATML_INLINE DoubleDouble(const Pack& first, const Pack& second) : high(first), low(second) {}

  FERMATML_INLINE Split get(int lane) const { return {high.get(lane), low.get(lane)}; }
  FERMATML_INLINE void set(int lane, const Split& x) {
    high.set(lane, x.high);
    low.set(lane, x.low);
  }

  FERMATML_INLINE friend DoubleDouble operator+(const DoubleDouble& a, const DoubleDouble& b) {
    const Pack sum = a.high + b.high;
    const Pack part = sum - a.high;
    return joined(sum, ((a.high - (sum - part)) + (b.high - part)) + (a.low + b.low));
  }
  FERMATML_INLINE friend DoubleDouble operator-(const DoubleDouble& a, const DoubleDouble& b) {
    const Pack sum = a.high - b.high;
    const Pack part = sum - a.high;
    return joined(sum, ((a.high - (sum - part)) - (b.high + part)) + (a.low - b.low));
  }
  FERMATML_INLINE friend DoubleDouble operator*(const DoubleDouble& a, const DoubleDouble& b) {
    // Written as a plain product, this could be fused with the sum that takes it.
    const Pack product = fused(a.high, b.high, 0.0);
    const Pack error = fused(a.high, b.high, Pack(0.0) - product);
    return joined(product, fused(a.high, b.low, fused(a.low, b.high, error)));
  }
  FERMATML_INLINE friend DoubleDouble reciprocal(const DoubleDouble& a) {
    const Pack guess = Pack(1.0) / a.high;
    const Pack minus = Pack(0.0) - guess;
    return joined(guess, fused(guess, fused(minus, a.low, fused(minus, a.high, 1.0)), 0.0));
  }
  FERMATML_INLINE friend Pack rough(const DoubleDouble& a) { return a.high; }
  FERMATML_INLINE friend DoubleDouble if_less(const Pack& a, const Pack& b, const DoubleDouble& yes,
                                              const DoubleDouble& no) {
    return {if_less(a, b, yes.high, no.high), if_less(a, b, yes.low, no.low)};
  }

  Pack high;
  Pack low;

 private:
  /// Exact, as `large` is always a multiple of the last place of `small`.
  FERMATML_INLINE static DoubleDouble joined(const Pack& large, const Pack& small) {
    const Pack sum = large + small;
    return {sum, small - (sum - large)};
  }
};

/// Not inlined, which would multiply the size of the code and the time to compile it.
template <class Pack>
[[gnu::noinline]] ComplexOf<DoubleDouble<Pack>> operator*(const ComplexOf<DoubleDouble<Pack>>& a,
                                                          const ComplexOf<DoubleDouble<Pack>>& b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

template <class Pack>
[[gnu::noinline]] ComplexOf<DoubleDouble<Pack>> inverse(const ComplexOf<DoubleDouble<Pack>>& a) {
  const DoubleDouble<Pack> scale = reciprocal(norm(a));
  return {a.re * scale, DoubleDouble<Pack>(Pack(0.0) - a.im.high, Pack(0.0) - a.im.low) * scale};
}

}  // namespace fermatml
