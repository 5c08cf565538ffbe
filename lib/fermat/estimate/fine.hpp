#pragma once

// FLINT declares its conversions from GMP only if that comes first.
#include <gmp.h>

#ifdef FERMATML_ARB_IN_FLINT
#include <flint/arb.h>
#include <flint/arb_hypgeom.h>
#else
#include <arb.h>
#include <arb_hypgeom.h>
#endif

#include "numbers/exact.hpp"

namespace fermatml::estimate {

/// A real interval of any precision and range, on Arb (Johansson, IEEE Trans. Computers 66, 2017).
/// Coarse describes the interface.
class Fine {
 public:
  Fine() { arb_init(&value_); }
  Fine(double exact) : Fine() { arb_set_d(&value_, exact); }
  explicit Fine(const Integer& integer) : Fine() {
    arf_set_mpz(arb_midref(&value_), integer.get_mpz_t());
  }
  Fine(const Fine& other) : Fine() { arb_set(&value_, &other.value_); }
  Fine(Fine&& other) noexcept : value_(other.value_) { arb_init(&other.value_); }
  Fine& operator=(Fine other) noexcept {
    arb_swap(&value_, &other.value_);
    return *this;
  }
  ~Fine() { arb_clear(&value_); }

  /// The precision of this thread's arithmetic.
  static long& bits() {
    thread_local long precision = 64;
    return precision;
  }
  static long resolution() { return 24 - bits(); }

  friend Fine operator+(const Fine& a, const Fine& b) { return a.with(arb_add, &b.value_); }
  friend Fine operator-(const Fine& a, const Fine& b) { return a.with(arb_sub, &b.value_); }
  friend Fine operator*(const Fine& a, const Fine& b) { return a.with(arb_mul, &b.value_); }
  friend Fine operator/(const Fine& a, const Fine& b) { return a.with(arb_div, &b.value_); }
  friend Fine hull(const Fine& a, const Fine& b) { return a.with(arb_union, &b.value_); }
  Fine power(unsigned long exponent) const { return with(arb_pow_ui, exponent); }
  Fine root(unsigned long k) const { return with(arb_root_ui, k); }
  Fine log() const { return with(arb_log); }
  Fine erfc() const { return with(arb_hypgeom_erfc); }

  bool finite() const { return arb_is_finite(&value_) != 0; }
  bool positive() const { return finite() && arb_is_positive(&value_) != 0; }
  bool negative() const { return finite() && arb_is_negative(&value_) != 0; }
  bool is_zero() const { return arb_is_zero(&value_) != 0; }
  /// The bits of the midpoint that are right. An exact number has any number of them.
  long accuracy() const { return arb_rel_accuracy_bits(&value_); }

  Fine middle() const {
    Fine result;
    arb_get_mid_arb(&result.value_, &value_);
    return result;
  }
  Fine lower() const { return bound(arb_get_lbound_arf); }
  Fine upper() const { return bound(arb_get_ubound_arf); }
  Fine magnitude() const { return bound(arb_get_abs_ubound_arf); }

  Fine times_power_of_two(long exponent) const {
    Fine result;
    arb_mul_2exp_si(&result.value_, &value_, exponent);
    return result;
  }
  double approximate() const { return arf_get_d(arb_midref(&value_), ARF_RND_NEAR); }
  Dyadic exact_middle() const {
    Dyadic result;
    fmpz mantissa = 0;
    fmpz exponent = 0;
    arf_get_fmpz_2exp(&mantissa, &exponent, arb_midref(&value_));
    fmpz_get_mpz(result.mantissa.get_mpz_t(), &mantissa);
    result.exponent = fmpz_get_si(&exponent);
    fmpz_clear(&mantissa);
    fmpz_clear(&exponent);
    return result;
  }
  friend bool operator<(const Fine& a, const Fine& b) {
    return arf_cmp(arb_midref(&a.value_), arb_midref(&b.value_)) < 0;
  }

 private:
  template <class Operation, class... More>
  Fine with(Operation operation, More... more) const {
    Fine result;
    operation(&result.value_, &value_, more..., bits());
    return result;
  }
  Fine bound(void (*operation)(arf_ptr, arb_srcptr, slong)) const {
    Fine result;
    operation(arb_midref(&result.value_), &value_, bits());
    return result;
  }

  arb_struct value_;
};

}  // namespace fermatml::estimate
