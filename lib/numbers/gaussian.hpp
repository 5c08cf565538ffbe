#pragma once

#include <vector>

#include "numbers/exact.hpp"

// Exact arithmetic in Q(i).
namespace fermatml {

inline bool is_zero(const GaussianRational& a) { return a.re == 0 && a.im == 0; }

inline GaussianRational operator+(const GaussianRational& a, const GaussianRational& b) {
  return {a.re + b.re, a.im + b.im};
}

inline GaussianRational operator*(const GaussianRational& a, const GaussianRational& b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

inline GaussianRational operator/(const GaussianRational& a, const GaussianRational& b) {
  const Rational norm = b.re * b.re + b.im * b.im;
  return a * GaussianRational{b.re / norm, -b.im / norm};
}

inline GaussianRational raised(const GaussianRational& a, unsigned long exponent) {
  if (a.im == 0) return {{power(a.re.get_num(), exponent), power(a.re.get_den(), exponent)}};
  if (exponent == 0) return {1};
  const GaussianRational half = raised(a, exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * a;
}

inline std::vector<GaussianRational> to_complex(const std::vector<Rational>& entries) {
  std::vector<GaussianRational> result;
  result.reserve(entries.size());
  for (const Rational& entry : entries) result.push_back({entry});
  return result;
}

}  // namespace fermatml
