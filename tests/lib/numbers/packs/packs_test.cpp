#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "numbers/double_double.hpp"
#include "numbers/exact.hpp"
#include "numbers/packs/portable.hpp"

// The other vector units need flags of their own. The tests of each folder with code on packs
// compare them with this one.
namespace fermatml {
namespace {

using Lanes = Pack<Portable>;

TEST(VectorUnitList, EndsWithThePortableOne) {
  EXPECT_EQ(name_of(supported_vector_units().back()), "portable");
  EXPECT_TRUE(std::ranges::is_sorted(supported_vector_units()));
}

TEST(Packs, KeepTheirLanesApart) {
  Lanes x = 0.0;
  for (int lane = 0; lane < Lanes::kLanes; ++lane) x.set(lane, lane == 5 ? NAN : lane - 3.0);
  const Lanes result = if_less(x, 2.0, root(absolute(x)) / 4.0, 7.0);
  for (int lane = 0; lane < Lanes::kLanes; ++lane) {
    EXPECT_EQ(result.get(lane), lane < 5 ? std::sqrt(std::abs(lane - 3.0)) / 4 : 7);
  }
  EXPECT_EQ(fused(Lanes(1 + 0x1p-30), 1 - 0x1p-30, -1.0).get(7), -0x1p-60);
}

TEST(DoubleDoubles, StayWithinTheirStatedErrors) {
  std::mt19937_64 random(7);
  std::uniform_real_distribution<double> fraction(-1, 1);
  const auto any = [&] {
    const double high = std::ldexp(fraction(random), static_cast<int>(random() % 9));
    return Split{high, high * fraction(random) * 0x1p-54};
  };
  const auto exact = [](const Split& x) { return Rational(Rational(x.high) + x.low); };
  const Rational v2 = 0x1p-106;
  for (int trial = 0; trial < 2000; ++trial) {
    const Split p = any();
    const Split q = trial % 4 == 0 ? Split{-p.high, p.low / 3} : any();
    const DoubleDouble<Lanes> a(p), b(q);
    const Rational x = exact(p), y = exact(q);
    const int lane = trial % Lanes::kLanes;
    ASSERT_LE(abs(exact((a + b).get(lane)) - (x + y)), 4 * v2 * (abs(x) + abs(y)));
    ASSERT_LE(abs(exact((a - b).get(lane)) - (x - y)), 4 * v2 * (abs(x) + abs(y)));
    ASSERT_LE(abs(exact((a * b).get(lane)) - x * y), 7 * v2 * abs(x * y));
    ASSERT_LE(abs(exact(reciprocal(a).get(lane)) - 1 / x), 9 * v2 / abs(x));
  }
}

}  // namespace
}  // namespace fermatml
