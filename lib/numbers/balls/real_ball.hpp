#pragma once

#include "numbers/balls/ball_of.hpp"
#include "numbers/exact.hpp"

#ifdef FERMATML_ARB_IN_FLINT
#include <flint/arb_hypgeom.h>
#else
#include <arb_hypgeom.h>
#endif

namespace fermatml {

/// A real ball, which is an interval. DoubleBall has the same interface.
class RealBall : public BallOf<RealBall, OverReals> {
 public:
  RealBall() : BallOf(kConstantBits) {}
  RealBall(double exact, long bits = kConstantBits) : BallOf(bits) { arb_set_d(get(), exact); }
  /// Exact, however long it is.
  RealBall(const Integer& integer, long bits) : BallOf(bits) {
    arf_set_mpz(arb_midref(get()), integer.get_mpz_t());
  }

  /// An interval that holds both.
  friend RealBall hull(const RealBall& a, const RealBall& b) { return combined(arb_union, a, b); }
  RealBall log() const { return computed(bits(), arb_log, get(), bits()); }
  RealBall erfc() const { return computed(bits(), arb_hypgeom_erfc, get(), bits()); }

  /// Each is true only if that is so of the whole interval.
  bool positive() const { return finite() && arb_is_positive(get()) != 0; }
  bool negative() const { return finite() && arb_is_negative(get()) != 0; }
  bool is_zero() const { return arb_is_zero(get()) != 0; }
  /// The bits of the centre that are right. An exact number has any number of them.
  long accuracy() const { return arb_rel_accuracy_bits(get()); }

  /// Exact numbers that bound the interval, and its absolute value.
  RealBall low_end() const { return bound(arb_get_lbound_arf); }
  RealBall high_end() const { return bound(arb_get_ubound_arf); }
  RealBall magnitude() const { return bound(arb_get_abs_ubound_arf); }

  double approximate() const { return arf_get_d(arb_midref(get()), ARF_RND_NEAR); }
  Dyadic exact_centre() const { return to_dyadic(arb_midref(get())); }
  /// Compares the centres.
  friend bool operator<(const RealBall& a, const RealBall& b) {
    return arf_cmp(arb_midref(a.get()), arb_midref(b.get())) < 0;
  }

 private:
  RealBall bound(void (*operation)(arf_ptr, arb_srcptr, slong)) const {
    RealBall result(0, bits());
    operation(arb_midref(result.get()), get(), bits());
    return result;
  }
};

}  // namespace fermatml
