#include "fermat/counting/arithmetic/radical.hpp"

#include <cmath>

namespace fermatml::counting {

Integer product(const Primes& primes) {
  Integer r = 1;
  for (const long p : primes) r *= p;
  return r;
}

double log2_of(const Integer& x) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, x.get_mpz_t());
  return std::log2(mantissa) + static_cast<double>(exponent);
}

}  // namespace fermatml::counting
