#pragma once

#include <array>
#include <random>
#include <vector>

#include "fermat/problem.hpp"

namespace fermatml::testing {

inline Problem diagonal(const Integer& d, const std::vector<Rational>& coefficients) {
  return {std::ssize(coefficients) - 1, d, coefficients};
}

inline Problem with_signs(const Integer& d, long plus, long minus) {
  std::vector<Rational> coefficients(plus, 1);
  coefficients.resize(plus + minus, -1);
  return diagonal(d, coefficients);
}

/// Coefficients of the form +-g^(m/2), or +-g^m for odd m, with now and then a factor 7. That has
/// every hidden m-th power for small m, and as many numbers that only look like one.
inline Problem seeded_diagonal(long d, long size, std::mt19937& random) {
  constexpr std::array kBases{1, 1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 9};
  const long m = d - 1;
  const std::array bases{1, kBases.at(random() % kBases.size()),
                         kBases.at(random() % kBases.size())};
  std::vector<Rational> coefficients;
  for (long i = 0; i < size; ++i) {
    Rational c = power(bases.at(random() % bases.size()), m % 2 == 0 ? m / 2 : m);
    if (random() % 2 == 0) c = 1 / c;
    if (random() % 3 == 0) c = -c;
    if (random() % 10 == 0) c *= 7;
    coefficients.push_back(c);
  }
  return diagonal(d, coefficients);
}

}  // namespace fermatml::testing
