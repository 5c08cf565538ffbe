#include "fermat/strategies/fiber.hpp"

#include <gmock/gmock.h>

#include <random>

#include "base/error.hpp"
#include "support/errors.hpp"

namespace fermatml {
namespace {

FiberFinding found(const Data& u, long d, long p, FiberStrategy strategy) {
  return find_fiber({std::ssize(u) - 1, d}, u, p, strategy, Context());
}

/// Returns whether the series were used, and found the data special.
bool expect_as_by_groebner(const Data& u, long d, long p) {
  const auto [report, strategy] = found(u, d, p, FiberStrategy::automatic);
  if (strategy == FiberStrategy::groebner) return false;
  const FiberReport basis = found(u, d, p, FiberStrategy::groebner).report;
  EXPECT_TRUE(report == basis) << to_string(u) << " d = " << d << " p = " << p << ": "
                               << report.fiber.degree << ", " << report.critical.degree
                               << " against " << basis.fiber.degree << ", "
                               << basis.critical.degree;
  return !report.reasons.empty();
}

int sweep_fibers(const std::vector<std::pair<long, long>>& shapes, int rounds, long p) {
  std::mt19937 random(rounds);
  int special = 0;
  for (const auto& [size, d] : shapes) {
    for (int round = 0; round < rounds; ++round) {
      const long range = 1 + round % 5;
      Data u;
      while (std::ssize(u) < size)
        u.emplace_back(static_cast<long>(random() % (2 * range + 1)) - range);
      if (round % 7 == 0) u[0] /= 2;
      if (sum(u) != 0 && expect_as_by_groebner(u, d, p)) ++special;
    }
  }
  return special;
}

TEST(FiberStrategies, AgreeOnSpecialData) {
  EXPECT_GT(sweep_fibers({{3, 2}, {5, 2}, {3, 3}, {4, 3}, {3, 4}, {4, 4}, {3, 5}, {3, 7}}, 30, 0),
            100);
  EXPECT_GT(sweep_fibers({{3, 3}, {4, 3}, {4, 4}}, 30, 11), 10);
}

TEST(LongFiberStrategies, AgreeOnSpecialData) {
  EXPECT_GT(sweep_fibers({{3, 2}, {4, 2}, {3, 3}, {4, 3}, {3, 4}, {3, 5}, {3, 6}, {3, 7}}, 150, 0),
            500);
  EXPECT_GT(sweep_fibers({{4, 4}, {5, 3}, {4, 5}, {3, 13}}, 20, 0), 30);
  for (const long p : {11, 23, 32003}) {
    EXPECT_GT(sweep_fibers({{3, 3}, {4, 3}, {4, 4}, {3, 7}}, 40, p), 20);
  }
}

TEST(FiberStrategies, AgreeWhereTheDataIsOnTheHypersurfaceOrAlmostAllZero) {
  for (const Data& u : std::vector<Data>{
           {3, 4, 5, -6}, {3, 4, 5, -6, 0}, {1, 0, 0}, {0, 2, 0, 0}, {0, 0, 3, 1, 0}}) {
    expect_as_by_groebner(u, 3, 0);
    EXPECT_EQ(found(u, 3, 0, FiberStrategy::automatic).strategy, FiberStrategy::series);
  }
  EXPECT_EQ(found({1, 0, 0}, 2, 0, FiberStrategy::series).report.critical.degree, 2);
}

TEST(FiberStrategies, LeaveToTheBasisWhatTheSeriesDoNotProve) {
  for (const auto& [u, d, p, cause] : std::vector<std::tuple<Data, long, long, std::string>>{
           {{1, -1, 1, -1}, 3, 0, "the data has a zero sum"},
           {{1, 2, 3, 5}, 3, 11, "a zero sum modulo 11"},
           {{1, 2, 9, 5}, 3, 11, "a zero partial sum modulo 11"},
           {{1, 2, 3}, 9, 7, "characteristic 7 is not proved good"}}) {
    const auto by = [&u = u, d = d, p = p](FiberStrategy asked) { return found(u, d, p, asked); };
    EXPECT_EQ(by(FiberStrategy::automatic).strategy, FiberStrategy::groebner);
    EXPECT_ERROR(by(FiberStrategy::series), BadInput, cause);
  }
  EXPECT_ERROR(found({1, 2, 3, 4, 5, 6, 7, -28}, 8, 0, FiberStrategy::automatic), LimitExceeded,
               "zero sum, so a Groebner basis is needed");
  EXPECT_ERROR(found({1, 2, 3}, 3, 3, FiberStrategy::automatic), BadInput, "at most n + 1");
  EXPECT_ERROR(parse_fiber_strategy("6"), BadInput, "auto, series or groebner");
}

}  // namespace
}  // namespace fermatml
