#include "numbers/balls/long_float.hpp"

#include <cmath>

namespace fermatml {

LongFloat::LongFloat(const Ball& z, int most_digits) {
  Ball rest = z.centre();
  if (!rest.finite()) digits_ = {{NAN, NAN}};
  if (!rest.finite() || acb_is_zero(rest.get()) != 0) return;
  // The modulus is below 2^size, and at least a quarter of it. The first digit is then at most B
  // / 2.
  const auto size = fmpz_get_d(MAG_EXPREF(rest.upper().get()));
  exponent_ = std::floor(size / kDigitBits);
  rest = rest.times_power_of_two(-std::lround(exponent_) * kDigitBits);
  while (std::ssize(digits_) < most_digits && acb_is_zero(rest.get()) == 0) {
    const Complex near = rest.approximate();
    const Complex digit{std::round(near.re), std::round(near.im)};
    acb_sub(rest.get(), rest.get(), Ball(digit, kConstantBits).get(), ARF_PREC_EXACT);
    acb_mul_2exp_si(rest.get(), rest.get(), kDigitBits);
    if (digits_.empty() && digit.re == 0 && digit.im == 0) {
      --exponent_;
    } else {
      digits_.push_back(digit);
    }
  }
}

Ball to_ball(const LongFloatView& z, long bits) {
  Integer re = 0;
  Integer im = 0;
  for (int k = 0; k < z.length; ++k) {
    if (!std::isfinite(z.digits[k].re + z.digits[k].im + z.exponent))
      return {Complex{NAN, NAN}, bits};
    re <<= kDigitBits;
    im <<= kDigitBits;
    re += std::lround(z.digits[k].re);
    im += std::lround(z.digits[k].im);
  }
  Ball result(0, bits);
  arf_set_mpz(arb_midref(acb_realref(result.get())), re.get_mpz_t());
  arf_set_mpz(arb_midref(acb_imagref(result.get())), im.get_mpz_t());
  return result.times_power_of_two((std::lround(z.exponent) - z.length + 1) * kDigitBits);
}

}  // namespace fermatml
