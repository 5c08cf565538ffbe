#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "base/error.hpp"
#include "base/threads.hpp"
#include "fermat/counting/arithmetic/radical.hpp"
#include "fermat/counting/arithmetic/remainders.hpp"
#include "support/errors.hpp"

namespace fermatml::counting {
namespace {

TEST(PrimeFactors, AreThoseUpToTheBound) {
  for (const Integer& cofactor : {Integer(1), power(1000003, 5)}) {
    for (long m = 1; m < 300; ++m) {
      for (const long bound : {2, 5, 12, 49, 300}) {
        Primes expected;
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
    EXPECT_EQ(prime >> kModulusBits, 1U);
  }
}

TEST(SeriesRing, MultipliesAsIntegersDoOnBothSidesOfTheCrossover) {
  const WordField field(fourier_primes(1)[0]);
  SeriesRing ring(field);
  std::mt19937_64 random(1);
  const auto check = [&](const WordSeries& a, const WordSeries& b) {
    WordSeries product = a;
    ring.multiply(product, &a == &b ? product : b);
    for (std::size_t k = 0; k < a.size(); ++k) {
      Integer sum;
      for (std::size_t i = 0; i <= k; ++i)
        sum += Integer(field.value(a[i])) * field.value(b[k - i]);
      ASSERT_EQ(product[k], field.from(sum)) << a.size() << " " << k;
    }
  };
  for (const std::size_t length : {1UL, 2UL, 17UL, kFourierLength - 1, kFourierLength, 300UL}) {
    WordSeries dense(length);
    for (Word& x : dense) x = random() % field.modulus();
    // These make the largest sums of products.
    const WordSeries largest(length, field.modulus() - 1);
    check(dense, dense);
    check(dense, largest);
    check(largest, largest);
    check(dense, WordSeries(length));
  }
}

// a is dense and b has few terms, so that the product is quick to check at any length.
void expect_sparse_product(const WordField& field, std::size_t length) {
  std::mt19937_64 random(length);
  WordSeries a(length), b(length), product(length), square(length);
  for (Word& x : a) x = random() % field.modulus();
  for (const std::size_t shift : {0UL, 1UL, length / 3, length / 2, length - 1}) {
    b[shift] = random() % field.modulus();
  }
  for (std::size_t shift = 0; shift < length; ++shift) {
    for (std::size_t i = 0; b[shift] != 0 && i + shift < length; ++i) {
      product[i + shift] = field.add(product[i + shift], field.multiply(a[i], b[shift]));
      square[i + shift] = field.add(square[i + shift], field.multiply(b[i], b[shift]));
    }
  }
  SeriesRing ring(field);
  ring.multiply(a, b);
  EXPECT_TRUE(a == product) << length;
  ring.multiply(b, b);
  EXPECT_TRUE(b == square) << length;
}

// With an NTL that has no threads, this fails if a product touches any of NTL's static objects.
TEST(SeriesRing, MultipliesOnManyThreadsAtOnceOnBothSidesOfTheBlockLength) {
  const std::vector<std::size_t> lengths{
      257, 1000, 5000, kLongestBlock, kLongestBlock + 1, 2 * kLongestBlock, 3 * kLongestBlock + 7};
  const std::vector<Word> primes = fourier_primes(4 * lengths.size());
  parallel_for(primes.size(), 4,
               [&](std::size_t i) { expect_sparse_product(WordField(primes[i]), lengths[i / 4]); });
}

TEST(Remainders, RecoverIntegersForAnyNumberOfPrimes) {
  gmp_randclass random(gmp_randinit_default);
  for (long bits = 1; bits < 1200; bits += 29) {
    const Integer bound = power(2, bits) - 1;
    const std::vector<Integer> values{0, bound, random.get_z_range(bound)};
    const auto images = [&](const WordField& field) {
      return WordSeries{field.from(values[0]), field.from(values[1]), field.from(values[2])};
    };
    EXPECT_EQ(from_remainders(3, bound, Context(), images), values);
  }
}

TEST(Remainders, CatchOneWrongImage) {
  const Word faulty = fourier_primes(2)[1];
  const auto images = [&](const WordField& field) {
    return WordSeries{field.from(Word{field.modulus() == faulty ? 8U : 7U})};
  };
  EXPECT_ERROR(from_remainders(1, power(10, 60), Context(), images), Failure, "fails its check");
}

}  // namespace
}  // namespace fermatml::counting
