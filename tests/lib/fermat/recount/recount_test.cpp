#include "fermat/recount/recount.hpp"

#include <gtest/gtest.h>

#include <random>

#include "base/error.hpp"
#include "fermat/counting/counting.hpp"
#include "fermat/counting/sums/orbits.hpp"
#include "fermat/recount/decomposition.hpp"
#include "lib/fermat/counting/walks.hpp"
#include "support/errors.hpp"
#include "support/reference.hpp"

namespace fermatml::counting {
namespace {

Context on_two_threads() {
  Context context;
  context.jobs = 2;
  return context;
}

Primes primes_of(const Tower& tower) { return prime_factors(tower.s * tower.q * tower.p, 1000); }

TEST(PlainSum, AgreesWithWalksForEveryShapeOfTower) {
  for (const auto& [tower, last] : std::vector<std::pair<Tower, long>>{{{2, 1, 3}, 30},
                                                                       {{3, 1, 2}, 30},
                                                                       {{1, 3, 5}, 31},
                                                                       {{1, 5, 2}, 25},
                                                                       {{6, 1, 5}, 26},
                                                                       {{2, 5, 3}, 22},
                                                                       {{3, 2, 5}, 22},
                                                                       {{3, 5, 2}, 14},
                                                                       {{3, 7, 5}, 15},
                                                                       {{6, 5, 7}, 14}}) {
    EXPECT_EQ(plain_counts(tower, last, on_two_threads()),
              testing::counts_by_cosets(primes_of(tower), last))
        << tower.s << " " << tower.q << " " << tower.p;
  }
}

// The plain sum shares no code with the orbits. Each r is summed with either odd prime first.
TEST(LongOrbits, AgreeWithThePlainSum) {
  for (const auto& [tower, last] : std::vector<std::pair<Tower, long>>{{{1, 3, 5}, 301},
                                                                       {{1, 5, 3}, 151},
                                                                       {{2, 3, 5}, 151},
                                                                       {{2, 5, 3}, 75},
                                                                       {{2, 5, 7}, 120},
                                                                       {{2, 7, 5}, 91},
                                                                       {{2, 7, 11}, 155},
                                                                       {{2, 11, 7}, 92},
                                                                       {{3, 5, 7}, 71},
                                                                       {{6, 5, 7}, 52}}) {
    EXPECT_EQ(orbit_counts(primes_of(tower), last, on_two_threads()),
              plain_counts(tower, last, on_two_threads()))
        << tower.s << " " << tower.q << " " << tower.p;
  }
}

TEST(Recount, CatchesADroppedOrbitThatTheSelfChecksMiss) {
  for (const auto& [primes, last] :
       std::vector<std::pair<Primes, long>>{{{3, 5}, 60}, {{2, 5, 7}, 56}, {{2, 5, 7, 11}, 33}}) {
    const std::vector<Integer> again =
        counts_by(choose_decomposition(primes, last), last, Context());
    Recipe recipe = make_recipe(primes, last, Context());
    ASSERT_EQ(follow(recipe, last, Context()), again);

    Recipe::Level& top = recipe.levels.back();
    top.terms.pop_back();
    --top.nodes[0].terms;
    // The spare prime agrees, or this would throw, and r still divides the count.
    const Integer wrong = follow(recipe, last, Context()).back();
    EXPECT_EQ(wrong % product(primes), 0);
    EXPECT_NE(wrong, again.back());
  }
}

TEST(Recount, SharesTheOrbitCodeOnlyWithAnotherPrimeFirst) {
  int shared = 0;
  for (const long r : {6, 15, 30, 70, 210, 385, 770, 2310, 9699690}) {
    for (const long last : {20, 60, 200}) {
      const Primes primes = prime_factors(r, last);
      const Decomposition decomposition = choose_decomposition(primes, last);
      if (decomposition.tower) continue;
      EXPECT_NE(decomposition.order.back(), primes.back());
      ++shared;
    }
  }
  EXPECT_GE(shared, 12);
}

TEST(Recount, GivesTheReferenceValues) {
  for (const testing::Cell& cell : testing::reference_cells("ml-degrees.tsv")) {
    EXPECT_EQ(recount({cell.n, cell.d}, Context()), cell.ml_degree) << cell.n << " " << cell.d;
  }
}

TEST(Recount, AgreesWithTheFirstCount) {
  std::vector<Problem> problems{{1000, 2},     {1000, 3},
                                {700, 28},     {400, 1025},
                                {300, 1010},   {60, power(10, 300) + 1},
                                {24, 9699691}, {12, factorial(40) + 1}};
  std::mt19937 random(6);
  for (long d = 2; d <= 240; ++d) problems.emplace_back(2 + random() % 24, d);
  for (const Problem& problem : problems) {
    EXPECT_EQ(recount(problem, on_two_threads()), ml_degree(problem, Context()))
        << problem.describe();
  }
}

TEST(Recount, IsRefusedBeyondItsReach) {
  for (const Problem& problem : std::vector<Problem>{
           {1L << 36, 3}, {5000, 2311}, {100000, 31}, {3000, factorial(3000) + 1}}) {
    EXPECT_GT(recount_cost(problem).seconds(), 3600);
    EXPECT_ERROR(recount(problem, Context()), LimitExceeded, "the recount for n = ");
  }
}

}  // namespace
}  // namespace fermatml::counting
