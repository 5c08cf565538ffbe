#pragma once

#include <vector>

#include "numbers/exact.hpp"

// The nonzero roots of y - c_i y^d are the m-th roots of 1 / c_i. Two coefficients are in one
// *class* if their ratio is an m-th power in K = Q(zeta_m). Roots of different classes are linearly
// independent over K (Kummer theory), so a sum of roots is zero only if it is so on each class.
namespace fermatml {

/// The coordinates that have one coefficient. Its roots are those of the first coefficient of its
/// class, times `factor`, times the sum of zeta_m^e over surd_exponents(surd, m).
struct Radical {
  std::vector<long> indices;
  Rational factor = 1;
  /// Squarefree, and a divisor of m.
  long surd = 1;
};
using RadicalClass = std::vector<Radical>;

/// The classes of nonzero integers, decided exactly and without factoring them. If a class has a
/// factor other than 1 and -1, or a surd, then m is less than twice the bits of a coefficient.
std::vector<RadicalClass> radical_classes(const std::vector<Integer>& coefficients,
                                          const Integer& m);

/// The number of its coordinates.
long size_of(const RadicalClass& radicals);

/// Roots of unity whose sum has the absolute value sqrt(surd): a product of Gauss sums, and of
/// 1 + i for an even surd.
std::vector<long> surd_exponents(long surd, long m);

/// The least common denominator of the factors.
Integer common_denominator(const RadicalClass& radicals);

/// For each radical, its m roots as integers, in the order of the powers of zeta_m. A sum of at
/// most one root for each coordinate is zero exactly if the sum of their integers is.
std::vector<std::vector<Integer>> packed_roots(const RadicalClass& radicals, long m);

}  // namespace fermatml
