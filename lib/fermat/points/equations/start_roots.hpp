#pragma once

#include <vector>

#include "fermat/points/equations/tuples.hpp"
#include "numbers/balls/ball.hpp"
#include "numbers/exact.hpp"
#include "numbers/modular/cyclotomic.hpp"

namespace fermatml::points {

/// The roots a_i z that start the paths, and exact tests on sums of their powers.
///
/// z is zero or an m-th root of unity, and a_i^m = c / c_i, where c is the least |c_i|. The *scale*
/// a_i is positive if c_i is. Otherwise it is negative for odd m, and has the argument pi / m for
/// even m. Journals depend on that choice.
class StartRoots {
 public:
  /// One coefficient for each slot.
  StartRoots(std::vector<Integer> coefficients, long degree);

  /// Whether every scale is 1.
  bool fermat() const { return fermat_; }
  const Integer& coefficient(int i) const { return coefficients_[i]; }
  const Complex& value(long digit) const { return values_[digit]; }
  Ball scale(int i, long bits) const;
  /// Its square over that of its modulus.
  Ball twist(int i, long bits) const;

  /// Exact.
  bool sums_to_zero(const Tuple& tuple) const;
  /// For a tuple whose sum is not zero: that sum, to a few digits however much cancels.
  Ball sum(const Tuple& tuple) const;
  /// Whether the sum of factors[i] (a_i z_i)^-exponent is zero, exactly. The digit 0 counts as 1.
  bool vanishes(const Digits& digits, const std::vector<GaussianRational>& factors,
                long exponent) const;

 private:
  /// A power of a scale is `factor`, times the sum of these powers of the root of unity of order
  /// 4 m, times a number that depends on the class alone. Those of different classes are linearly
  /// independent over the field of that root.
  struct Surd {
    long in_class = 0;
    Rational factor = 1;
    std::vector<long> exponents{0};
  };
  /// A sum of powers of a root of unity, for each class.
  template <class Coefficient>
  using ClassSums = std::vector<std::vector<modular::RootTerm<Coefficient>>>;

  std::vector<Surd> surds(long power) const;
  long phase(int i) const;
  Complex rounded_sum(const Tuple& tuple) const;
  bool fermat_sum_vanishes(const Tuple& tuple) const;
  template <class Coefficient>
  bool scaled_sum_vanishes(const Tuple& tuple) const;
  template <class Coefficient>
  bool all_vanish(const ClassSums<Coefficient>& sums) const;

  long order_;
  std::vector<Integer> coefficients_;
  Integer least_;
  bool fermat_;
  /// Of the orders m and 4 m.
  modular::Cyclotomic field_;
  modular::Cyclotomic scales_field_;
  std::vector<Complex> values_;
  std::vector<Complex> scales_;
  /// Of the scales themselves, with whole factors.
  std::vector<Surd> surds_;
  /// Whether no sum of them can overflow a long.
  bool short_factors_ = true;
};

}  // namespace fermatml::points
