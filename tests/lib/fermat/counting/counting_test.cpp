#include "fermat/counting/counting.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <map>
#include <random>

#include "base/error.hpp"
#include "lib/fermat/counting/walks.hpp"
#include "support/errors.hpp"
#include "support/reference.hpp"

namespace fermatml::counting {
namespace {

Integer counted(long n, const Integer& d, unsigned jobs = 1) {
  Context context;
  context.jobs = jobs;
  return ml_degree({n, d}, context);
}

void expect_as_enumerated(long m, long coordinates) {
  const std::vector<Integer> counts = testing::Walks(m).vanishing(coordinates);
  for (long n = 2; n < coordinates; ++n) {
    EXPECT_EQ(counted(n, m + 1), testing::ml_degree_from(counts, n, m + 1)) << n << " " << m + 1;
  }
}

std::vector<Integer> degrees_from_two(long last) {
  std::vector<Integer> degrees;
  for (long d = 2; d <= last; ++d) degrees.emplace_back(d);
  return degrees;
}

TEST(Counting, GivesTheReferenceValues) {
  for (const char* file : {"ml-degrees.tsv", "ml-degrees-large.tsv"}) {
    for (const testing::Cell& cell : testing::reference_cells(file)) {
      EXPECT_EQ(counted(cell.n, cell.d), cell.ml_degree) << cell.n << " " << cell.d;
    }
  }
}

TEST(Counting, AgreesWithEnumeration) {
  for (long m = 1; m <= 36; ++m) expect_as_enumerated(m, m <= 6 ? 20 : m <= 12 ? 9 : 6);
  expect_as_enumerated(2310, 3);
}

TEST(LongCounting, AgreesWithEnumerationForManyDegrees) {
  for (long m = 1; m <= 36; ++m) expect_as_enumerated(m, m <= 6 ? 25 : m <= 12 ? 13 : 7);
  std::mt19937 random(4);
  for (int i = 0; i < 6; ++i) expect_as_enumerated(37 + static_cast<long>(random() % 180), 5);
  expect_as_enumerated(30, 9);
  expect_as_enumerated(70, 7);
  expect_as_enumerated(105, 7);
}

TEST(LongCounting, AgreesWithEnumeration) {
  expect_as_enumerated(30, 11);
  expect_as_enumerated(42, 9);
  expect_as_enumerated(60, 7);
  expect_as_enumerated(210, 7);
}

TEST(Counting, AgreesWithTheClosedFormsOfThePaper) {
  for (const long n : {2, 3, 62, 63, 64, 100000}) EXPECT_EQ(counted(n, 2), power(2, n + 1) - 2);
  gmp_randclass random(gmp_randinit_default);
  for (long i = 0; i < 200; ++i) {
    const Integer d = 2 + (i < 40 ? Integer(i) : random.get_z_bits(i));
    const long residue = Integer(d % 6).get_si();
    const long defect = residue == 1 ? 5 : residue == 4 ? 2 : residue % 2 == 1 ? 3 : 0;
    EXPECT_EQ(counted(2, d), d * d + d - defect) << d;
  }
}

TEST(Counting, RaisesTheRadicalsSeriesToAPower) {
  std::mt19937 random(5);
  for (const auto& [primes, n] : std::vector<std::pair<std::vector<long>, long>>{
           {{2, 3, 5}, 20}, {{2, 5, 7}, 16}, {{3, 5, 7}, 13}, {{2, 3, 5, 7}, 12}}) {
    const long exponent = primes[random() % primes.size()] * (random() % 2 == 0 ? 1 : 23);
    long m = exponent;
    for (const long p : primes) m *= p;
    const std::vector<Integer> counts =
        testing::shuffle_power(testing::counts_by_cosets(primes, n + 1), exponent);
    EXPECT_EQ(counted(n, m + 1), testing::ml_degree_from(counts, n, m + 1)) << m;
  }
}

// These multiply long series modulo a different prime on each thread.
TEST(Counting, DoesNotDependOnTheNumberOfThreads) {
  for (const auto& [n, d] : std::vector<std::pair<long, long>>{{160, 31}, {1500, 10}}) {
    EXPECT_EQ(counted(n, d, 4), counted(n, d, 1)) << n << " " << d;
  }
}

// Cyclic shifts of a tuple of prime length move all but the constant ones, so V = 1 modulo N.
TEST(LongCounting, MeetsTheCongruenceAtPrimeLengths) {
  for (const auto& [coordinates, d] : std::vector<std::pair<long, long>>{{10007, 17},
                                                                         {10007, 26},
                                                                         {10007, 32},
                                                                         {1009, 13},
                                                                         {1009, 15},
                                                                         {211, 22},
                                                                         {43, 9699691}}) {
    const Integer tuples = power(d, coordinates) - (counted(coordinates - 1, d, 2) + 1) * (d - 1);
    EXPECT_EQ(tuples % coordinates, 1) << d;
    EXPECT_GT(tuples, 1);
  }
}

TEST(Columns, AgreeWithSingleCells) {
  std::vector<Integer> degrees = degrees_from_two(75);
  degrees.insert(degrees.end(), {211, 31, power(10, 30) + 1, 2311});
  for (const unsigned jobs : {1, 3}) {
    Context context;
    context.jobs = jobs;
    std::map<std::size_t, std::vector<Integer>> table;
    std::atomic<int> inside = 0;
    columns(5, 36, degrees, context, [&](std::size_t index, std::vector<Integer> values) {
      EXPECT_EQ(++inside, 1);
      EXPECT_TRUE(table.emplace(index, std::move(values)).second);
      --inside;
    });
    ASSERT_EQ(table.size(), degrees.size());
    std::mt19937 random(jobs);
    for (const auto& [index, values] : table) {
      ASSERT_EQ(values.size(), 32U);
      const long n = 5 + static_cast<long>(random() % 32);
      EXPECT_EQ(values[n - 5], counted(n, degrees[index])) << n << " " << degrees[index];
    }
  }
}

TEST(Columns, StopWhenTheCallerThrows) {
  Context context;
  context.jobs = 4;
  int calls = 0;
  const ColumnDone done = [&](std::size_t, const std::vector<Integer>&) {
    if (++calls == 3) throw Failure("the disk is full");
  };
  EXPECT_ERROR(columns(2, 50, degrees_from_two(100), context, done), Failure, "the disk is full");
  EXPECT_EQ(calls, 3);
}

TEST(Columns, CheckTheirRanges) {
  const ColumnDone never = [](std::size_t, const std::vector<Integer>&) { ADD_FAILURE(); };
  EXPECT_ERROR(columns(1, 3, {3}, Context(), never), BadInput, "n must be");
  EXPECT_ERROR(columns(4, 3, {3}, Context(), never), BadInput, "empty");
  EXPECT_ERROR(columns(2, 3, {3, 1}, Context(), never), BadInput, "d must be");
  columns(2, 3, {}, Context(), never);
}

TEST(Columns, ReportProgressUpToTheEnd) {
  struct Last : Channel {
    void progress(std::uint64_t done, std::uint64_t total, std::string_view what) override {
      EXPECT_LE(done, total);
      left[std::string(what)] = total - done;
    }
    std::map<std::string, std::uint64_t> left;
  } channel;
  Context context;
  context.channel = &channel;
  columns(2, 30, {106, 211}, context, [](std::size_t, const std::vector<Integer>&) {});
  for (const char* what : {"spheres", "orbits", "primes", "columns"}) {
    EXPECT_THAT(channel.left, ::testing::Contains(::testing::Pair(what, 0)));
  }
}

}  // namespace
}  // namespace fermatml::counting
