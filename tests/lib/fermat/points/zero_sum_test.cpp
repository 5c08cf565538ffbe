#include <numbers>

#include "fermat/points/zero_sum/root_sums.hpp"
#include "fixtures.hpp"
#include "numbers/gaussian.hpp"

namespace fermatml::points {
namespace {

/// Compares the exact test with doubles on every tuple, and returns how many sums are zero.
long vanishing_sums(long d, const ComplexData& radicands, const std::vector<long>& sizes) {
  const Tuples tuples = Tuples::without_zeros(sizes, d);
  ComplexData slots;
  for (std::size_t g = 0; g < sizes.size(); ++g) slots.resize(tuples.groups()[g].end, radicands[g]);
  const RootSums sums(slots, d);
  Coordinates roots;
  for (const auto& [re, im] : slots) {
    roots.push_back(std::pow(std::complex(re.get_d(), im.get_d()), 1 / static_cast<double>(d)));
  }
  long zeros = 0;
  Integer total;
  Tuple tuple = tuples.at(0);
  for (std::uint64_t index = 0; index < tuples.count(); ++index, tuples.advance(tuple)) {
    if (index % 7 == 0) {
      EXPECT_EQ(tuples.at(index).digits, tuple.digits);
    }
    if (tuples.is_first_of_orbit(tuple)) total += tuples.orbit_size(tuple);
    std::complex<double> sum = 0;
    for (std::size_t i = 0; i < roots.size(); ++i) {
      const double turns = static_cast<double>(tuple.digits[i] - 1) / static_cast<double>(d);
      sum += roots[i] *
             std::polar<double>(static_cast<double>(tuple.counts[i]), 2 * std::numbers::pi * turns);
    }
    if (std::abs(sum) > 0.3) continue;
    EXPECT_EQ(sums.vanishes(tuple), std::abs(sum) < 1e-11) << "d = " << d << ", tuple " << index;
    zeros += std::abs(sum) < 1e-11 ? 1 : 0;
  }
  EXPECT_EQ(total, tuples.total_size());
  return zeros;
}

TEST(RootSums, FindRelationsThatNoRationalFactorShows) {
  // 1 + i, sqrt 2, sqrt -3 and sqrt 5 are sums of roots of unity.
  EXPECT_GT(vanishing_sums(4, {{-4}, {1}}, {1, 2}), 0);
  EXPECT_GT(vanishing_sums(8, {{16}, {1}}, {1, 2}), 0);
  EXPECT_GT(vanishing_sums(6, {{-27}, {1}}, {1, 2}), 0);
  EXPECT_GT(vanishing_sums(10, {{3125}, {1}}, {1, 4}), 0);
  // (2 + i)^3 = 2 + 11 i, and i^3 = -i.
  EXPECT_GT(vanishing_sums(3, {{2, 11}, {8}, {0, -1}}, {1, 1, 1}) +
                vanishing_sums(3, {{-2, -11}, {8}, {0, -1}}, {1, 1, 1}),
            0);
  // A Gauss sum of order 4 modulo 5 has the fourth power -15 + 20 i, or its conjugate.
  EXPECT_GT(vanishing_sums(20, {raised({-15, 20}, 5), {1}}, {1, 4}), 0);
  EXPECT_GT(vanishing_sums(20, {{1}, raised(GaussianRational{1} / GaussianRational{-15, -20}, 5)},
                           {1, 4}),
            0);
}

TEST(RootSums, KeepClassesApart) {
  EXPECT_EQ(vanishing_sums(3, {{1}, {-1}, {2}, {-2}}, {1, 1, 1, 1}), 3);
  EXPECT_EQ(vanishing_sums(2, {{1}, {2}, {3}, {6}}, {1, 1, 1, 1}), 0);
  // This has the modulus 1, and is no root of unity.
  EXPECT_EQ(vanishing_sums(12, {{Rational(3, 5), Rational(4, 5)}, {1}}, {1, 3}), 0);
}

}  // namespace
}  // namespace fermatml::points
