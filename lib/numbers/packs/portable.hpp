#pragma once

// Only for a source named portable.cpp; see vector_unit.hpp.

#include "numbers/packs/pack.hpp"
#include "numbers/packs/vector_unit.hpp"

namespace fermatml {
namespace {

/// The compiler's generic vectors, for any processor. There are as many lanes as with AVX-512, so
/// that the handling of eight lanes is tested on every machine.
struct Portable {
  static constexpr VectorUnit kUnit = VectorUnit::portable;

  /// Pairs are what every 64-bit processor has registers for.
  using Pair [[gnu::vector_size(16)]] = double;

  struct Register {
    Pair a, b, c, d;

    FERMATML_INLINE friend Register operator+(const Register& x, const Register& y) {
      return {x.a + y.a, x.b + y.b, x.c + y.c, x.d + y.d};
    }
    FERMATML_INLINE friend Register operator-(const Register& x, const Register& y) {
      return {x.a - y.a, x.b - y.b, x.c - y.c, x.d - y.d};
    }
    FERMATML_INLINE friend Register operator*(const Register& x, const Register& y) {
      return {x.a * y.a, x.b * y.b, x.c * y.c, x.d * y.d};
    }
    FERMATML_INLINE friend Register operator/(const Register& x, const Register& y) {
      return {x.a / y.a, x.b / y.b, x.c / y.c, x.d / y.d};
    }
  };

  FERMATML_INLINE static Register broadcast(double x) {
    const Pair pair{x, x};
    return {pair, pair, pair, pair};
  }
  FERMATML_INLINE static Register root(const Register& x) {
    const auto of = [](Pair pair) {
      return Pair{__builtin_sqrt(pair[0]), __builtin_sqrt(pair[1])};
    };
    return {of(x.a), of(x.b), of(x.c), of(x.d)};
  }
  FERMATML_INLINE static Register absolute(const Register& x) {
    return if_less(x, broadcast(0), broadcast(0) - x, x);
  }
  /// A call, as a processor without the instruction makes eight of the C library.
  [[gnu::noinline]] static Register fused(const Register& x, const Register& y, const Register& z) {
    const auto of = [](Pair p, Pair q, Pair r) {
      return Pair{__builtin_fma(p[0], q[0], r[0]), __builtin_fma(p[1], q[1], r[1])};
    };
    return {of(x.a, y.a, z.a), of(x.b, y.b, z.b), of(x.c, y.c, z.c), of(x.d, y.d, z.d)};
  }
  FERMATML_INLINE static Register if_less(const Register& x, const Register& y, const Register& yes,
                                          const Register& no) {
    return {x.a < y.a ? yes.a : no.a, x.b < y.b ? yes.b : no.b, x.c < y.c ? yes.c : no.c,
            x.d < y.d ? yes.d : no.d};
  }
};

}  // namespace

}  // namespace fermatml
