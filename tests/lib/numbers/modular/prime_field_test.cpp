#include "numbers/modular/prime_field.hpp"

#include <gtest/gtest.h>

#include <random>
#include <set>

#include "base/error.hpp"
#include "support/errors.hpp"

namespace fermatml::modular {
namespace {

TEST(PrimeField, ComputesAsIntegersDo) {
  std::mt19937_64 random(1);
  for (const Word p : {3UL, 101UL, 2147483647UL, (1UL << 60) - 93}) {
    const PrimeField field(p);
    for (int trial = 0; trial < 200; ++trial) {
      const Word x = trial == 0 ? p - 1 : random();
      const Word y = trial < 2 ? p - 1 : random();
      const Word a = field.from(x);
      const Word b = field.from(y);
      EXPECT_EQ(field.value(a), x % p);
      EXPECT_EQ(field.add(a, b), field.from(Integer(Integer(x) + y)));
      EXPECT_EQ(field.subtract(a, b), field.from(Integer(Integer(x) - y)));
      EXPECT_EQ(field.negative(a), field.from(Integer(-Integer(x))));
      EXPECT_EQ(field.value(field.multiply(a, b)), Integer(x) * y % p);
      EXPECT_EQ(field.value(field.power(a, trial)), power(x, trial) % p);
      if (b == 0) continue;
      EXPECT_EQ(field.multiply(field.from(Rational(Rational(x) / y)), b), a);
    }
  }
}

TEST(PrimeField, ReducesTheLongestSumOfProducts) {
  const PrimeField field((1UL << 60) - 93);
  const Word largest = field.modulus() - 1;
  EXPECT_EQ(field.reduce_sum(DoubleWord{largest} * largest * 256),
            field.multiply(field.multiply(largest, largest), field.from(Word{256})));
}

TEST(PrimeField, HasRootsOfUnityOfEveryOrderThatDivides) {
  const PrimeField field(2521);
  for (long order = 1; order <= 2520; ++order) {
    if (2520 % order != 0) continue;
    const std::vector<Word> roots = field.roots_of_unity(order);
    EXPECT_EQ(std::set(roots.begin(), roots.end()).size(), static_cast<std::size_t>(order));
    EXPECT_EQ(field.power(field.root_of_unity(order), order), field.one());
  }
  EXPECT_ERROR(field.root_of_unity(11), Failure, "lacks a root");
}

TEST(PrimeField, RefusesWhatItCannotDo) {
  EXPECT_ERROR(PrimeField(7).from(Rational(1, 14)), Failure, "division by zero");
  EXPECT_ERROR(PrimeField(2).one(), Failure, "even modulus");
}

}  // namespace
}  // namespace fermatml::modular
