#pragma once

#include "models/monodromy/workshop.hpp"

// A test that no critical point is missing. It is no proof.
//
// For integer data u and an integer vector v, let
//
//     S = the sum over the critical points of  sum_i v_i d log p_i / dt,  as the data moves on u +
//     t v.
//
// The product of p_i over all critical points is a rational function of the data. Its zeros and
// poles are where a point leaves the torus, on hyperplanes tau . u = 0 with small integer tau. So S
// is a sum of integers over the tau . u: a fraction whose denominator has only small primes. A
// proper subset of the points is not closed under the Galois group, and its sum is irrational,
// unless the terms themselves are related: see make_probes in trips.hpp.
namespace fermatml::monodromy {

class RationalityTest {
 public:
  /// The fiber has real weights, and holds the conjugate of each point. It may grow between calls.
  RationalityTest(Workshop& workshop, const Fiber& fiber, Weights direction);

  /// With S right to so many bits. Too few bits look just like a missing point.
  bool passes(long bits);
  /// What that costs from the start.
  double operations(long bits) const;

 private:
  Workshop& workshop_;
  const Fiber& fiber_;
  Weights direction_;
  /// S over the first `counted_` points, with its terms right to `bits_`; and their total size.
  Ball sum_;
  Bound size_;
  std::size_t counted_ = 0;
  long bits_ = 0;
};

/// The bits by which a fraction must be nearer to S than chance would bring one.
long spare_bits(long height);

/// Whether some fraction in the real ball has only small primes in its denominator, and is too
/// simple to be there by chance.
bool holds_small_fraction(const Ball& value, long spare);

}  // namespace fermatml::monodromy
