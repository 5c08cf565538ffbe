#pragma once

#include <gmpxx.h>

#include <string>
#include <string_view>
#include <vector>

namespace fermatml {

using Integer = mpz_class;
using Rational = mpq_class;

/// mantissa * 2^exponent: a floating-point number of any size and precision, held exactly.
struct Dyadic {
  Integer mantissa;
  long exponent = 0;
};

/// re + im i.
struct GaussianRational {
  Rational re;
  Rational im = 0;
  bool operator==(const GaussianRational& other) const { return re == other.re && im == other.im; }
};

/// "3", "1+2i", "-1/2i".
inline std::string to_string(const GaussianRational& z) {
  if (z.im == 0) return z.re.get_str();
  return (z.re == 0 ? "" : z.re.get_str() + (z.im > 0 ? "+" : "")) + z.im.get_str() + "i";
}

/// The binary digits of |x|. Zero has one.
inline long bit_length(const Integer& x) {
  return static_cast<long>(mpz_sizeinbase(x.get_mpz_t(), 2));
}

inline Integer power(const Integer& base, unsigned long exponent) {
  Integer result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

inline Integer factorial(unsigned long k) {
  Integer result;
  mpz_fac_ui(result.get_mpz_t(), k);
  return result;
}

inline Integer binomial(unsigned long n, unsigned long k) {
  Integer result;
  mpz_bin_uiui(result.get_mpz_t(), n, k);
  return result;
}

/// In decimal, with `separator` between them.
template <class Number>
std::string join(const std::vector<Number>& numbers, std::string_view separator) {
  std::string text;
  for (const Number& number : numbers) {
    text.append(text.empty() ? "" : separator).append(number.get_str());
  }
  return text;
}

}  // namespace fermatml
