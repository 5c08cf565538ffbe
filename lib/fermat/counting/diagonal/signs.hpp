#pragma once

#include <vector>

#include "base/context.hpp"
#include "fermat/counting/arithmetic/radical.hpp"
#include "fermat/counting/arithmetic/series.hpp"
#include "fermat/counting/planning/cost.hpp"

namespace fermatml::counting {

/// Counts the tuples with sum zero in a class of `plus` coefficients c and `minus` coefficients -c,
/// for any odd m and plus >= minus >= 1.
///
/// Let H(x, y) be the exponential generating function of signed_counts. Each coset of the r-th
/// roots vanishes by itself, as in tuples.hpp, so the count is that of x^plus y^minus in exp(x + y)
/// H^(m/r).
class SignedSums {
 public:
  SignedSums(long plus, long minus, const Integer& m);

  const Cost& cost() const { return cost_; }
  /// Throws LimitExceeded if it is sure to outgrow `context.memory`.
  Integer count(const Context& context) const;

 private:
  /// Modulo a prime: the count for H^(m/r) or, with `expanded_`, those for each (H - 1)^k.
  WordSeries image(const std::vector<Integer>& counts, const PrimeField& field) const;

  long plus_;
  long minus_;
  Integer m_;
  Primes primes_;
  Integer cosets_;
  /// No higher power of H - 1 matters.
  long terms_;
  /// Whether to use the binomial theorem, which needs no more primes for a huge m than for a small.
  bool expanded_ = false;
  Cost cost_;
  double sure_bytes_ = 0;
};

}  // namespace fermatml::counting
