#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "points/numbers/complex.hpp"

namespace fermatml::points {

/// Entry 0 stands for zero, and entry k >= 1 for the root of unity exp(2 pi i (k - 1) / m).
using Tuple = std::vector<long>;

/// The nonzero tuples of N entries, each zero or an m-th root of unity, up to scale. Those with a
/// nonzero sum are the start points of the paths.
///
/// The first nonzero entry is scaled to 1. Read as numbers in base d, the tuples are indexed in
/// increasing order. Journals depend on that order.
class Tuples {
 public:
  /// (d^N - 1) / m must be below 2^63.
  Tuples(int size, long degree);

  std::uint64_t count() const { return count_; }
  Tuple at(std::uint64_t index) const;
  /// Moves to the next index.
  void advance(Tuple& tuple) const;
  const Complex& value(long entry) const { return values_[entry]; }

  /// Exact.
  bool sums_to_zero(const Tuple& tuple) const;

  /// Whether the sum of c exp(2 pi i k / M) over the terms (k, c) is zero, exactly. 0 <= k < M, and
  /// M is m times `finer`, a power of 2.
  template <class Coefficient>
  bool vanishes(std::vector<std::pair<long, Coefficient>> terms, long finer = 1) const {
    // The product of 1 - X^(M/p) over the primes p of M is zero at every M-th root of unity but
    // the primitive ones. So a polynomial is zero at those if and only if its multiple by that
    // product is zero modulo X^M - 1.
    const long order = order_ * finer;
    terms.reserve(terms.size() << (primes_.size() + 1));
    const auto multiply = [&](long p) {
      for (std::size_t i = 0, size = terms.size(); i < size; ++i) {
        terms.emplace_back((terms[i].first + order / p) % order, -terms[i].second);
      }
    };
    for (const long p : primes_) multiply(p);
    if (finer > 1 && order_ % 2 != 0) multiply(2);
    std::sort(terms.begin(), terms.end(), [](auto& a, auto& b) { return a.first < b.first; });
    Coefficient total = 0;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      total += terms[i].second;
      if ((i + 1 == terms.size() || terms[i + 1].first != terms[i].first) && total != 0) {
        return false;
      }
    }
    return true;
  }

 private:
  int size_;
  long order_;
  std::uint64_t count_ = 0;
  std::vector<long> primes_;
  std::vector<Complex> values_;
};

}  // namespace fermatml::points
