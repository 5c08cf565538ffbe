#include <gtest/gtest.h>

#include <map>
#include <set>

#include "algebra/hilbert.hpp"
#include "base/error.hpp"
#include "commands/methods/witnesses.hpp"
#include "fermat/counting/counting.hpp"
#include "fermat/generic/eliminant.hpp"
#include "fermat/ideals/likelihood.hpp"
#include "fermat/recount/recount.hpp"
#include "fermat/reduction.hpp"
#include "fermat/strategies/degree.hpp"
#include "fermat/strategies/fiber.hpp"
#include "support/command.hpp"
#include "support/diagonal_samples.hpp"
#include "support/errors.hpp"

namespace fermatml {
namespace {

using testing::diagonal;
using ::testing::HasSubstr;
using testing::run_command;
using testing::seeded_diagonal;

Integer points_on_hyperplane(const Problem& problem, long p) {
  return exact(hilbert_series(hyperplane_ideal(problem, p), kernel::Algorithm::standard).points());
}

TEST(DiagonalKernel, AgreesWithCountingOnASeededSweep) {
  std::vector<Problem> problems{diagonal(5, {4, 4, -1}), diagonal(9, {16, 16, 1}),
                                diagonal(7, {27, 27, -1}), diagonal(11, {3125, 1, 1, 1})};
  std::mt19937 random(7);
  for (int draw = 0; draw < 12; ++draw) {
    for (long d = 2; d <= 13; ++d) {
      problems.push_back(seeded_diagonal(d, 3 + draw % (d <= 3 ? 4 : d <= 7 ? 2 : 1), random));
    }
  }
  std::map<Strategy, int> compared;
  for (const Problem& problem : problems) {
    EXPECT_NE(good_characteristic(problem), 0) << problem.describe();
    const Integer counted = counting::ml_degree(problem, Context());
    for (const Strategy strategy : {Strategy::random_data, Strategy::random_data_difference}) {
      if (estimated_cost(problem, strategy).seconds() > 0.05) continue;
      EXPECT_EQ(ml_degree(problem, Method{strategy}, Context()), counted) << problem.describe();
      ++compared[strategy];
    }
  }
  EXPECT_EQ(problems.size(), 148U);
  // Four are too slow for the saturation.
  EXPECT_EQ(compared[Strategy::random_data], 144);
  EXPECT_EQ(compared[Strategy::random_data_difference], 148);
}

TEST(DiagonalKernel, MultidegreesMatchTheFormulaForTheBidegree) {
  for (const Problem& problem :
       {diagonal(2, {1, 1, -1, -1}), diagonal(2, {2, 2, -1, 3, -3}), diagonal(3, {2, 2, 8, 8}),
        diagonal(3, {1, 2, 3, 5}), diagonal(4, {1, 1, -1}), diagonal(5, {4, 4, -1})}) {
    const auto bidegree = [&](Strategy strategy) {
      return ml_bidegree(problem, plan_degree(problem, {strategy}, Context()), Context());
    };
    EXPECT_EQ(bidegree(Strategy::multidegree), bidegree(Strategy::counting));
    EXPECT_EQ(bidegree(Strategy::multidegree_difference), bidegree(Strategy::counting));
  }
}

TEST(DiagonalKernel, NoPrimeThatIsProvedGoodIsUnlucky) {
  std::mt19937 random(5);
  int by_norms = 0;
  int by_listing = 0;
  int unlucky = 0;
  for (int draw = 0; draw < 80; ++draw) {
    const long d = 2 + draw % 8;
    const Problem problem = draw < 16 ? testing::with_signs(d, 2 + draw / 8, 1)
                                      : seeded_diagonal(d, d <= 5 ? 4 : 3, random);
    if (problem.is_fermat()) continue;
    const Integer over_q = points_on_hyperplane(problem, 0);
    for (Integer prime = 11; prime < 200; mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t())) {
      const long p = prime.get_si();
      if (divides_a_coefficient(problem, p)) continue;
      const bool lucky = points_on_hyperplane(problem, p) == over_q;
      unlucky += lucky ? 0 : 1;
      if (!proved_good(problem, p)) continue;
      EXPECT_TRUE(lucky) << problem.describe() << " modulo " << p;
      ++(good_by_listing(problem, p) ? by_listing : by_norms);
    }
  }
  EXPECT_GT(std::min({by_norms, by_listing, unlucky}), 50);
}

// 1 + 1/2 + 1/3 = 11/6, and 11 is good for the Fermat quadric.
TEST(DiagonalKernel, NamesAnUnluckyPrime) {
  const Problem problem = diagonal(2, {1, 2, 3});
  EXPECT_ERROR(ml_degree(problem, Method{Strategy::automatic, 11}, Context()), BadInput, "unlucky");
  EXPECT_ERROR(find_fiber(problem, {1, 2, 4}, 11, FiberStrategy::automatic, Context()), BadInput,
               "unlucky");
  EXPECT_EQ(ml_degree(problem, Method{Strategy::automatic, 7}, Context()), 6);
  EXPECT_ERROR(ml_degree(diagonal(2, {1, 2, 7}), Method{Strategy::counting, 7}, Context()),
               BadInput, "divides a coefficient");
  EXPECT_ERROR(hyperplane_ideal(diagonal(2, {1, 2, 7}), 7), BadInput, "divides a coefficient");
}

TEST(DiagonalFiber, SeriesAgreeWithTheGroebnerBasis) {
  std::mt19937 random(3);
  int with_zeros = 0;
  int losing = 0;
  for (int draw = 0; draw < 240; ++draw) {
    const long d = 2 + draw % 4;
    const Problem problem = seeded_diagonal(d, d <= 3 ? 4 : 3, random);
    Data u;
    for (long i = 0; i < problem.coordinates(); ++i) u.emplace_back(long(random() % 6) - 2);
    if (sum(u) == 0) continue;
    const auto [report, strategy] = find_fiber(problem, u, 0, FiberStrategy::automatic, Context());
    if (strategy == FiberStrategy::groebner) {
      losing += report.fiber.degree < counting::ml_degree(problem, Context()) ? 1 : 0;
      EXPECT_ERROR(find_fiber(problem, u, 0, FiberStrategy::series, Context()), BadInput,
                   "zero partial sum");
      continue;
    }
    with_zeros += std::count(u.begin(), u.end(), 0) > 0 ? 1 : 0;
    EXPECT_EQ(report, find_fiber(problem, u, 0, FiberStrategy::groebner, Context()).report)
        << problem.describe() << " " << to_string(u);
  }
  EXPECT_GT(with_zeros, 30);
  EXPECT_GT(losing, 5);
}

// The two proofs of distinct points share no code. Some of the data lies on the curve.
TEST(DiagonalFiber, TheEliminantAndTheJacobianAgree) {
  constexpr long kPrime = 103;
  const Problem problem = diagonal(3, {1, 4, -9});
  const Integer on_hyperplane = points_on_hyperplane(problem, kPrime);
  const long degree = 12 - on_hyperplane.get_si();
  int proved = 0;
  int multiple = 0;
  for (long b = 1; b < 25; ++b) {
    for (long c = 1; c < 25; ++c) {
      const Data u{1, b, c};
      const Likelihood fiber = fiber_equations(problem, u, kPrime);
      const kernel::Ideal singular = fiber.ideal.plus(fiber_jacobian(fiber, problem, u));
      const bool distinct =
          exact(hilbert_series(singular, kernel::Algorithm::standard).points()) == on_hyperplane;
      multiple += distinct ? 0 : 1;
      if (!eliminant_is_squarefree(problem, u, degree, kPrime)) continue;
      ++proved;
      EXPECT_TRUE(distinct) << to_string(u);
    }
  }
  EXPECT_GT(proved, 400);
  EXPECT_GT(multiple, 0);
}

TEST(DiagonalCommands, IdealsHaveTheCoefficients) {
  EXPECT_EQ(run_command("ideal", {{"kind", "fiber"},
                                  {"n", "2"},
                                  {"d", "2"},
                                  {"coefficients", "1/2,1,-3/2"},
                                  {"data", "0,0,1"},
                                  {"unsaturated", "1"},
                                  {"format", "msolve"}}),
            "x0,x1,x2\n0\nx0^2+2*x1^2-3*x2^2,\nx0^2*x1-2*x0*x1^2\n");
}

TEST(DiagonalCommands, MethodsForEqualCoefficientsRefuseByName) {
  const auto degree = [](const std::string& coefficients, const Arguments::Entry& option) {
    return run_command("degree", {{"n", "2"}, {"d", "3"}, {"coefficients", coefficients}, option});
  };
  for (const std::string name : {"partition", "partition-difference", "closed-form"}) {
    EXPECT_ERROR(degree("1,1,-1", {"strategy", name}), BadInput,
                 "(" + name + ") needs equal coefficients, not 1,1,-1");
    EXPECT_EQ(degree("-2,-2,-2", {"strategy", name}), "9\n");
  }
  EXPECT_ERROR(degree("1,1,-1", {"journal", "unused"}), BadInput, "a journal or a shard");
  EXPECT_ERROR(
      run_command(
          "ideal",
          {{"kind", "partition"}, {"d", "3"}, {"partition", "2,1"}, {"coefficients", "1,1,-1"}}),
      BadInput, "a partition ideal needs equal coefficients");
  EXPECT_ERROR(counting::recount(diagonal(3, {1, 1, -1}), Context()), BadInput, "the recount");
  EXPECT_THAT(degree("2,2,-2", {"format", "json"}), HasSubstr(R"("diagonal":["1","1","-1"])"));
}

TEST(DiagonalCommands, VerifyHearsTheMethodsThatApply) {
  const Problem problem = diagonal(5, {4, 4, -1});
  std::set<std::string> heard;
  for (const Testimony& testimony : hear(witnesses(problem), 60, Context())) {
    EXPECT_EQ(testimony.ml_degree, 27) << testimony.name;
    heard.insert(testimony.name);
  }
  EXPECT_THAT(heard, ::testing::IsSupersetOf({"counting", "multidegree", "multidegree-difference",
                                              "random-data", "random-data-difference"}));
}

}  // namespace
}  // namespace fermatml
