#pragma once

#include <cstddef>
#include <vector>

#include "fermat/points/equations/tuples.hpp"
#include "input/data.hpp"
#include "numbers/balls/ball.hpp"
#include "numbers/modular/cyclotomic.hpp"

namespace fermatml::points {

/// Decides exactly whether a sum of d-th roots of Gaussian rationals is zero.
///
/// Let r_i be the principal d-th root of w_i, and K the field of a root of unity of order 4 d. Put
/// i and j in one *class* if r_i / r_j lies in K. By Kummer theory, roots of different classes are
/// linearly independent over K, so a sum is zero only if it is so on each class. There, divided by
/// the class's first root, it is a rational combination of roots of unity.
///
/// fermat/radicals.hpp does the same for rational w_i.
class RootSums {
 public:
  /// One w_i for each slot, none of them zero.
  RootSums(ComplexData radicands, long degree);

  const ComplexData& radicands() const { return radicands_; }
  /// r_i.
  Ball root(std::size_t i, long bits) const { return Ball(radicands_[i], bits).root(degree_); }
  /// For the sum of counts[i] r_i exp(2 pi i (digits[i] - 1) / d).
  bool vanishes(const Tuple& tuple) const;

 private:
  /// r_i is the first root of its class times these terms, up to a factor that all share.
  struct Member {
    std::size_t slot;
    std::vector<modular::RootTerm<Integer>> terms;
  };

  ComplexData radicands_;
  long degree_;
  modular::Cyclotomic field_;
  std::vector<std::vector<Member>> classes_;
};

}  // namespace fermatml::points
