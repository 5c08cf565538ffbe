#include "fermat/points/equations/tuples.hpp"

#include <map>
#include <numeric>
#include <random>
#include <set>

#include "fermat/points/equations/arrangement.hpp"
#include "fixtures.hpp"
#include "support/reference.hpp"

namespace fermatml::points {
namespace {

/// With each group's digits in order.
Digits expanded(const Tuple& tuple) {
  Digits digits;
  for (std::size_t i = 0; i < tuple.digits.size(); ++i) {
    digits.insert(digits.end(), tuple.counts[i], tuple.digits[i]);
  }
  return digits;
}

TEST(Tuples, AreIndexedInIncreasingOrder) {
  EXPECT_EQ(Tuples({1, 1, 1, 1}, 5).count(), 156U);
  for (const std::vector<long>& sizes : {std::vector<long>{1, 1, 1, 1}, {7}, {1, 3}, {2, 2, 4}}) {
    for (const long d : {2, 3, 5, 7}) {
      const Tuples tuples(sizes, d);
      Tuple tuple = tuples.at(0);
      for (std::uint64_t index = 0; index < tuples.count(); ++index, tuples.advance(tuple)) {
        ASSERT_EQ(tuples.at(index).digits, tuple.digits);
        ASSERT_EQ(tuples.at(index).counts, tuple.counts);
        ASSERT_TRUE(index == 0 || expanded(tuples.at(index - 1)) < expanded(tuple));
      }
    }
  }
}

TEST(Tuples, HaveTheOrbitsThatSortingAndScalingEveryTupleGives) {
  for (const std::vector<long>& sizes : {std::vector<long>{6}, {1, 4}, {2, 3}, {2, 2, 2}}) {
    for (const long d : {2, 3, 4, 5, 7}) {
      const Tuples all(std::vector<long>(std::accumulate(sizes.begin(), sizes.end(), 0L), 1), d);
      std::map<Digits, Integer> expected;
      for (std::uint64_t index = 0; index < all.count(); ++index) {
        std::set<Digits> images;
        Digits digits = all.at(index).digits;
        for (long turn = 1; turn < d; ++turn) {
          for (long& digit : digits) digit = digit == 0 ? 0 : digit % (d - 1) + 1;
          auto first = digits.begin();
          for (const long size : sizes) std::sort(first, first + size), first += size;
          images.insert(digits);
        }
        ++expected[*images.begin()];
      }
      const Tuples tuples(sizes, d);
      std::map<Digits, Integer> found;
      for (std::uint64_t index = 0; index < tuples.count(); ++index) {
        const Tuple tuple = tuples.at(index);
        if (tuples.is_first_of_orbit(tuple)) found[expanded(tuple)] += tuples.orbit_size(tuple);
      }
      EXPECT_EQ(found, expected) << d << " " << sizes[0];
    }
  }
}

TEST(StartRoots, WithANonzeroSumAreOneMoreThanTheMlDegree) {
  int checked = 0;
  for (const auto& cell : testing::reference_cells("ml-degrees.tsv")) {
    if (cell.ml_degree > 20000) continue;
    const Tuples tuples(std::vector<long>(cell.n + 1, 1), cell.d.get_si());
    const StartRoots roots(std::vector<Integer>(cell.n + 1, 1), cell.d.get_si());
    long paths = 0;
    for (std::uint64_t i = 0; i < tuples.count(); ++i) paths += !roots.sums_to_zero(tuples.at(i));
    EXPECT_EQ(paths - 1, cell.ml_degree) << cell.n << " " << cell.d;
    ++checked;
  }
  EXPECT_GT(checked, 30);
}

TEST(StartRoots, DecideVanishingExactly) {
  // Four fifth roots, with the two sixth roots that make up the missing 1: no union of polygons.
  const StartRoots thirty(std::vector<Integer>(6, 1), 31);
  EXPECT_TRUE(thirty.sums_to_zero(written_out({7, 13, 19, 25, 6, 26})));
  EXPECT_FALSE(thirty.sums_to_zero(written_out({7, 13, 19, 25, 6, 27})));
  // (1 - z)^3 for a root of order 10^4 has a modulus of 2.5e-10, which doubles leave in doubt.
  const StartRoots fine(std::vector<Integer>(8, 1), 10001);
  EXPECT_FALSE(fine.sums_to_zero(written_out({1, 5002, 5002, 5002, 3, 3, 3, 5004})));
  EXPECT_TRUE(fine.sums_to_zero(written_out({1, 5002, 5001, 2})));
  // The scales differ by 10^-40, in one class and in two.
  const Integer large = power(10, 40);
  for (const Integer& c : {Integer(large + 1), Integer((large + 1) * (large + 1))}) {
    const Integer other = c == large + 1 ? large : large * large;
    const StartRoots close({c, other, c, other}, 3);
    EXPECT_FALSE(close.sums_to_zero(written_out({1, 2, 0, 0})));
    EXPECT_TRUE(close.sum(written_out({1, 2, 0, 0})).upper() < 2e-40);
    EXPECT_TRUE(close.sums_to_zero(written_out({1, 2, 2, 1})));
  }
}

// Exact arithmetic against balls, for powers of roots from classes that merge in those powers.
TEST(StartRoots, DecideTheSumsOfTheirPowersAsBallsSuggest) {
  std::mt19937 random(3);
  int vanishing = 0;
  for (int draw = 0; draw < 1500; ++draw) {
    const long m = 1 + static_cast<long>(random() % 12);
    const long exponent = static_cast<long>(random() % (2 * m + 1));
    std::vector<Integer> c;
    Digits digits;
    std::vector<GaussianRational> factors;
    const auto base = static_cast<long>(2 + random() % 5);
    for (int i = 0; i < 3; ++i) {
      c.emplace_back(power(base, random() % 2 * ((m + 1) / 2)) * (random() % 3 == 0 ? -1 : 1));
      digits.push_back(1 + static_cast<long>(random() % m));
      factors.push_back({static_cast<long>(random() % 3), static_cast<long>(random() % 2)});
    }
    const StartRoots roots(c, m + 1);
    const auto power_of = [&](int i) {
      return 1 / raise(roots.scale(i, 300) * Ball::root_of_unity(digits[i] - 1, m, 300), exponent);
    };
    const Ball two = Ball(factors[0], 300) * power_of(0) + Ball(factors[1], 300) * power_of(1);
    // The last factor cancels the others if a multiple of 1/1440 can.
    const Complex needed = (two / power_of(2) * -1440).approximate();
    factors[2] = {Rational(std::round(needed.re)) / 1440, Rational(std::round(needed.im)) / 1440};
    const bool zero = (two + Ball(factors[2], 300) * power_of(2)).upper() < 0x1p-150;
    ASSERT_EQ(roots.vanishes(digits, factors, exponent), zero) << draw;
    vanishing += zero ? 1 : 0;
  }
  EXPECT_GT(vanishing, 300);
  EXPECT_LT(vanishing, 1200);
}

TEST(Arrangement, AbsorbsPathsOnlyWhereTheDataSumsToZeroOnTheSupport) {
  const System system = make_system(3, "2,3,-7,7");
  EXPECT_EQ(paths_absorbed(system, written_out({1, 2, 0, 0})), 0);
  EXPECT_EQ(paths_absorbed(system, written_out({0, 0, 1, 2})), 2);
  EXPECT_EQ(paths_absorbed(system, written_out({0, 0, 0, 0})), 1);
  EXPECT_EQ(paths_absorbed(make_system(3, "3,4,5,-6"), written_out({0, 0, 0, 0})), 2);
  // The cubes and the fifth powers both sum to zero, which makes x = u a double point.
  const System twice =
      make_system(3, "-1,-1,-1,-1,-1,-1,-1,-1,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-3,-3,-4,5,6,6,-7");
  EXPECT_EQ(paths_absorbed(twice, twice.tuples.origin()), 3);
}

}  // namespace
}  // namespace fermatml::points
