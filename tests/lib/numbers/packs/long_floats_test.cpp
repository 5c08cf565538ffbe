#include "numbers/packs/long_floats.hpp"

#include <gtest/gtest.h>

#include <array>
#include <random>

#include "numbers/balls/long_float.hpp"
#include "numbers/packs/portable.hpp"

namespace fermatml {
namespace {

TEST(LongFloats, AgreeWithArbInEveryLane) {
  using Math = LongFloats<Pack<Portable>>;
  std::mt19937_64 generator(3);
  for (const long bits : {100L, 777L, 3000L}) {
    const Math math(bits);
    const auto random_ball = [&] {
      const auto part = [&] {
        return Rational(static_cast<long>(generator() % 2001) - 1000) / 997;
      };
      return Ball(GaussianRational{part(), part() + 2}, 2 * bits)
          .times_power_of_two(static_cast<long>(generator() % 200) - 100);
    };
    for (int trial = 0; trial < 3; ++trial) {
      std::array<Balls, 3> exact;
      std::array<Math::Number, 3> given;
      for (int lane = 0; lane < Math::kLanes; ++lane) {
        exact[0].push_back(random_ball());
        exact[1].push_back(lane == 1 ? Ball(3, 2 * bits) : random_ball());
        // One lane is zero, and in one the sum cancels.
        exact[2].push_back(lane == 2   ? Ball(0)
                           : lane == 3 ? exact[0][3] * exact[1][3]
                                       : random_ball());
        for (int k = 0; k < 3; ++k)
          math.put(given[k], lane, LongFloat(exact[k][lane], Math::digits_for(bits)).view());
      }
      Math::Number sum;
      Math::Number product;
      Math::Number fused;
      Math::Number inverse;
      math.add(sum, given[0], given[2]);
      math.multiply(product, given[0], given[1]);
      math.multiply_subtract(fused, given[0], given[1], given[2]);
      math.invert(inverse, given[0]);
      for (int lane = 0; lane < Math::kLanes; ++lane) {
        const auto expect = [&](const Math::Number& found, const Ball& value, const Bound& size) {
          std::vector<Complex> digits(kMostDigits);
          const Ball error = to_ball(Math::take(found, lane, digits.data()), 2 * bits) - value;
          EXPECT_LT(error.upper(), size * Bound::power_of_two(-bits)) << bits << " " << lane;
        };
        const Ball& a = exact[0][lane];
        const Ball ab = a * exact[1][lane];
        const Ball& c = exact[2][lane];
        expect(sum, a + c, a.upper() + c.upper());
        expect(product, ab, ab.upper());
        expect(fused, c - ab, ab.upper() + c.upper());
        expect(inverse, 1 / a, (1 / a).upper());
      }
    }
  }
}

}  // namespace
}  // namespace fermatml
