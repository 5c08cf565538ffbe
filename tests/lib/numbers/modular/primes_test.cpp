#include "numbers/modular/primes.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

namespace fermatml::modular {
namespace {

TEST(PrimeFactors, AreThoseUpToTheBound) {
  for (const Integer& cofactor : {Integer(1), power(1000003, 5)}) {
    for (long m = 1; m < 300; ++m) {
      for (const long bound : {2, 5, 12, 49, 300}) {
        std::vector<long> expected;
        for (long p = 2; p <= bound; ++p) {
          if (m % p == 0 && mpz_probab_prime_p(Integer(p).get_mpz_t(), 5) != 0)
            expected.push_back(p);
        }
        EXPECT_EQ(prime_factors(m * cofactor, bound), expected) << m << " " << bound;
      }
    }
  }
}

TEST(FourierPrimes, AreDistinctPrimesOfTheRightShape) {
  const std::vector<Word> primes = fourier_primes(200);
  EXPECT_EQ(std::adjacent_find(primes.begin(), primes.end(), std::less_equal()), primes.end());
  for (const Word prime : primes) {
    EXPECT_NE(mpz_probab_prime_p(Integer(prime).get_mpz_t(), 10), 0);
    EXPECT_EQ(prime % (Word{1} << 32), 1U);
    EXPECT_EQ(prime >> kFourierPrimeBits, 1U);
  }
}

TEST(IsPrime, RejectsStrongPseudoprimes) {
  for (const long composite : {-7L, 0L, 1L, 561L, 2047L, 3215031751L, 3825123056546413051L}) {
    EXPECT_FALSE(is_prime(composite)) << composite;
  }
  for (const long prime : {2L, 3L, 32003L, 2147483647L, (1L << 60) - 93}) {
    EXPECT_TRUE(is_prime(prime)) << prime;
  }
}

TEST(Totient, CountsTheUnits) {
  for (long m = 1; m < 200; ++m) {
    long units = 0;
    for (long k = 0; k < m; ++k) units += std::gcd(k, m) == 1 ? 1 : 0;
    EXPECT_EQ(totient(m), units) << m;
  }
}

}  // namespace
}  // namespace fermatml::modular
