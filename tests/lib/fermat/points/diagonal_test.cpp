#include <random>

#include "fermat/counting/counting.hpp"
#include "fermat/strategies/degree.hpp"
#include "fixtures.hpp"
#include "support/diagonal_samples.hpp"

namespace fermatml::points {
namespace {

TEST(DiagonalPoints, AgreeWithCountingAndTheKernelOnASeededSweep) {
  std::vector<Problem> problems{make_problem(5, "4,4,-1"), make_problem(9, "16,16,1"),
                                make_problem(7, "27,27,-1"), make_problem(11, "3125,1,1,1")};
  std::mt19937 random(11);
  for (int draw = 0; draw < 8; ++draw) {
    for (long d = 2; d <= 13; ++d) {
      problems.push_back(testing::seeded_diagonal(d,
                                                  3 + draw % (d <= 3   ? 4
                                                              : d <= 7 ? 3
                                                                       : 2),
                                                  random));
    }
  }
  int by_kernel = 0;
  for (const Problem& problem : problems) {
    SCOPED_TRACE(problem.describe());
    const System system(problem, default_data(problem, {}), *supported_routines().front());
    const Tally tally = Census(system, {}).tally();
    EXPECT_TRUE(tally.proved);
    EXPECT_EQ(tally.simple, counting::ml_degree(problem, {}));
    EXPECT_EQ(tally.simple, count_certified(problem, {}));
    if (fermatml::estimated_cost(problem, Strategy::random_data_difference).seconds() > 0.02)
      continue;
    EXPECT_EQ(tally.simple, ml_degree(problem, Method{Strategy::random_data_difference}, {}));
    ++by_kernel;
  }
  EXPECT_GT(by_kernel, 50);
}

TEST(DiagonalPoints, AreAllFoundForCoefficientsOfAnySize) {
  for (const auto& [d, c, count] : {std::tuple{3, "1,1e50,-1e-30,7", 39},
                                    {2, "1,-1e400,3", 6},
                                    {7, "1e-300,1,-1e300", 56},
                                    {4, "1,1.0000000000000000000000000000001,-1", 19}}) {
    const Problem problem = make_problem(d, c);
    const System system(problem, default_data(problem, {}), *supported_routines().front());
    const Tally tally = Census(system, {}).tally();
    EXPECT_TRUE(tally.proved) << c;
    EXPECT_EQ(tally.simple, count) << c;
  }
}

TEST(DiagonalPoints, IncludeAMultiplePointOnDoubleRootsOfUnequalEntries) {
  // For d = 2 and x = (1, 2, 3, -1), the first three coordinates have the same c_i x_i. They are
  // on double roots for u_i = x_i / 2, and 1 + 2 - 3 = 0 makes two of their 8 signs cancel.
  const System system = make_diagonal(2, "6,3,2,-36", "1,2,3,4");
  const Census census(system, {});
  EXPECT_TRUE(census.tally().proved);
  ASSERT_EQ(census.special_points().size(), 1U);
  EXPECT_EQ(census.special_points()[0].multiplicity, 5);
  EXPECT_DOUBLE_EQ(census.special_points()[0].x[3].approximate().re, -0.2);
}

TEST(DiagonalPoints, AreRealExactlyWhereTheySeemSo) {
  for (const auto& [d, c, data] : {std::tuple{3, "1,1,-1", "2,3,5"},
                                   {4, "1,-2,3,-5", "2,3,5,7"},
                                   {5, "4,4,-1", "2,3,5"},
                                   {2, "1,1,-1", "3,4,5"},
                                   // u = x - i c x^3 for x = (1, 1, 2).
                                   {3, "3,5,-1", "1-3i,1-5i,2+8i"}}) {
    const System system = make_diagonal(d, c, data);
    const Census census(system, {});
    const auto expected = std::ranges::count_if(listed(census), [](const CriticalPoint& point) {
      return std::ranges::all_of(point.x, [](const Complex& z) { return std::abs(z.im) < 1e-10; });
    });
    EXPECT_GT(expected, 0) << c;
    EXPECT_EQ(std::ssize(listed(census, {true, {}})), expected) << c;
  }
}

}  // namespace
}  // namespace fermatml::points
