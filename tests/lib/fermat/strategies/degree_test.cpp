#include "fermat/strategies/degree.hpp"

#include <random>

#include "algebra/hilbert.hpp"
#include "base/error.hpp"
#include "commands/methods/witnesses.hpp"
#include "fermat/strategies/table.hpp"
#include "numbers/modular/primes.hpp"
#include "support/errors.hpp"
#include "support/recorder.hpp"
#include "support/reference.hpp"

namespace fermatml {
namespace {

using testing::Cell;

Integer by(int strategy, const Problem& problem, std::optional<long> p = std::nullopt) {
  return ml_degree(problem, Method{static_cast<Strategy>(strategy), p}, Context());
}

/// Checks the cells that are chosen, and returns how many they were.
int check_cells(int strategy, const std::function<bool(const Cell&)>& chosen) {
  int count = 0;
  for (const Cell& cell : testing::reference_cells("ml-degrees.tsv")) {
    if (!chosen(cell)) continue;
    EXPECT_EQ(by(strategy, {cell.n, cell.d}), cell.ml_degree)
        << "strategy " << strategy << ", n = " << cell.n << ", d = " << cell.d;
    ++count;
  }
  return count;
}

int check_cells_within(int strategy, double seconds) {
  return check_cells(strategy, [&](const Cell& cell) {
    return estimated_cost({cell.n, cell.d}, static_cast<Strategy>(strategy)).seconds() <= seconds;
  });
}

TEST(Strategies, GiveTheQuickCells) {
  for (int strategy = 1; strategy <= 4; ++strategy)
    EXPECT_GE(check_cells_within(strategy, 0.02), 12);
  for (const int strategy : {5, 6}) {
    EXPECT_EQ(check_cells(strategy, [](const Cell& cell) { return cell.d <= 6 || cell.n <= 3; }),
              78);
  }
  EXPECT_EQ(check_cells(7, [](const Cell& cell) { return cell.n == 2 || cell.d == 2; }), 22);
}

TEST(LongStrategies, DifferenceGivesEveryCell) {
  EXPECT_EQ(check_cells(6, [](const Cell&) { return true; }), 126);
}

TEST(LongStrategies, SaturationGivesEveryPrintedCell) {
  EXPECT_EQ(check_cells(5, [](const Cell& cell) { return !cell.printed_in_paper.empty(); }), 95);
}

TEST(LongStrategies, WholeIdealsGiveTheCellsWithinReach) {
  for (int strategy = 1; strategy <= 4; ++strategy) EXPECT_GE(check_cells_within(strategy, 1), 20);
}

TEST(Strategies, CountingAgreesWithPartitionsOnRandomProblems) {
  std::mt19937 random(3);
  for (int compared = 0; compared < 40;) {
    const Problem problem(2 + random() % (compared % 2 == 0 ? 4 : 40), 2 + random() % 42);
    if (estimated_cost(problem, Strategy::partition_difference).seconds() > 0.15) continue;
    EXPECT_EQ(by(8, problem), by(6, problem)) << problem.describe();
    ++compared;
  }
}

TEST(Strategies, RepairHoldsWhereThePaperFails) {
  for (const int strategy : {5, 6}) {
    EXPECT_EQ(by(strategy, {17, 3}), 171633839);
    EXPECT_EQ(by(strategy, {24, 5}).get_str(), "73337599218001200");
  }
}

TEST(Strategies, WorkOverQWhenNoPrimeIsProved) {
  CaseCache cache;
  for (int strategy = 1; strategy <= 6; ++strategy) {
    const Plan plan{static_cast<Strategy>(strategy), Field{}};
    EXPECT_EQ(ml_degree({3, 4}, plan, Context(), cache), 76) << strategy;
  }
  EXPECT_EQ(ml_degree({9, 7}, {Strategy::partition_difference, Field{}}, Context(), cache),
            45627451);
}

TEST(Strategies, AnUnluckyPrimeIsNamed) {
  for (const int strategy : {0, 5, 6}) {
    EXPECT_ERROR(by(strategy, {6, 6}, 101), BadInput, "characteristic 101 is unlucky");
  }
  // Modulo 11, the fifth roots of unity are 1, 3, 4, 5 and 9, and 1 + 1 + 9 = 0.
  for (int strategy = 1; strategy <= 4; ++strategy) {
    EXPECT_ERROR(by(strategy, {2, 6}, 11), BadInput, "characteristic 11 is unlucky");
  }
}

TEST(Strategies, NoPrimeGivesAWrongNumber) {
  int unproved_but_right = 0;
  for (long p = 11; p < 200; p += 2) {
    if (!modular::is_prime(p)) continue;
    for (const auto& [problem, expected] : {std::pair{Problem(6, 6), 55482}, {{5, 8}, 37448}}) {
      try {
        EXPECT_EQ(by(6, problem, p), expected) << p;
        unproved_but_right += proved_good(problem, p) ? 0 : 1;
      } catch (const BadInput&) {
        EXPECT_FALSE(proved_good(problem, p)) << p;
      }
    }
  }
  EXPECT_GT(unproved_but_right, 0);
}

TEST(Strategies, RandomDataIsNeverUnlucky) {
  Context context;
  for (context.seed = 0; context.seed < 200; ++context.seed) {
    EXPECT_EQ(ml_degree({3, 3}, Method{Strategy::random_data, 101}, context), 30);
  }
}

TEST(Strategies, RefuseWhatTheyCannotDo) {
  EXPECT_ERROR(by(7, {3, 3}), BadInput, "needs n = 2 or d = 2");
  EXPECT_ERROR(parse_strategy("9"), BadInput, "unknown strategy '9'");
  EXPECT_ERROR(by(7, {1000000000, 2}), LimitExceeded, "in reach");
  for (int strategy = 1; strategy <= 6; ++strategy) {
    EXPECT_ERROR(by(strategy, {1000000000, 3}), LimitExceeded, "reaches about n = ");
    EXPECT_ERROR(by(strategy, {3, power(10, 30)}), LimitExceeded, "reaches about d = ");
  }
}

TEST(Bidegree, FormulaAgreesWithGroebnerBases) {
  const auto bidegree = [](const Problem& problem, Strategy strategy) {
    return ml_bidegree(problem, plan_degree(problem, {strategy}, Context()), Context());
  };
  EXPECT_THAT(bidegree({3, 3}, Strategy::automatic), ::testing::ElementsAre(30, 12, 3));
  for (const Problem& problem : {Problem(2, 7), Problem(3, 4), Problem(4, 3), Problem(5, 2)}) {
    const auto expected = bidegree(problem, Strategy::automatic);
    EXPECT_EQ(bidegree(problem, Strategy::multidegree), expected);
    EXPECT_EQ(bidegree(problem, Strategy::multidegree_difference), expected);
  }
}

TEST(Tables, ShareWorkAndKeepTheirValues) {
  for (const Strategy strategy : {Strategy::automatic, Strategy::partition_difference}) {
    const Table table = ml_table({2, 15}, {2, 7}, {strategy}, Context());
    int compared = 0;
    for (const Cell& cell : testing::reference_cells("ml-degrees.tsv")) {
      if (cell.d > 7) continue;
      EXPECT_EQ(table.values[cell.n - 2][cell.d.get_si() - 2], cell.ml_degree);
      ++compared;
    }
    EXPECT_EQ(compared, 14 * 6);
  }
}

TEST(Verify, HasASecondWitnessForLargeCounts) {
  for (const auto& [n, d] : std::vector<std::pair<long, long>>{
           {100, 31}, {200, 16}, {500, 15}, {100, 71}, {45, 211}, {30, 2311}, {3000, 5}}) {
    const Problem problem(n, d);
    std::vector<std::string> in_reach;
    for (const Witness& witness : witnesses(problem)) {
      if (witness.estimated_seconds <= 2) in_reach.push_back(witness.name);
    }
    EXPECT_THAT(in_reach, ::testing::ElementsAre("counting", "recount")) << problem.describe();
  }
  const Problem problem(100, 31);
  const std::vector<Testimony> heard = hear(witnesses(problem), 5, Context());
  EXPECT_EQ(heard[0].ml_degree, verdict(heard));
  EXPECT_EQ(heard[1].ml_degree, verdict(heard));
}

TEST(Verify, ReportsDisagreementAndFailure) {
  const auto says = [](const char* name, double seconds, int value) {
    return Witness{name, seconds, [value](const Context&) -> Integer {
                     if (value < 0) throw Failure("lost a path");
                     return value;
                   }};
  };
  const auto decide = [](const std::vector<Witness>& all) {
    return verdict(hear(all, 1, Context()));
  };
  EXPECT_EQ(decide({says("a", 0, 30), says("slow", 2, 29), says("c", 0, 30)}), 30);
  EXPECT_ERROR(decide({says("a", 0, 30), says("b", 0, 29)}), Failure, "a and b disagree");
  EXPECT_ERROR(decide({says("a", 0, 30), says("b", 0, -1)}), Failure, "lost a path");
  EXPECT_ERROR(decide({says("a", 2, 30)}), LimitExceeded, "no method");
}

}  // namespace
}  // namespace fermatml
