#include "base/budget.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "base/error.hpp"
#include "support/errors.hpp"

namespace fermatml {
namespace {

constexpr double kMegabyte = 1 << 20;

Context with_100_megabytes(bool limits) {
  Context context;
  context.memory = 100 << 20;
  context.limits = limits;
  return context;
}

Cost taking(double seconds, double megabytes = 0) {
  return {seconds * kOperationsPerSecond, megabytes * kMegabyte};
}

std::string verdict(const std::optional<Obstacle>& obstacle) {
  if (!obstacle) return "admitted";
  return obstacle->reason + (obstacle->liftable ? " (liftable)" : " (fixed)");
}

TEST(Budget, AdmitsUpToItsTimeAndMemory) {
  const Budget budget(with_100_megabytes(true));
  EXPECT_EQ(verdict(budget.obstacle(taking(kHour, 100))), "admitted");
  EXPECT_EQ(verdict(budget.obstacle(taking(3 * kDay))),
            "it would take some 3 days or more on one core (liftable)");
  EXPECT_EQ(verdict(budget.obstacle(taking(1, 101))),
            "it would need 101 MB of memory, and the limit is 100 MB (fixed)");
  EXPECT_EQ(verdict(Budget(Context(), kDay).obstacle(taking(23 * kHour))), "admitted");
}

TEST(Budget, HintsAtLiftingJustWhereThatAdmitsTheRequest) {
  const Budget strict(with_100_megabytes(true));
  const Budget lifted(with_100_megabytes(false));
  int hints = 0;
  for (const Cost& cost : {taking(kDay), taking(kDay, 200), taking(1, 200), kImpossible}) {
    for (const double sure_bytes : {0.0, cost.bytes()}) {
      const std::optional<Obstacle> obstacle = strict.obstacle(cost, sure_bytes);
      ASSERT_TRUE(obstacle);
      EXPECT_EQ(obstacle->liftable, !lifted.obstacle(cost, sure_bytes)) << obstacle->reason;
      hints += obstacle->liftable ? 1 : 0;
    }
  }
  EXPECT_EQ(hints, 4);
}

TEST(Budget, CapsAreFixedOrLiftable) {
  const Budget strict(with_100_megabytes(true));
  const Budget lifted(with_100_megabytes(false));
  EXPECT_EQ(verdict(strict.obstacle(200, Cap{200, "variables"})), "admitted");
  EXPECT_EQ(verdict(strict.obstacle(201, Cap{200, "variables"})),
            "it passes the limit of 200 variables (liftable)");
  EXPECT_EQ(verdict(lifted.obstacle(1e9, Cap{1e8, "digits"})), "admitted");
  EXPECT_EQ(verdict(lifted.obstacle(1e9, Cap{2e7, "terms", Cap::fixed})),
            "it passes the limit of 2 * 10^7 terms (fixed)");
}

TEST(Budget, FindsTheReachWhetherLiftedOrNot) {
  for (const bool limits : {true, false}) {
    const Budget budget(with_100_megabytes(limits));
    EXPECT_EQ(budget.reach(1000, [](long k) { return taking(k * k); }), 60);
    EXPECT_EQ(budget.reach(1000, [](long k) { return taking(1, 2 * k); }), 50);
    EXPECT_EQ(budget.reach(1000, [](long) { return kImpossible; }), 1);
  }
}

TEST(Refusal, NamesTheReasonTheReachAndTheHint) {
  EXPECT_EQ(refusal("this", {"it is long", false}, "That is in reach"),
            "this is out of reach: it is long. That is in reach");
  EXPECT_THAT(refusal("this", {"it is long"}, ""),
              ::testing::StartsWith("this is out of reach: it is long. To try anyway, use --no-"));
}

TEST(Meter, AddsUpWhatIsSpentButNotWhatIsExpected) {
  Meter meter(Budget(with_100_megabytes(true), kMinute), "the search", "Less is in reach");
  meter.expect(taking(50, 90));
  meter.spend(taking(40, 60));
  EXPECT_EQ(meter.bytes_left(), 40 * kMegabyte);
  EXPECT_ERROR(meter.spend(taking(21)), LimitExceeded,
               "a minute or more on one core. Less is in reach. To try anyway");
  EXPECT_ERROR(meter.hold(41 * kMegabyte), LimitExceeded, "outgrows the 100 MB");
  EXPECT_ERROR(meter.expect(3, Cap{2, "rows"}), LimitExceeded, "the limit of 2 rows. Less is");
  EXPECT_EQ(meter.spent().seconds(), 40);
}

TEST(Meter, KeepsOnlyToTheMemoryWhenLifted) {
  Meter meter(Budget(with_100_megabytes(false), kMinute), "the search", "");
  meter.spend(taking(kDay));
  meter.expect(3, Cap{2, "rows"});
  EXPECT_ERROR(meter.hold(101 * kMegabyte), LimitExceeded, "outgrows the 100 MB");
}

TEST(Fitted, UsesNoMoreThreadsThanPayOrFit) {
  Context context;
  context.jobs = 8;
  context.memory = 1000;
  EXPECT_EQ(fitted(context, {1e5}).jobs, 1U);
  EXPECT_EQ(fitted(context, {1e10}).jobs, 8U);
  EXPECT_EQ(fitted(context, {1e10, 300, 200}).jobs, 3U);
}

TEST(TimeLeft, FollowsThePaceSoFar) {
  EXPECT_EQ(time_left(50, 10, 5), "about 20 s left");
  EXPECT_EQ(time_left(50, 10, 30), "about 2 min left");
  EXPECT_EQ(time_left(7201, 1, 1), "about 2 h left");
  EXPECT_EQ(time_left(kImpossible.seconds(), 0, 1), "over a month left");
  EXPECT_EQ(time_left(50, 51, 30), "longer than estimated");
}

}  // namespace
}  // namespace fermatml
