#include "fermat/counting/fiber.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <random>
#include <tuple>

#include "base/error.hpp"
#include "fermat/counting/counting.hpp"
#include "fermat/counting/fiber/supports.hpp"
#include "support/errors.hpp"

namespace fermatml::counting {
namespace {

Problem problem_for(const Data& u, const Integer& d) { return {std::ssize(u) - 1, d}; }

FiberDegrees degrees_for(const Data& u, const Integer& d) {
  return fiber_degrees(problem_for(u, d), u, Context());
}

/// Follows every branch of y - y^d = u t as a power series modulo a large prime, from the equation
/// alone. A chance zero could only fail a test.
class Branches {
 public:
  Branches(const Data& u, long d, std::size_t terms) : d_(d), terms_(terms) {
    const long m = d - 1;
    for (prime_ = (1L << 50) / m * m + 1;
         mpz_probab_prime_p(Integer(prime_).get_mpz_t(), 5) == 0;) {
      prime_ += m;
    }
    std::vector<long> starts;
    for (long base = 2; std::ssize(starts) < m; ++base) {
      const long root = raised(base, (prime_ - 1) / m);
      if (std::count(starts.begin(), starts.end(), root) == 0) starts.push_back(root);
    }
    starts.push_back(0);
    std::vector<long> start(terms);
    for (const Rational& entry : u) {
      const long value = (entry.get_num().get_si() + prime_) % prime_;
      start[1] = (start[1] + prime_ - value) % prime_;
      zero_entry_.push_back(value == 0);
      series_.emplace_back();
      for (const long y : starts) series_.back().push_back(solve(y, value));
    }
    sums_.assign(u.size() + 1, start);
    add(0, false, true);
    excess /= m;
    critical_excess /= m;
  }

  /// The sum of order - 1 over the points on L = 0, and over those that are nonzero where u is
  /// zero.
  long excess = 0;
  long critical_excess = 0;

 private:
  long plus(long a, long b) const { return a + b - (a + b < prime_ ? 0 : prime_); }
  long times(long a, long b) const {
    return static_cast<long>(static_cast<__int128>(a) * b % prime_);
  }
  long raised(long a, long k) const {
    return k == 0 ? 1 : times(k % 2 == 1 ? a : 1, raised(times(a, a), k / 2));
  }

  // Each round of y -> y - (y - y^d - u t) / (1 - d y(0)^m) makes one more term right.
  std::vector<long> solve(long first, long value) const {
    std::vector<long> y(terms_);
    y[0] = first;
    const long scale = first == 0 ? 1 : raised(prime_ + 1 - d_, prime_ - 2);
    std::vector<std::vector<long>> powers(d_ + 1, std::vector<long>(terms_));
    powers[0][0] = 1;
    const auto update = [&](std::size_t k) {
      for (long e = 1; e <= d_; ++e) {
        powers[e][k] = 0;
        for (std::size_t i = 0; i <= k; ++i) {
          powers[e][k] = plus(powers[e][k], times(powers[e - 1][i], y[k - i]));
        }
      }
    };
    update(0);
    for (std::size_t k = 1; k < terms_; ++k) {
      update(k);
      y[k] = times(powers[d_][k] + (k == 1 ? value : 0), scale);
      update(k);
    }
    return y;
  }

  void add(std::size_t i, bool nonzero, bool critical) {
    if (i == series_.size()) {
      const auto order =
          std::find_if(sums_[i].begin(), sums_[i].end(), [](long c) { return c != 0; }) -
          sums_[i].begin();
      if (!nonzero || order == 0) return;
      ASSERT_LT(order, std::ssize(sums_[i])) << "the test needs more terms";
      excess += order - 1;
      critical_excess += critical ? order - 1 : 0;
      return;
    }
    for (const std::vector<long>& y : series_[i]) {
      if (i + 1 == series_.size() && plus(sums_[i][0], y[0]) != 0) continue;
      for (std::size_t k = 0; k < terms_; ++k) sums_[i + 1][k] = plus(sums_[i][k], y[k]);
      add(i + 1, nonzero || y[0] != 0, critical && (y[0] != 0 || !zero_entry_[i]));
    }
  }

  long d_;
  std::size_t terms_;
  long prime_;
  std::vector<bool> zero_entry_;
  std::vector<std::vector<std::vector<long>>> series_;
  std::vector<std::vector<long>> sums_;
};

/// Returns whether the data loses points.
bool expect_as_by_branches(const Data& u, long d) {
  const Branches branches(u, d, d < 8 ? 4 * d : 2 * d + 1);
  const FiberDegrees degrees = degrees_for(u, d);
  const Integer general = ml_degree(problem_for(u, d), Context());
  EXPECT_EQ(general - degrees.fiber, branches.excess) << to_string(u) << " d = " << d;

  // A point with x_i = 0 = u_i is one of the problem without that coordinate.
  const auto zero = std::find(u.begin(), u.end(), 0);
  if (std::count(u.begin(), u.end(), 0) == 1 && u.size() > 3) {
    Data rest = u;
    rest.erase(rest.begin() + (zero - u.begin()));
    EXPECT_EQ(degrees.critical,
              general - ml_degree(problem_for(rest, d), Context()) - branches.critical_excess);
  }
  return branches.excess > 0;
}

int sweep_branches(const std::vector<std::pair<long, long>>& shapes, int rounds) {
  std::mt19937 random(rounds);
  int special = 0;
  for (const auto& [size, d] : shapes) {
    for (int round = 0; round < rounds; ++round) {
      const long range = 1 + round % 4;
      Data u;
      while (std::ssize(u) < size)
        u.emplace_back(static_cast<long>(random() % (2 * range + 1)) - range);
      if (sum(u) != 0 && expect_as_by_branches(u, d)) ++special;
    }
  }
  return special;
}

TEST(FiberDegrees, AgreeWithTheBranches) {
  EXPECT_GT(sweep_branches({{8, 3}, {7, 4}, {6, 5}, {6, 6}, {6, 7}, {5, 9}, {4, 13}}, 12), 40);
}

TEST(LongFiberDegrees, AgreeWithTheBranches) {
  EXPECT_GT(sweep_branches({{11, 3},
                            {9, 4},
                            {8, 5},
                            {7, 6},
                            {7, 7},
                            {7, 8},
                            {6, 9},
                            {6, 10},
                            {6, 11},
                            {5, 13},
                            {5, 16},
                            {5, 21},
                            {4, 25},
                            {4, 31}},
                           16),
            90);
}

TEST(FiberDegrees, FollowRareCoincidences) {
  for (const auto& [u, d] : std::vector<std::pair<Data, long>>{
           // 3^3 + 4^3 + 5^3 = 6^3, so x = u is a point, and a pair has the order 5 and not 3.
           {{3, 4, 5, -6, 7, -7}, 3},
           {{3, 4, 5, -6, 0, 0}, 3},
           // Long supports, with and without zero entries and equal ones.
           {{1, 1, 1, -1, -1, -1, 5}, 7},
           {{1, 1, -1, -1, 0, 0, 5}, 9},
           {{1, 1, -1, -1, 0, 4}, 6},
           {{1, 1, 1, -1, -2, 9}, 6},
           {{1, 4, 6, 7, -2, -3, -5, -8, 1}, 5}}) {
    EXPECT_TRUE(expect_as_by_branches(u, d)) << to_string(u);
  }
}

TEST(FiberDegrees, AreTheKnownValues) {
  for (const auto& [d, u, fiber] :
       std::vector<std::tuple<long, Data, long>>{{3, {2, 3, -7, 7}, 28},
                                                 {5, {1, 2, -3, 4, 5}, 725},
                                                 {5, {1, 2, 3, 4, 5, 6}, 3655},
                                                 {4, {1, 2, -3, 4, 5, 7}, 1292},
                                                 {7, {1, -1, 3, -3, 5, 6}, 18570},
                                                 {8, {1, 2, 3, 4, 5, 6, 7, 8}, 2390984},
                                                 {9, {1, -1, 1, -1, 2, 0, 3}, 592449},
                                                 {101, {10, -10, 1}, 10199}}) {
    EXPECT_EQ(degrees_for(u, d).fiber, fiber) << to_string(u);
  }
}

// The point (1 : -1 : 0) has the multiplicity d.
TEST(FiberDegrees, TakeAHugeD) {
  for (const Integer& d : {Integer(power(10, 30) + 1), Integer(factorial(50) + 1)}) {
    const Data u{Rational(1, 3), Rational(-1, 3), 7};
    EXPECT_EQ(degrees_for(u, d).fiber, ml_degree({2, d}, Context()) - (d - 1));
  }
}

TEST(FiberDegrees, NeedOnlyTheCountIfNoPartialSumIsZero) {
  Data positive, one_negative, wide;
  for (long i = 1; i <= 500; ++i) positive.emplace_back(i);
  for (long i = 1; i <= 100; ++i) one_negative.emplace_back(i == 50 ? -1001 : 2 * i);
  for (long i = 0; i < 200; ++i) wide.emplace_back(power(-3, i));
  for (const Data& u : {positive, one_negative, wide}) {
    const FiberDegrees degrees = degrees_for(u, 7);
    EXPECT_EQ(degrees.critical, ml_degree(problem_for(u, 7), Context()));
    EXPECT_TRUE(degrees.zero_sum.empty());
  }
}

TEST(Supports, AreThoseOfAPlainSearch) {
  std::mt19937 random(8);
  for (int round = 0; round < 200; ++round) {
    const Problem problem(2 + random() % 9, 2 + random() % 15);
    const std::vector<bool> sizes = vanishing_sizes(problem);
    const Integer scale = round % 2 == 0 ? Integer(1) : power(10, 30);
    const long p = round % 3 == 0 ? 101 : 13;
    Data u, residues;
    for (long i = 0; i <= problem.n(); ++i) {
      u.emplace_back(scale * (static_cast<long>(random() % 13) - 6));
      residues.emplace_back(static_cast<long>(random() % p));
    }
    long expected = 0;
    bool modular = false;
    for (unsigned subset = 1; subset >> u.size() == 0; ++subset) {
      Rational total, residue;
      for (std::size_t i = 0; i < u.size(); ++i) {
        total += u[i] * (subset >> i & 1);
        residue += residues[i] * (subset >> i & 1);
      }
      if (!sizes[std::popcount(subset)]) continue;
      expected += total == 0 ? 1 : 0;
      modular = modular || residue.get_num() % p == 0;
    }
    const EntryGroups groups = entry_groups(u, Context());
    Integer found;
    for (const Multiset& support : zero_sum_supports(problem, groups, Context())) {
      Integer ways = 1;
      for (const auto& [group, count] : support)
        ways *= binomial(groups[group].indices.size(), count);
      found += ways;
    }
    EXPECT_EQ(found, expected) << to_string(u);
    EXPECT_EQ(has_zero_partial_sum(problem, residues, p, Context()), modular)
        << to_string(residues);
  }
}

// Of some 10^9 zero sums, only those of 37 entries count. They leave out a pair with the sum 35.
TEST(Supports, AreSoughtBySizeIfThereAreTooManyZeroSums) {
  Data u{35};
  for (long i = 1; i <= 19; ++i) u.insert(u.end(), {i, -i});
  const std::vector<Multiset> supports =
      zero_sum_supports(problem_for(u, 38), entry_groups(u, Context()), Context());
  EXPECT_EQ(supports.size(), 2U);
}

TEST(LongFiberDegrees, AreRefusedBeyondTheLimits) {
  std::mt19937_64 random(9);
  Data general, dense, long_sum{1000};
  for (long i = 0; i < 60; ++i) general.emplace_back(static_cast<long>(random()) / 1024);
  for (long i = 1; i <= 40; ++i) dense.emplace_back(i % 2 == 0 ? i : -i);
  for (long i = 1; i <= 8; ++i)
    long_sum.insert(long_sum.end(), {power(3, i) + 20000, -power(3, i) - 20000});
  EXPECT_ERROR(degrees_for(general, 3), LimitExceeded, "16777216 partial sums");
  EXPECT_ERROR(degrees_for(dense, 3), LimitExceeded, "10^6 partial sums that are zero");
  EXPECT_ERROR(degrees_for(long_sum, 31), LimitExceeded, "or more on one core");
}

}  // namespace
}  // namespace fermatml::counting
