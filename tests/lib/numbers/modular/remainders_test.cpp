#include "numbers/modular/remainders.hpp"

#include <gtest/gtest.h>

#include "base/error.hpp"
#include "numbers/modular/primes.hpp"
#include "support/errors.hpp"

namespace fermatml::modular {
namespace {

TEST(ChineseRemainders, RecoverEveryResidueOfSmallPrimes) {
  const ChineseRemainders remainders({7, 2, 5});
  EXPECT_EQ(remainders.modulus(), 70);
  for (Word x = 0; x < 70; ++x) {
    EXPECT_EQ(remainders.combine(std::vector<Word>{x % 7, x % 2, x % 5}), x);
  }
  EXPECT_EQ(ChineseRemainders({11}).combine(std::vector<Word>{10}), 10);
  EXPECT_ERROR(ChineseRemainders({3, 5, 3}).modulus(), Failure, "used twice");
}

TEST(Remainders, RecoverIntegersForAnyNumberOfPrimes) {
  gmp_randclass random(gmp_randinit_default);
  for (long bits = 1; bits < 1200; bits += 29) {
    const Integer bound = power(2, bits) - 1;
    const std::vector<Integer> values{0, bound, random.get_z_range(bound)};
    const auto images = [&](const PrimeField& field) {
      return std::vector<Word>{field.from(values[0]), field.from(values[1]), field.from(values[2])};
    };
    EXPECT_EQ(from_remainders(3, bound, Context(), images), values);
  }
}

TEST(Remainders, CatchOneWrongImage) {
  const Word faulty = fourier_primes(2)[1];
  const auto images = [&](const PrimeField& field) {
    return std::vector<Word>{field.from(Word{field.modulus() == faulty ? 8U : 7U})};
  };
  EXPECT_ERROR(from_remainders(1, power(10, 60), Context(), images), Failure, "fails its check");
}

}  // namespace
}  // namespace fermatml::modular
