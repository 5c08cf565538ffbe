#include <gtest/gtest.h>

#include <random>

#include "numbers/balls/ball.hpp"
#include "numbers/balls/real_ball.hpp"
#include "numbers/balls/scalars.hpp"
#include "numbers/double_ball.hpp"
#include "numbers/gaussian.hpp"

namespace fermatml {
namespace {

Rational value_of(const Dyadic& x) {
  return x.exponent < 0 ? Rational(Rational(x.mantissa) >> -x.exponent)
                        : Rational(x.mantissa << x.exponent);
}

TEST(BitLengths, IgnoreTheSign) {
  EXPECT_EQ(bit_length(0), 1);
  EXPECT_EQ(bit_length(-255), 8);
  EXPECT_EQ(bit_length(power(2, 500)), 501);
}

TEST(Balls, CarryTheirPrecision) {
  const RealBall low = 1 / RealBall(3, 80);
  const RealBall high = 1 / RealBall(3, 800);
  EXPECT_NEAR(low.accuracy(), 80, 3);
  EXPECT_NEAR(high.accuracy(), 800, 3);
  EXPECT_NEAR((2 * high.root(5).log()).accuracy(), 800, 12);
  EXPECT_EQ((low + high).bits(), 800);
  EXPECT_EQ(hull(low, 1).bits(), 80);
  EXPECT_TRUE((1 / low.centre(300)).accuracy() > 290);

  Ball z = Ball::root_of_unity(1, 7, 500);
  EXPECT_TRUE((raise(z, 7) - 1).upper() < Bound::power_of_two(-490));
  z = Ball(2, 100);
  EXPECT_EQ(z.times_power_of_two(-3).bits(), 100);
  EXPECT_FALSE((1 / (z - 2)).finite());
}

TEST(Balls, HoldTheExactResult) {
  std::mt19937 random(5);
  const auto any = [&] { return Rational(Rational(1 + random() % 1000) / (1 + random() % 1000)); };
  for (int trial = 0; trial < 200; ++trial) {
    const GaussianRational a{any(), -any()}, b{any(), any()};
    const Ball result = raise(Ball(a, 70), 5) / Ball(b, 70) + Ball(a, 70) * Ball(b, 70);
    ASSERT_TRUE(contains({result}, {Ball(raised(a, 5) / b + a * b, 400)}));

    const RealBall x = RealBall(a.re.get_num(), 70) / RealBall(a.re.get_den(), 70);
    const RealBall same = raise(x.root(3), 3);
    ASSERT_LE(value_of(same.low_end().exact_centre()), a.re);
    ASSERT_GE(value_of(same.high_end().exact_centre()), a.re);
    ASSERT_FALSE((same - x).positive() || (same - x).negative());
  }
}

TEST(Floats, KeepTheBitsAndTheRangeOfTheirOperands) {
  const FloatComplex z = to_float(Ball(GaussianRational{Rational(1, 3), power(10, 9000)}, 300));
  const Ball one = to_ball(raise(z, 5) * inverse(raise(z, 4) * z), 300);
  EXPECT_TRUE((one - 1).upper() < Bound::power_of_two(-290));
  EXPECT_EQ(Float(Wide(0.1L), 200).wide().value, 0.1L);
}

TEST(DoubleBalls, HoldTheExactResult) {
  std::mt19937_64 random(3);
  const auto any = [&] {
    return std::ldexp(static_cast<double>(random() >> 11), static_cast<int>(random() % 80) - 90);
  };
  const auto holds = [](const DoubleBall& interval, const Rational& value) {
    return interval.low_end().approximate() <= value && value <= interval.high_end().approximate();
  };
  for (int trial = 0; trial < 2000; ++trial) {
    const double a = any(), b = any(), c = any();
    const Rational x = a, y = b, z = c;
    ASSERT_TRUE(
        holds((DoubleBall(a) * b - c) / (DoubleBall(a) / c + b), (x * y - z) / (x / z + y)));
    ASSERT_TRUE(holds(raise(DoubleBall(a).root(5), 5), x));
    ASSERT_TRUE(holds(hull(DoubleBall(a) * b, DoubleBall(c)), x * y));
    const long double logarithm = std::log(static_cast<long double>(a) * b);
    const DoubleBall enclosed = (DoubleBall(a) * b).log();
    ASSERT_TRUE(enclosed.low_end().approximate() < logarithm &&
                logarithm < enclosed.high_end().approximate());
  }
  EXPECT_FALSE((DoubleBall(1e200) * 1e200 - 1).positive());
  EXPECT_FALSE((1 / hull(DoubleBall(-1), DoubleBall(3))).finite());
}

}  // namespace
}  // namespace fermatml
