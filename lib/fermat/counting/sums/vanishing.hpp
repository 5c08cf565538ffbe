#pragma once

#include <vector>

#include "base/context.hpp"
#include "fermat/counting/arithmetic/radical.hpp"

namespace fermatml::counting {

enum class Summation {
  /// r is 1 or a prime: multinomial coefficients.
  multinomial,
  /// r = 2p.
  bessel,
  /// r = 6p.
  hexagonal,
  /// Any r with two primes or more.
  orbits,
  /// Where clusters_apply.
  clusters,
};

/// For k = 0..last, the number of k-tuples of r-th roots of unity that sum to zero: the *counts* of
/// E_r, which are its coefficients times k!. The summation must apply to r.
std::vector<Integer> vanishing_counts(const Primes& primes, long last, Summation summation,
                                      const Context& context);

}  // namespace fermatml::counting
