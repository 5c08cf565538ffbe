#include <algorithm>
#include <array>
#include <random>

#include "eliminant.hpp"
#include "fermat/ideals/fiber.hpp"
#include "fermat/points/census.hpp"
#include "fixtures.hpp"
#include "numbers/gaussian.hpp"
#include "support/diagonal_samples.hpp"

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
  int tied = 0;
};

bool same_point(const CriticalPoint& a, const CriticalPoint& b) {
  return a.multiplicity == b.multiplicity &&
         std::ranges::equal(a.x, b.x, [](const Complex& p, const Complex& q) {
           return !(norm(p - q) > 1e-17 * norm(p));
         });
}

/// One path for each orbit gives what one for each point does.
void check_orbits(const Census& plain, const System& tied) {
  const Census census(tied, {});
  ASSERT_TRUE(census.tally().proved);
  for (const auto count : {&Tally::paths, &Tally::distinct, &Tally::with_multiplicity,
                           &Tally::simple, &Tally::on_arrangement}) {
    ASSERT_EQ(census.tally().*count, plain.tally().*count);
  }
  for (const bool real_only : {false, true}) {
    const auto expected = listed(plain, {real_only, {}});
    EXPECT_TRUE(std::ranges::is_permutation(listed(census, {real_only, {}}), expected, same_point));
    Integer points = 0;
    for (const CriticalPoint& point : listed(census, {real_only, {}, true})) {
      points += point.orbit_size.value_or(0);
      EXPECT_TRUE(std::ranges::any_of(expected,
                                      [&](const auto& other) { return same_point(point, other); }));
    }
    EXPECT_EQ(points, std::ssize(expected));
  }
}

void check_against_algebra(const Problem& problem, const ComplexData& data, Seen& seen) {
  SCOPED_TRACE(problem.describe() + ", data " + to_string(data));
  const System system(problem, data, *supported_routines().front());
  const Census census(system, {});
  const Tally& tally = census.tally();
  ASSERT_TRUE(tally.proved);

  GaussianRational fermat;
  for (int i = 0; i < system.size; ++i) {
    fermat = fermat + GaussianRational{problem.coefficient(i)} * raised(data[i], system.degree);
  }
  const bool data_is_critical = is_zero(fermat) && system.zero_entries.empty();
  const Eliminant eliminant(problem, data);
  EXPECT_EQ(tally.distinct, eliminant.distinct + data_is_critical);
  if (!data_is_critical) {
    EXPECT_EQ(tally.with_multiplicity, eliminant.with_multiplicity);
  }
  if (system.real) {
    Data u;
    for (const GaussianRational& entry : system.u) u.push_back(entry.re);
    EXPECT_EQ(examine_fiber(problem, u, 536870909).critical.degree, tally.with_multiplicity);
  }
  if (const System tied = with_ties(system); tied.tied()) {
    check_orbits(census, tied);
    ++seen.tied;
  }
  seen.multiple += tally.distinct < tally.with_multiplicity;
  seen.on_arrangement += tally.on_arrangement > 0;
  seen.complex += !system.real;
}

/// Coefficients that put a point of small integers on the hypersurface, with all coordinates but
/// the last on double roots. Changes the data so that this point is critical.
Problem with_multiple_point(long d, Data& u) {
  std::vector<Rational> c;
  Rational terms = 0;
  for (std::size_t i = 0; i + 1 < u.size(); ++i) {
    const Rational x = u[i] == 0 || terms + u[i] == 0 ? Rational(50) : u[i];
    c.emplace_back(1 / raised({x}, d - 1).re);
    u[i] = x - x / d;
    terms += x;
  }
  const Rational last = u.back() == 0 ? Rational(5) : u.back();
  c.emplace_back(-terms / raised({last}, d).re);
  u.back() = last + terms / d;
  return testing::diagonal(d, c);
}

/// Coefficients with hidden powers; or such that trinomials have their double roots together; or
/// all 1 but one, which is close to that or far from it.
Problem special_coefficients(long d, Data& u, std::mt19937_64& generator,
                             const std::vector<long>& decades) {
  std::mt19937 random(generator());
  const auto how = random() % 5;
  if (how == 4) return with_multiple_point(d, u);
  if (how < 2) return testing::seeded_diagonal(d, std::ssize(u), random);
  std::vector<Rational> c(u.size(), 1);
  for (std::size_t i = 0; how == 2 && i < u.size(); ++i) {
    if (u[i] != 0 && random() % 4 != 0) c[i] /= raised({u[i]}, d - 1).re;
  }
  if (how == 3) {
    const Rational large = power(10, decades[random() % decades.size()]);
    const std::array<Rational, 4> changed{large, -1 / large, 1 + 1 / large, 1 / large - 1};
    c[random() % c.size()] = changed.at(random() % changed.size());
  }
  return testing::diagonal(d, c);
}

void sweep(std::uint64_t seed, int vectors, const std::vector<long>& decades,
           bool diagonal = false) {
  std::mt19937_64 generator(seed);
  Seen seen;
  for (int done = 0; done < vectors && !::testing::Test::HasFailure();) {
    auto [d, u] = special_data(generator);
    const Problem problem =
        diagonal ? special_coefficients(d, u, generator, decades) : Problem(std::ssize(u) - 1, d);
    const ComplexData data = disturbed(u, generator, decades);
    GaussianRational total;
    for (const GaussianRational& entry : data) total = total + entry;
    if (is_zero(total)) continue;
    check_against_algebra(problem, data, seen);
    ++done;
  }
  EXPECT_GT(seen.tied, vectors / 5);
  EXPECT_GT(seen.multiple, vectors / 50);
  EXPECT_GT(seen.on_arrangement, vectors / 10);
  EXPECT_GT(seen.complex, vectors / 20);
}

TEST(Eliminant, GivesTheKnownCounts) {
  const Eliminant tied(Problem(3, 3), parse_complex_data("1,1,2,2", 4));
  EXPECT_EQ(tied.with_multiplicity, 30);
  EXPECT_EQ(tied.distinct, 26);
  EXPECT_EQ(Eliminant(Problem(3, 3), parse_complex_data("2,3,5,0", 4)).distinct, 21);
}

TEST(Sweep, ProvesSpecialDataAndAgreesWithAlgebra) { sweep(1, 80, {3, 9, 14, 20, 40}); }

TEST(LongSweep, ProvesSpecialDataAndAgreesWithAlgebra) {
  sweep(2, 2000, {2, 5, 8, 11, 14, 20, 33});
}

TEST(Sweep, ProvesSpecialCoefficients) { sweep(4, 80, {3, 9, 14, 20}, true); }

TEST(LongSweep, ProvesSpecialCoefficients) { sweep(5, 800, {2, 5, 8, 11, 14, 20, 33}, true); }

TEST(LongSweep, ProvesDataOfExtremeSizes) { sweep(3, 80, {45, 100, 200, 400}); }

}  // namespace
}  // namespace fermatml::points
