#pragma once

#include <algorithm>
#include <cstddef>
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

  /// Exponents may repeat. A Coefficient is an Integer, a Rational, or a long if the sum of all
  /// their absolute values is one, times the number of terms of A.
  template <class Coefficient>
  bool vanishes(const std::vector<RootTerm<Coefficient>>& terms) const {
    struct Product {
      long exponent;
      int sign;
      unsigned term;
    };
    std::vector<Product> products;
    products.reserve(terms.size() * annihilator_.size());
    for (unsigned i = 0; i < terms.size(); ++i) {
      for (const auto& [shift, sign] : annihilator_) {
        const long exponent = terms[i].exponent + shift;
        products.push_back({exponent < order_ ? exponent : exponent - order_, sign, i});
      }
    }
    std::sort(products.begin(), products.end(),
              [](const Product& a, const Product& b) { return a.exponent < b.exponent; });
    Coefficient sum = 0;
    for (std::size_t k = 0; k < products.size(); ++k) {
      const auto& [exponent, sign, term] = products[k];
      sign > 0 ? sum += terms[term].coefficient : sum -= terms[term].coefficient;
      const bool last_alike = k + 1 == products.size() || products[k + 1].exponent != exponent;
      if (last_alike && sum != 0) return false;
    }
    return true;
  }

 private:
  long order_;
  std::vector<RootTerm<int>> annihilator_;
};

}  // namespace fermatml::modular
