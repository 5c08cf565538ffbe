#include "numbers/modular/prime_field.hpp"

#include "base/error.hpp"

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

}  // namespace fermatml::modular
