#include <algorithm>
#include <array>
#include <random>

#include "eliminant.hpp"
#include "fixtures.hpp"
#include "ideals/fiber.hpp"
#include "points/census.hpp"
#include "points/numbers/gaussian.hpp"

namespace fermatml::points {
namespace {

/// Small entries, which tie and cancel; or, one time in five, data that has multiple points.
std::pair<long, Data> special_data(std::mt19937_64& generator) {
  const auto pick = [&](const auto& choices) { return choices[generator() % choices.size()]; };
  if (generator() % 5 == 0) {
    auto [d, u] = pick(std::vector<std::pair<long, Data>>{{3, {1, 1, 2, 2}},
                                                          {2, {1, 1, 3, 3}},
                                                          {2, {2, 2, 2, 7, 7}},
                                                          {2, {1, 1, 1, 1, 4, 4}},
                                                          {3, {0, 1, 1, 1, 1}}});
    std::rotate(u.begin(), u.begin() + static_cast<long>(generator() % u.size()), u.end());
    return {d, u};
  }
  const auto [n, d] = pick(std::vector<std::pair<long, long>>{{2, 2},
                                                              {2, 3},
                                                              {2, 4},
                                                              {2, 5},
                                                              {2, 6},
                                                              {2, 7},
                                                              {3, 2},
                                                              {3, 3},
                                                              {3, 4},
                                                              {4, 2},
                                                              {4, 3},
                                                              {5, 2}});
  Data u(n + 1);
  for (Rational& entry : u) entry = pick(std::array{1, 1, 1, 1, 2, 2, 3, 4, -1, -1, -2, -3, 0});
  return {d, u};
}

/// Up to three entries are nudged, scaled, or made to cancel others nearly. One vector in six gets
/// imaginary entries.
ComplexData disturbed(Data u, std::mt19937_64& generator, const std::vector<long>& decades) {
  const auto pick = [&](const auto& choices) { return choices[generator() % choices.size()]; };
  for (int changes = pick(std::array{0, 0, 1, 1, 2, 3}); changes > 0; --changes) {
    Rational& entry = u[generator() % u.size()];
    Rational small = pick(std::array{1, -1, 3});
    small /= power(10, pick(decades));
    const auto how = generator() % 5;
    Rational others = 0;
    for (const Rational& other : u) {
      if (&other != &entry && (how == 3 || generator() % 2 == 0)) others += other;
    }
    entry = std::array<Rational, 5>{entry + small, entry * small, entry / small, small - others,
                                    small - others}[how];
  }
  ComplexData data = to_complex(u);
  if (generator() % 6 == 0) {
    for (auto& [re, im] : data) {
      if (generator() % 3 == 0) swap(re, im);
    }
  }
  return data;
}

struct Seen {
  int multiple = 0;
  int on_arrangement = 0;
  int complex = 0;
};

void check_against_algebra(long d, const ComplexData& data, Seen& seen) {
  SCOPED_TRACE("d = " + std::to_string(d) + ", data " + to_string(data));
  const Problem problem(std::ssize(data) - 1, d);
  const System system(problem, data, *supported_units().front());
  const Tally tally = Census(system, {}).tally();
  ASSERT_TRUE(tally.proved);

  GaussianRational fermat;
  for (const GaussianRational& entry : data) fermat = fermat + raised(entry, d);
  const bool data_is_critical = is_zero(fermat) && system.zero_entries.empty();
  const Eliminant eliminant(d, data);
  EXPECT_EQ(static_cast<long>(tally.distinct), eliminant.distinct + data_is_critical);
  if (!data_is_critical) {
    EXPECT_EQ(static_cast<long>(tally.with_multiplicity), eliminant.with_multiplicity);
  }
  if (system.real) {
    Data u;
    for (const GaussianRational& entry : system.u) u.push_back(entry.re);
    EXPECT_EQ(examine_fiber(problem, u, 536870909).critical.degree,
              static_cast<long>(tally.with_multiplicity));
  }
  seen.multiple += tally.distinct < tally.with_multiplicity;
  seen.on_arrangement += tally.on_arrangement > 0;
  seen.complex += !system.real;
}

void sweep(std::uint64_t seed, int vectors, const std::vector<long>& decades) {
  std::mt19937_64 generator(seed);
  Seen seen;
  for (int done = 0; done < vectors && !::testing::Test::HasFailure();) {
    const auto [d, u] = special_data(generator);
    const ComplexData data = disturbed(u, generator, decades);
    GaussianRational total;
    for (const GaussianRational& entry : data) total = total + entry;
    if (is_zero(total)) continue;
    check_against_algebra(d, data, seen);
    ++done;
  }
  EXPECT_GT(seen.multiple, vectors / 50);
  EXPECT_GT(seen.on_arrangement, vectors / 10);
  EXPECT_GT(seen.complex, vectors / 20);
}

TEST(Eliminant, GivesTheKnownCounts) {
  const Eliminant tied(3, parse_complex_data("1,1,2,2", 4));
  EXPECT_EQ(tied.with_multiplicity, 30);
  EXPECT_EQ(tied.distinct, 26);
  EXPECT_EQ(Eliminant(3, parse_complex_data("2,3,5,0", 4)).distinct, 21);
}

TEST(Sweep, ProvesSpecialDataAndAgreesWithAlgebra) { sweep(1, 80, {3, 9, 14, 20, 40}); }

TEST(LongSweep, ProvesSpecialDataAndAgreesWithAlgebra) {
  sweep(2, 2000, {2, 5, 8, 11, 14, 20, 33});
}

TEST(LongSweep, ProvesDataOfExtremeSizes) { sweep(3, 80, {45, 100, 200, 400}); }

}  // namespace
}  // namespace fermatml::points
