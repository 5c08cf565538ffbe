#pragma once

#include <vector>

#include "numbers/exact.hpp"

namespace fermatml::modular {

/// Not std::uint64_t, which is on some systems a type that gmpxx does not take.
using Word = unsigned long;
static_assert(sizeof(Word) == 8);
using DoubleWord = unsigned __int128;

/// Arithmetic modulo an odd prime below 2^60. An element x is held as x * 2^64, so that a product
/// is reduced without a division (P. L. Montgomery, Modular multiplication without trial division,
/// Math. Comp. 44, 1985). `from` makes an element and `value` reads one. Zero is held as 0, and
/// equal elements are equal words. Measured side by side, FLINT's nmod takes twice as long for a
/// product, and up to 2.6 times as long for one of short series.
class PrimeField {
 public:
  explicit PrimeField(Word modulus);

  Word modulus() const { return modulus_; }
  Word one() const { return one_; }
  Word from(Word x) const { return multiply(x, one_squared_); }
  Word from(const Integer& x) const { return from(mpz_fdiv_ui(x.get_mpz_t(), modulus_)); }
  /// Throws Failure if the modulus divides the denominator.
  Word from(const Rational& x) const;
  /// The least residue that the element stands for.
  Word value(Word a) const { return reduce(a); }

  Word add(Word a, Word b) const { return a + b >= modulus_ ? a + b - modulus_ : a + b; }
  Word subtract(Word a, Word b) const { return a >= b ? a - b : a - b + modulus_; }
  Word negative(Word a) const { return subtract(0, a); }
  Word multiply(Word a, Word b) const { return reduce(DoubleWord{a} * b); }
  Word power(Word a, Word exponent) const;
  /// Throws Failure for zero.
  Word inverse(Word a) const;
  /// An element of this order, which must divide modulus - 1.
  Word root_of_unity(long order) const;
  /// Its powers, from the 0-th on.
  std::vector<Word> roots_of_unity(long order) const;

  /// x / 2^64, for x < modulus * 2^64.
  Word reduce(DoubleWord x) const {
    const Word high = x >> 64;
    const Word excess = (DoubleWord{static_cast<Word>(x) * reciprocal_} * modulus_) >> 64;
    return subtract(high, excess);
  }
  /// x / 2^64, for any x, such as a sum of up to 256 products.
  Word reduce_sum(DoubleWord x) const {
    const Word high = x >> 64;
    return reduce(high < modulus_ ? x : DoubleWord{high % modulus_} << 64 | static_cast<Word>(x));
  }

 private:
  Word modulus_;
  /// 1 / modulus modulo 2^64.
  Word reciprocal_;
  Word one_;
  Word one_squared_;
};

}  // namespace fermatml::modular
