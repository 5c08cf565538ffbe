#include "numbers/balls/scalars.hpp"

#include <algorithm>

namespace fermatml {

Float::Float(double x) : Float() { arf_set_d(&value_, x); }

Float::Float(arf_srcptr x, long bits) : Float() {
  bits_ = bits;
  arf_set(&value_, x);
}

Float::Float(Wide x, long bits) : Float() {
  bits_ = bits;
  int exponent = 0;
  const long double fraction = std::frexp(x.value, &exponent);
  const auto high = static_cast<double>(fraction);
  arf_add(&value_, Float(high).value(), Float(static_cast<double>(fraction - high)).value(), bits,
          ARF_RND_DOWN);
  arf_mul_2exp_si(&value_, &value_, exponent);
}

Float::~Float() { arf_clear(&value_); }

Wide Float::wide() const {
  if (arf_is_special(&value_) != 0) return arf_get_d(&value_, ARF_RND_NEAR);
  const long exponent = std::clamp<long>(arf_abs_bound_lt_2exp_si(&value_), -100'000, 100'000);
  Float fraction = *this;
  arf_mul_2exp_si(&fraction.value_, &value_, -exponent);
  const double high = arf_get_d(fraction.value(), ARF_RND_NEAR);
  const long double low = arf_get_d((fraction - high).value(), ARF_RND_NEAR);
  return std::ldexp(high + low, static_cast<int>(exponent));
}

Float Float::blank(const Float& a, const Float& b) {
  Float result;
  result.bits_ = std::max(a.bits_, b.bits_);
  return result;
}

Float operator+(const Float& a, const Float& b) {
  Float result = Float::blank(a, b);
  arf_add(&result.value_, a.value(), b.value(), result.bits_, ARF_RND_DOWN);
  return result;
}

Float operator-(const Float& a, const Float& b) {
  Float result = Float::blank(a, b);
  arf_sub(&result.value_, a.value(), b.value(), result.bits_, ARF_RND_DOWN);
  return result;
}

Float operator*(const Float& a, const Float& b) {
  Float result = Float::blank(a, b);
  arf_mul(&result.value_, a.value(), b.value(), result.bits_, ARF_RND_DOWN);
  return result;
}

Float operator/(const Float& a, const Float& b) {
  Float result = Float::blank(a, b);
  arf_div(&result.value_, a.value(), b.value(), result.bits_, ARF_RND_DOWN);
  return result;
}

bool operator<(const Float& a, const Float& b) {
  return arf_is_nan(a.value()) == 0 && arf_is_nan(b.value()) == 0 &&
         arf_cmp(a.value(), b.value()) < 0;
}

Float root(const Float& a) {
  Float result;
  arf_sqrt(&result.value_, a.value(), result.bits_, ARF_RND_DOWN);
  return result;
}

Float absolute(const Float& a) {
  Float result = a;
  arf_abs(&result.value_, result.value());
  return result;
}

Float rough(const Float& a) {
  Float result;
  arf_set_round(&result.value_, a.value(), result.bits_, ARF_RND_DOWN);
  return result;
}

Float if_less(const Float& a, const Float& b, const Float& yes, const Float& no) {
  return a < b ? yes : no;
}

FloatComplex operator+(const FloatComplex& a, const FloatComplex& b) { return operator+<>(a, b); }
FloatComplex operator-(const FloatComplex& a, const FloatComplex& b) { return operator-<>(a, b); }
FloatComplex operator*(const Float& a, const FloatComplex& b) { return operator*<>(a, b); }

FloatComplex operator*(const FloatComplex& a, const FloatComplex& b) {
  FloatComplex result{Float::blank(a.re, b.re), Float::blank(a.re, b.re)};
  arf_complex_mul(&result.re.value_, &result.im.value_, a.re.value(), a.im.value(), b.re.value(),
                  b.im.value(), result.re.bits_, ARF_RND_DOWN);
  return result;
}

FloatComplex inverse(const FloatComplex& a) {
  Float scale = Float::blank(a.re, a.im);
  arf_sosq(&scale.value_, a.re.value(), a.im.value(), scale.bits_, ARF_RND_DOWN);
  arf_ui_div(&scale.value_, 1, scale.value(), scale.bits_, ARF_RND_DOWN);
  FloatComplex result = scale * a;
  arf_neg(&result.im.value_, result.im.value());
  return result;
}

FloatComplex raise(const FloatComplex& a, unsigned long exponent) {
  if (exponent == 1) return a;
  const FloatComplex half = exponent < 4 ? a * a : raise(a * a, exponent / 2);
  return exponent % 2 == 0 ? half : half * a;
}

FloatComplex to_float(const Ball& z) {
  return {{arb_midref(acb_realref(z.get())), z.bits()},
          {arb_midref(acb_imagref(z.get())), z.bits()}};
}

Ball to_ball(const FloatComplex& z, long bits) {
  Ball result(0, bits);
  arb_set_arf(acb_realref(result.get()), z.re.value());
  arb_set_arf(acb_imagref(result.get()), z.im.value());
  return result;
}

}  // namespace fermatml
