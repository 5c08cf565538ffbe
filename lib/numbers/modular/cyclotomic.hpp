#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <utility>
#include <vector>

namespace fermatml::modular {

/// coefficient * zeta^exponent, for an exponent from 0 to M - 1.
template <class Coefficient>
struct RootTerm {
  long exponent;
  Coefficient coefficient;
};

/// Decides exactly whether a rational combination of M-th roots of unity is zero.
///
/// The *annihilator* A is the product of 1 - x^(M/p) over the primes p of M. It is zero at every
/// M-th root of unity but the primitive ones. So a rational polynomial f is zero at a primitive
/// root zeta, and hence at all of them, exactly if f A = 0 modulo x^M - 1. That takes no time or
/// memory in proportion to M.
class Cyclotomic {
 public:
  explicit Cyclotomic(long order);

  /// The terms of A, with coefficients 1 and -1.
  const std::vector<RootTerm<int>>& annihilator() const { return annihilator_; }

  /// The coefficients of f A, in a hash table by exponent with linear probing. It is empty between
  /// tests, and using it again spares the allocations, which are most of the time.
  template <class Coefficient>
  class Scratch {
    friend class Cyclotomic;
    static constexpr long kFree = -1;
    std::vector<RootTerm<Coefficient>> table_;
    std::vector<std::size_t> used_;
  };

  /// Exponents may repeat. A Coefficient is an Integer, a Rational, or a long if the sum of all
  /// their absolute values is one, times the number of terms of A.
  template <class Coefficient>
  bool vanishes(const std::vector<RootTerm<Coefficient>>& terms) const {
    Scratch<Coefficient> scratch;
    return vanishes(terms, scratch);
  }

  template <class Coefficient>
  bool vanishes(const std::vector<RootTerm<Coefficient>>& terms,
                Scratch<Coefficient>& scratch) const {
    constexpr long kFree = Scratch<Coefficient>::kFree;
    auto& table = scratch.table_;
    const std::size_t most = std::min<std::size_t>(terms.size() * annihilator_.size(), order_);
    if (table.size() < 2 * most + 2) table.resize(std::bit_ceil(2 * most + 2), {kFree, 0});
    const std::size_t mask = table.size() - 1;
    scratch.used_.reserve(most);

    for (const RootTerm<Coefficient>& term : terms) {
      for (const auto& [shift, sign] : annihilator_) {
        const long exponent = term.exponent + shift - (term.exponent + shift < order_ ? 0 : order_);
        // The golden ratio in 64 bits.
        std::size_t place = exponent * 0x9e3779b97f4a7c15 >> std::countl_zero(mask);
        while (table[place].exponent != kFree && table[place].exponent != exponent) {
          place = (place + 1) & mask;
        }
        if (std::exchange(table[place].exponent, exponent) == kFree) scratch.used_.push_back(place);
        Coefficient& sum = table[place].coefficient;
        sign > 0 ? sum += term.coefficient : sum -= term.coefficient;
      }
    }

    bool zero = true;
    for (const std::size_t place : scratch.used_) {
      table[place].exponent = kFree;
      if (table[place].coefficient == 0) continue;
      table[place].coefficient = 0;
      zero = false;
    }
    scratch.used_.clear();
    return zero;
  }

 private:
  long order_;
  std::vector<RootTerm<int>> annihilator_;
};

}  // namespace fermatml::modular
