#include "render/scalars.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "base/error.hpp"

namespace fermatml::render {
namespace {

/// |number| * 10^shift, to the nearest integer.
Integer scaled(const Dyadic& number, long shift) {
  Integer value = abs(number.mantissa);
  const long twos = number.exponent + shift + 1;
  if (shift > 0) value *= power(5, shift);
  value = twos >= 0 ? Integer(value << twos) : Integer(value >> -twos);
  if (shift < 0) value /= power(5, -shift);
  return (value + 1) >> 1;
}

template <class Number>
void append_chars(std::string& text, Number number) {
  std::array<char, 32> digits;
  const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
  // With a length, as a pair of iterators takes the slower route of a replacement.
  text.append(digits.data(), end - digits.data());
}

}  // namespace

std::string decimal(const Dyadic& number, long digits) {
  if (number.mantissa == 0) return "0";
  long twos = 0;
  const double leading = std::abs(mpz_get_d_2exp(&twos, number.mantissa.get_mpz_t()));
  const double logarithm =
      std::log10(leading) + static_cast<double>(twos + number.exponent) * std::log10(2.0);
  // Never too large, so that only too many digits can come out.
  auto exponent = static_cast<long>(std::floor(logarithm - 1e-6));
  std::string text = scaled(number, digits - 1 - exponent).get_str();
  while (std::ssize(text) > digits) text = scaled(number, digits - 1 - ++exponent).get_str();

  constexpr long kMostLeadingZeros = 4;
  if (exponent < -kMostLeadingZeros || exponent >= digits - 1) {
    if (digits > 1) text.insert(1, 1, '.');
    text.append(exponent < 0 ? "e" : "e+").append(std::to_string(exponent));
  } else {
    if (exponent < 0) text.insert(0, -exponent, '0');
    text.insert(std::max(exponent, 0L) + 1, 1, '.');
  }
  if (number.mantissa < 0) text.insert(0, 1, '-');
  return text;
}

Dyadic to_dyadic(double number) {
  if (!std::isfinite(number)) throw Failure("internal error: a result is not finite");
  int exponent = 0;
  const double fraction = std::frexp(number, &exponent);
  return {static_cast<long>(std::ldexp(fraction, 53)), exponent - 53L};
}

void append_number(std::string& text, long number) { append_chars(text, number); }
void append_number(std::string& text, double number) { append_chars(text, number); }

void append_part(std::string& text, const ComplexVector& vector, std::size_t k) {
  constexpr long kDigitsOfDoubles = 17;
  if (vector.precise.empty()) return append_number(text, vector.parts[k]);
  text += decimal(vector.precise[k], vector.digits == 0 ? kDigitsOfDoubles : vector.digits);
}

std::string plain(const Value& value) {
  std::string text;
  if (const auto* words = value.if_is<std::string>()) return *words;
  if (const auto* integer = value.if_is<Integer>()) return integer->get_str();
  if (const auto* rational = value.if_is<Rational>()) return rational->get_str();
  if (const auto* complex = value.if_is<GaussianRational>()) return to_string(*complex);
  if (const auto* real = value.if_is<Real>()) return decimal(real->value, real->digits);
  if (const auto* truth = value.if_is<bool>()) return *truth ? "true" : "false";
  if (value.if_is<std::nullptr_t>() != nullptr) return "null";
  if (const auto* count = value.if_is<long>()) {
    append_number(text, *count);
  } else if (const auto* later = value.if_is<Later>()) {
    text = plain(later->count());
  } else if (const auto* number = value.if_is<double>()) {
    append_number(text, *number);
  } else {
    for (const long entry : value.as<std::vector<int>>()) {
      append_number(text.append(text.empty() ? "" : ","), entry);
    }
  }
  return text;
}

}  // namespace fermatml::render
