#include "points/equations/tuples.hpp"

#include "fixtures.hpp"
#include "points/equations/arrangement.hpp"
#include "support/reference.hpp"

namespace fermatml::points {
namespace {

TEST(Tuples, AreIndexedInIncreasingOrder) {
  const Tuples tuples(4, 5);
  ASSERT_EQ(tuples.count(), 156U);
  Tuple tuple{0, 0, 0, 1};
  for (std::uint64_t index = 0; index < tuples.count(); ++index, tuples.advance(tuple)) {
    ASSERT_EQ(tuples.at(index), tuple);
    ASSERT_TRUE(index == 0 || tuples.at(index - 1) < tuple);
  }
}

TEST(Tuples, WithANonzeroSumAreOneMoreThanTheMlDegree) {
  int checked = 0;
  for (const auto& cell : testing::reference_cells("ml-degrees.tsv")) {
    if (cell.ml_degree > 20000) continue;
    const Tuples tuples(static_cast<int>(cell.n) + 1, cell.d.get_si());
    long paths = 0;
    for (std::uint64_t i = 0; i < tuples.count(); ++i) paths += !tuples.sums_to_zero(tuples.at(i));
    EXPECT_EQ(paths - 1, cell.ml_degree) << cell.n << " " << cell.d;
    ++checked;
  }
  EXPECT_GT(checked, 30);
}

TEST(Tuples, DecideVanishingExactly) {
  // Four fifth roots, with the two sixth roots that make up the missing 1: no union of polygons.
  const Tuples thirty(6, 31);
  EXPECT_TRUE(thirty.sums_to_zero({7, 13, 19, 25, 6, 26}));
  EXPECT_FALSE(thirty.sums_to_zero({7, 13, 19, 25, 6, 27}));
  // (1 - z)^3 for a root of order 10^4 has a modulus of 2.5e-10, which doubles leave in doubt.
  const Tuples fine(2, 10001);
  EXPECT_FALSE(fine.sums_to_zero({1, 5002, 5002, 5002, 3, 3, 3, 5004}));
  EXPECT_TRUE(fine.sums_to_zero({1, 5002, 5001, 2}));
}

TEST(Arrangement, AbsorbsPathsOnlyWhereTheDataSumsToZeroOnTheSupport) {
  const System system = make_system(3, "2,3,-7,7");
  EXPECT_EQ(paths_absorbed(system, {1, 2, 0, 0}), 0);
  EXPECT_EQ(paths_absorbed(system, {0, 0, 1, 2}), 2);
  EXPECT_EQ(paths_absorbed(system, {0, 0, 0, 0}), 1);
  EXPECT_EQ(paths_absorbed(make_system(3, "3,4,5,-6"), {0, 0, 0, 0}), 2);
  // The cubes and the fifth powers both sum to zero, which makes x = u a double point.
  const System twice =
      make_system(3, "-1,-1,-1,-1,-1,-1,-1,-1,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-3,-3,-4,5,6,6,-7");
  EXPECT_EQ(paths_absorbed(twice, Tuple(twice.size)), 3);
}

}  // namespace
}  // namespace fermatml::points
