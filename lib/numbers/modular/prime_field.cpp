#include "numbers/modular/prime_field.hpp"

#include <algorithm>
#include <vector>

#include "base/error.hpp"
#include "numbers/modular/primes.hpp"

namespace fermatml::modular {

PrimeField::PrimeField(Word modulus)
    : modulus_(modulus),
      reciprocal_(modulus),
      one_(-modulus % modulus),
      one_squared_(DoubleWord{one_} * one_ % modulus) {
  if (modulus % 2 == 0) throw Failure("internal error: a prime field with an even modulus");
  // An odd number is its own inverse modulo 8, and each Newton step doubles the bits.
  for (int bits = 3; bits < 64; bits *= 2) reciprocal_ *= 2 - modulus * reciprocal_;
}

Word PrimeField::from(const Rational& x) const {
  const Word numerator = from(x.get_num());
  return x.get_den() == 1 ? numerator : multiply(numerator, inverse(from(x.get_den())));
}

Word PrimeField::power(Word a, Word exponent) const {
  Word result = exponent % 2 == 1 ? a : one_;
  while ((exponent /= 2) > 0) {
    a = multiply(a, a);
    if (exponent % 2 == 1) result = multiply(result, a);
  }
  return result;
}

Word PrimeField::inverse(Word a) const {
  if (a == 0) throw Failure("internal error: a division by zero modulo a prime");
  return power(a, modulus_ - 2);
}

// g^((modulus - 1) / order) has an order that divides `order`, and that very order if g generates
// the units. The least g that serves is small.
Word PrimeField::root_of_unity(long order) const {
  if ((modulus_ - 1) % order != 0) throw Failure("internal error: a field lacks a root of unity");
  const std::vector<long> primes = prime_factors(order);
  for (Word g = one_;; g = add(g, one_)) {
    const Word root = power(g, (modulus_ - 1) / order);
    const auto too_soon = [&](long p) { return power(root, order / p) == one_; };
    if (std::none_of(primes.begin(), primes.end(), too_soon)) return root;
  }
}

std::vector<Word> PrimeField::roots_of_unity(long order) const {
  const Word root = root_of_unity(order);
  std::vector<Word> powers(order, one_);
  for (long k = 1; k < order; ++k) powers[k] = multiply(powers[k - 1], root);
  return powers;
}

}  // namespace fermatml::modular
