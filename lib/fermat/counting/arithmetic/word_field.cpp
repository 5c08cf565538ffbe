#include "fermat/counting/arithmetic/word_field.hpp"

#include "base/error.hpp"

namespace fermatml::counting {
namespace {

/// The first `count` Fourier primes, given some of the first.
std::vector<Word> extended(std::vector<Word> primes, std::size_t count) {
  constexpr Word kStep = Word{1} << 32;
  constexpr Word kLeast = Word{1} << kModulusBits;
  for (Word candidate = (primes.empty() ? 2 * kLeast + 1 : primes.back()) - kStep;
       primes.size() < count; candidate -= kStep) {
    if (candidate < kLeast) {
      throw LimitExceeded("counting has too few primes for numbers of over 10^8 digits");
    }
    // From version 6.2 GMP uses the Baillie-PSW test, which no composite below 2^64 passes.
    if (mpz_probab_prime_p(Integer(candidate).get_mpz_t(), 24) != 0) primes.push_back(candidate);
  }
  primes.resize(count);
  return primes;
}

}  // namespace

WordField::WordField(Word modulus)
    : modulus_(modulus),
      reciprocal_(modulus),
      one_(-modulus % modulus),
      one_squared_(DoubleWord{one_} * one_ % modulus) {
  // An odd number is its own inverse modulo 8, and each Newton step doubles the bits.
  for (int bits = 3; bits < 64; bits *= 2) reciprocal_ *= 2 - modulus * reciprocal_;
}

Word WordField::from(const Rational& x) const {
  const Word numerator = from(x.get_num());
  return x.get_den() == 1 ? numerator : multiply(numerator, inverse(from(x.get_den())));
}

Word WordField::power(Word a, Word exponent) const {
  Word result = exponent % 2 == 1 ? a : one_;
  while ((exponent /= 2) > 0) {
    a = multiply(a, a);
    if (exponent % 2 == 1) result = multiply(result, a);
  }
  return result;
}

Word WordField::inverse(Word a) const {
  if (a == 0) throw Failure("internal error: a division by zero modulo a prime");
  return power(a, modulus_ - 2);
}

std::vector<Word> fourier_primes(std::size_t count) {
  // A table of small counts asks for these again and again, and would spend a tenth of its time so.
  constexpr std::size_t kFew = 12;
  static const std::vector<Word> first = extended({}, kFew);
  return extended(first, count);
}

}  // namespace fermatml::counting
