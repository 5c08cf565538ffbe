#include "fermat/counting/arithmetic/radical.hpp"

#include <cmath>

namespace fermatml::counting {

Primes prime_factors(const Integer& m, long bound) {
  Primes primes;
  Integer rest = m;
  // Candidates are 2, 3 and the numbers prime to 6. A composite one cannot divide the rest.
  for (long p = 2; p <= bound && rest > 1; p += p == 2 ? 1 : p % 6 == 1 ? 4 : 2) {
    if (rest.fits_slong_p()) {
      const long small = rest.get_si();
      if (small / p < p) {
        if (small <= bound) primes.push_back(small);
        break;
      }
      if (small % p != 0) continue;
    } else if (mpz_divisible_ui_p(rest.get_mpz_t(), p) == 0) {
      continue;
    }
    primes.push_back(p);
    mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), Integer(p).get_mpz_t());
  }
  return primes;
}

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
