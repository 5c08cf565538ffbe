#include "numbers/modular/cyclotomic.hpp"

#include <gtest/gtest.h>

#include <complex>
#include <numbers>
#include <random>

#include "numbers/exact.hpp"

namespace fermatml::modular {
namespace {

// A sum of at most six roots of these orders is zero or far above the rounding error.
TEST(Cyclotomic, AgreesWithFloatingPointOnShortSums) {
  std::mt19937_64 random(1);
  int zeros = 0;
  for (const long order : {1, 2, 3, 4, 6, 9, 10, 12, 30}) {
    const Cyclotomic cyclotomic(order);
    Cyclotomic::Scratch<long> scratch;
    for (int trial = 0; trial < 600; ++trial) {
      std::vector<RootTerm<long>> terms(trial % 7);
      std::complex<double> sum;
      for (auto& [exponent, coefficient] : terms) {
        exponent = static_cast<long>(random() % order);
        coefficient = random() % 2 == 0 ? 1 : -1;
        sum += std::polar(1.0, 2 * std::numbers::pi * exponent / order) * (1.0 * coefficient);
      }
      EXPECT_EQ(cyclotomic.vanishes(terms, scratch), std::abs(sum) < 1e-9) << order << " " << trial;
      zeros += !terms.empty() && std::abs(sum) < 1e-9 ? 1 : 0;
    }
  }
  EXPECT_GT(zeros, 300);
}

TEST(Cyclotomic, TakesHugeOrdersAndExactCoefficients) {
  // The shortest vanishing sum that is no union of regular polygons.
  const long step = 1L << 40;
  const Cyclotomic cyclotomic(30 * step);
  std::vector<RootTerm<Rational>> terms;
  for (const long k : {5, 6, 12, 18, 24, 25}) terms.push_back({k * step + 1, Rational(1, 3)});
  EXPECT_TRUE(cyclotomic.vanishes(terms));
  terms[0].coefficient += Rational(1, power(10, 50));
  EXPECT_FALSE(cyclotomic.vanishes(terms));
}

}  // namespace
}  // namespace fermatml::modular
