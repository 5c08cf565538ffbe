#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "numbers/exact.hpp"

// Slow ways to count, which share no code with the engine and use none of its symmetries.
namespace fermatml::testing {

/// Lists the sums of m-th roots of unity in Z[zeta_m] = Z[x] / Phi_m, a root at a time.
class Walks {
 public:
  /// A seeded random linear form of the coefficients. A collision could only fail a test.
  using Sum = std::uint64_t;
  using Layer = std::unordered_map<Sum, Integer>;

  explicit Walks(long m);

  /// For each sum, the tuples of this length that have it.
  const Layer& layer(long length);
  /// The tuples of this length with this sum, from two halves.
  Integer tuples(Sum sum, long length);
  /// Those with the sum zero, for each length up to `last`.
  std::vector<Integer> vanishing(long last);

 private:
  std::vector<Sum> roots_;
  std::unordered_map<long, Layer> layers_;
};

/// The counts of E_r as the sum of G_alpha^p, for the last prime p, with G_alpha from Walks.
std::vector<Integer> counts_by_cosets(std::vector<long> primes, long last);

/// The counts of the product and of a power of exponential generating functions.
std::vector<Integer> shuffle(const std::vector<Integer>& a, const std::vector<Integer>& b);
std::vector<Integer> shuffle_power(const std::vector<Integer>& a, long exponent);

/// MLdeg F_{n,d} from the counts of E_(d-1).
Integer ml_degree_from(const std::vector<Integer>& counts, long n, const Integer& d);

}  // namespace fermatml::testing
