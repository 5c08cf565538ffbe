#include "fermat/counting/planning/agenda.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "base/error.hpp"
#include "fermat/counting/counting.hpp"
#include "fermat/counting/polynomials.hpp"
#include "support/errors.hpp"

namespace fermatml::counting {
namespace {

std::string message_of(const std::function<void()>& request) {
  try {
    request();
  } catch (const LimitExceeded& error) {
    return error.what();
  }
  return "not refused";
}

long advised_n(const std::string& message) {
  const std::string_view phrase = "n up to ";
  const std::size_t place = message.find(phrase);
  return place == std::string::npos ? 0 : std::stol(message.substr(place + phrase.size()));
}

bool admitted(long n_first, long n_last, const std::vector<Integer>& degrees,
              const Context& context) {
  return !make_agenda(n_first, n_last, degrees, context).obstacle;
}

TEST(Limits, ARefusalNamesTheLargestNInReach) {
  for (const auto& [n, d] : std::vector<std::pair<long, Integer>>{{1000000000, 2},
                                                                  {1000000000, 3},
                                                                  {1L << 36, 7},
                                                                  {5000, 2311},
                                                                  {5000, 31},
                                                                  {3000, factorial(3000) + 1},
                                                                  {5000, power(10, 100000) + 1}}) {
    const Problem problem(n, d);
    const std::string message = message_of([&] { ml_degree(problem, Context()); });
    // No option helps with more digits than GMP holds, or more orbits than a double counts.
    const bool hopeless = n == 1L << 36 || n == 3000;
    EXPECT_EQ(message.find("--no-limits") == std::string::npos, hopeless) << message;
    EXPECT_LT(message.size(), 400U);
    const long reach = advised_n(message);
    ASSERT_GE(reach, 50) << message;
    EXPECT_TRUE(admitted(reach, reach, {d}, Context())) << message;
    EXPECT_FALSE(admitted(reach + 1, reach + 1, {d}, Context())) << message;
  }
}

TEST(Limits, AHugeTableIsRefusedBeforeAnyColumn) {
  std::vector<Integer> degrees;
  for (long d = 2; d <= 20000; ++d) degrees.emplace_back(d);
  const auto table = [&](long n_last) {
    return message_of([&] {
      columns(2, n_last, degrees, Context(),
              [](std::size_t, const std::vector<Integer>&) { throw Failure("work began"); });
    });
  };
  EXPECT_THAT(table(1000), ::testing::HasSubstr("The columns before d = 71 are in reach"));
  EXPECT_THAT(table(1000000000), ::testing::HasSubstr("For d = 2, n up to"));
  degrees.assign(300000, 1000000008);
  EXPECT_THAT(table(30), ::testing::HasSubstr("10^9 digits in all. The columns before"));
}

TEST(Limits, AdmitWhatThePublishedRangesNeed) {
  Context context;
  context.memory = 1 << 30;
  for (long d = 2; d <= 100; ++d) {
    EXPECT_TRUE(admitted(2, d <= 15 ? 1000 : 200, {d}, context)) << d;
  }
  for (const long d : {3, 5, 9, 10, 17, 26, 28, 32, 33}) {
    EXPECT_TRUE(admitted(10000, 10000, {d}, context)) << d;
  }
  EXPECT_TRUE(admitted(50, 50, {factorial(50) + 1}, context));
  EXPECT_TRUE(admitted(20, 20, {power(10, 100000) + 1}, context));
}

TEST(Limits, MemoryIsRespectedEvenWhenTheyAreLifted) {
  Context context;
  context.memory = 1 << 20;
  EXPECT_ERROR(ml_degree({60, 2311}, context), LimitExceeded, "of memory, and the limit is 1 MB");
  context.limits = false;
  EXPECT_ERROR(ml_degree({60, 2311}, context), LimitExceeded, "outgrows the 1 MB");
  for (const auto& request : std::vector<std::function<void()>>{[&] {
                                                                  ml_degree({1L << 36, 3}, context);
                                                                },
                                                                [&] {
                                                                  ml_degree({50000, 7}, context);
                                                                },
                                                                [&] { formula(1000, context); }}) {
    const std::string message = message_of(request);
    EXPECT_THAT(message, ::testing::HasSubstr("is out of reach"));
    EXPECT_THAT(message, ::testing::Not(::testing::HasSubstr("--no-limits")));
  }
}

TEST(Limits, ASlowerSummationServesIfOnlyThatFits) {
  const Primes primes{3, 5, 13};
  const SummationChoice fastest = choose_summation(primes, 250, 1e12);
  const SummationChoice lean = choose_summation(primes, 250, fastest.cost.bytes() - 1);
  EXPECT_EQ(fastest.summation, Summation::clusters);
  EXPECT_EQ(lean.summation, Summation::orbits);
  EXPECT_LT(lean.cost.bytes(), fastest.cost.bytes());
  EXPECT_EQ(choose_summation(primes, 250, 1e3).summation, Summation::clusters);
}

TEST(Limits, CanBeLifted) {
  Context context;
  EXPECT_FALSE(admitted(5000, 5000, {2311}, context));
  context.limits = false;
  EXPECT_TRUE(admitted(5000, 5000, {2311}, context));
  EXPECT_TRUE(admitted(1000000000, 1000000000, {2}, context));
}

TEST(Limits, FormulasAreRefusedWithTheirReach) {
  for (const long n : {60L, 100L, 1L << 36}) {
    const std::string message = message_of([&] { formula(n, Context()); });
    // From n = 100 on, the classes alone fill the memory.
    EXPECT_EQ(message.find("--no-limits") != std::string::npos, n < 100) << message;
    EXPECT_GE(advised_n(message), 40) << message;
    EXPECT_LT(advised_n(message), 70) << message;
  }
}

TEST(EstimatedCost, GrowsWithNAndEndsAtInfinity) {
  for (const long d : {2, 3, 7, 16, 28, 31, 211, 9699691}) {
    double before = 0;
    for (long n = 20; n < 100000; n *= 4) {
      const double seconds = estimated_cost({n, d}).seconds();
      EXPECT_TRUE(seconds > before || std::isinf(seconds)) << n << " " << d;
      before = seconds;
    }
    EXPECT_TRUE(std::isinf(estimated_cost({1L << 36, d}).seconds()));
  }
}

}  // namespace
}  // namespace fermatml::counting
