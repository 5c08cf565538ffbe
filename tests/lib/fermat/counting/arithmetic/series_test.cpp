#include "fermat/counting/arithmetic/series.hpp"

#include <gtest/gtest.h>

#include <random>

#include "base/threads.hpp"

namespace fermatml::counting {
namespace {

TEST(SeriesRing, MultipliesAsIntegersDoOnBothSidesOfTheCrossover) {
  const PrimeField field(modular::fourier_primes(1)[0]);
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
void expect_sparse_product(const PrimeField& field, std::size_t length) {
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
void expect_products_on_threads(const std::vector<std::size_t>& lengths) {
  const std::vector<Word> primes = modular::fourier_primes(4 * lengths.size());
  parallel_for(primes.size(), 4, [&](std::size_t i) {
    expect_sparse_product(PrimeField(primes[i]), lengths[i / 4]);
  });
}

TEST(SeriesRing, MultipliesOnManyThreadsAtOnce) { expect_products_on_threads({257, 1000, 5000}); }

TEST(LongSeriesRing, MultipliesOnBothSidesOfTheBlockLength) {
  expect_products_on_threads(
      {kLongestBlock, kLongestBlock + 1, 2 * kLongestBlock, 3 * kLongestBlock + 7});
}

}  // namespace
}  // namespace fermatml::counting
