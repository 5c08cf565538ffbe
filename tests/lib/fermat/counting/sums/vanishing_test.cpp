#include "fermat/counting/sums/vanishing.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <unordered_set>

#include "fermat/counting/arithmetic/series.hpp"
#include "fermat/counting/planning/cost.hpp"
#include "fermat/counting/sums/lattice.hpp"
#include "fermat/counting/sums/recipe.hpp"
#include "fermat/counting/sums/tuples.hpp"
#include "lib/fermat/counting/walks.hpp"

namespace fermatml::counting {
namespace {

using Case = std::pair<Primes, long>;

Context with_jobs(unsigned jobs) {
  Context context;
  context.jobs = jobs;
  return context;
}

std::vector<Integer> by_orbits(const Primes& primes, long last) {
  return vanishing_counts(primes, last, Summation::orbits, with_jobs(2));
}

void expect_as_by_cosets(const std::vector<Case>& cases) {
  for (const auto& [primes, last] : cases) {
    EXPECT_EQ(by_orbits(primes, last), testing::counts_by_cosets(primes, last)) << product(primes);
  }
}

// The order of the primes decides the lattices and their orbits, so two orders have little more
// than the answer in common.
void expect_as_in_increasing_order(const std::vector<Case>& cases) {
  for (const auto& [primes, last] : cases) {
    Primes increasing = primes;
    std::sort(increasing.begin(), increasing.end());
    EXPECT_EQ(by_orbits(increasing, last), by_orbits(primes, last)) << product(primes);
  }
}

TEST(Lattice, SpheresWeighAsManyPointsAsWalksReach) {
  for (const auto& [primes, radii] : std::vector<Case>{
           {{5}, 9}, {{2, 3}, 9}, {{2, 7}, 5}, {{3, 5}, 5}, {{2, 3, 5}, 3}, {{2, 5, 7}, 2}}) {
    Meter meter = orbit_meter(Context());
    Lattice lattice(primes, meter);
    testing::Walks walks(product(primes).get_si());
    std::unordered_set<testing::Walks::Sum> seen;
    for (long radius = 0; radius <= radii; ++radius) {
      long points = 0;
      Integer tuples;
      for (const auto& [sum, count] : walks.layer(radius)) {
        if (!seen.insert(sum).second) continue;
        ++points;
        tuples += count;
      }
      for (const int fixed : {0, 2}) {
        Rational weights, weighted_tuples;
        for (const auto& [element, weight] :
             lattice.sphere(std::vector(primes.size(), fixed), radius)) {
          weights += weight;
          weighted_tuples += weight * element.tuples;
        }
        EXPECT_EQ(weights, points) << product(primes) << " " << radius << " " << fixed;
        EXPECT_EQ(weighted_tuples, tuples) << product(primes) << " " << radius << " " << fixed;
      }
    }
  }
}

TEST(Orbits, AgreeWithWalksOnTheCosets) {
  expect_as_by_cosets({{{3, 5}, 35},
                       {{5, 7}, 24},
                       {{2, 3, 5}, 25},
                       {{2, 5, 7}, 16},
                       {{3, 5, 7}, 14},
                       {{2, 3, 5, 7}, 12},
                       {{2, 3, 5, 7, 11}, 12}});
}

TEST(LongOrbits, AgreeWithWalksOnTheCosets) {
  expect_as_by_cosets({{{3, 5}, 45},
                       {{5, 7}, 30},
                       {{2, 3, 5}, 31},
                       {{2, 7, 11}, 22},
                       {{2, 3, 7}, 51},
                       {{2, 5, 7}, 28},
                       {{3, 5, 7}, 19},
                       {{3, 7, 11}, 19},
                       {{2, 3, 5, 7}, 15},
                       {{2, 3, 5, 7, 11}, 14},
                       {{3, 5, 7, 11}, 15}});
}

TEST(Orbits, DoNotDependOnTheOrderOfThePrimes) {
  expect_as_in_increasing_order({{{2, 5, 3}, 36},
                                 {{2, 7, 5}, 30},
                                 {{3, 7, 5}, 30},
                                 {{5, 11, 7}, 35},
                                 {{2, 3, 7, 5}, 21},
                                 {{3, 5, 11, 7}, 23},
                                 {{2, 3, 5, 11, 7}, 22},
                                 {{2, 3, 5, 7, 19, 17, 13, 11}, 24}});
}

TEST(LongOrbits, DoNotDependOnTheOrderOfThePrimes) {
  expect_as_in_increasing_order({{{2, 7, 5}, 55},
                                 {{3, 7, 5}, 53},
                                 {{2, 3, 7, 5}, 36},
                                 {{2, 5, 11, 7}, 36},
                                 {{3, 5, 11, 7}, 34},
                                 {{2, 3, 5, 7, 13, 11}, 39}});
}

TEST(Orbits, AreRightWhenAnOrbitIsNotRecognised) {
  const std::vector<Rational> weights = make_recipe({3, 5, 7}, 49, Context()).weights;
  ASSERT_TRUE(std::any_of(weights.begin(), weights.end(), [](const Rational& weight) {
    return weight.get_den() > 1;
  })) << "this case no longer splits an orbit, and a larger one is needed";
  expect_as_in_increasing_order({{{3, 7, 5}, 49}});
}

// For even r and p > last / 2, only zero and the roots are near enough, and G is E_r' / r at a
// root.
TEST(Orbits, AgreeWithTheDerivativeForLargePrimes) {
  int compared = 0;
  for (const long last : {21, 31}) {
    Primes primes = prime_factors(factorial(last / 2), last);
    std::vector<Integer> expected = by_orbits(primes, last);
    for (const long p : prime_factors(factorial(last) / product(primes), last)) {
      if (2 * p <= last) continue;
      const Integer r = product(primes);
      std::vector<Integer> at_root(last + 1);
      for (long k = 0; k < last; ++k) at_root[k] = expected[k + 1] / r;
      at_root = testing::shuffle_power(at_root, p);
      expected = testing::shuffle_power(expected, p);
      for (long k = 0; k <= last; ++k) expected[k] += r * at_root[k];
      primes.push_back(p);
      EXPECT_EQ(by_orbits(primes, last), expected) << last << " " << p;
      ++compared;
    }
  }
  EXPECT_EQ(compared, 4 + 5);
}

TEST(FastMethods, AgreeWithOrbits) {
  std::mt19937 random(2);
  int hexagonal = 0;
  for (const long p : {3, 5, 7, 17, 101}) {
    for (const long last : {p, p + 1, 2 * p + 1, 200 + static_cast<long>(random() % 60)}) {
      EXPECT_EQ(vanishing_counts({2, p}, last, Summation::bessel, with_jobs(2)),
                by_orbits({2, p}, last))
          << p << " " << last;
      if (p == 3 || (last >= 200 && p < 13)) continue;
      EXPECT_EQ(vanishing_counts({2, 3, p}, last, Summation::hexagonal, with_jobs(2)),
                by_orbits({2, 3, p}, last))
          << p << " " << last;
      ++hexagonal;
    }
  }
  EXPECT_EQ(hexagonal, 14);
}

TEST(LongFastMethods, AgreeWithOrbits) {
  EXPECT_EQ(vanishing_counts({2, 7}, 801, Summation::bessel, with_jobs(2)), by_orbits({2, 7}, 801));
  EXPECT_EQ(vanishing_counts({2, 3, 5}, 201, Summation::hexagonal, with_jobs(2)),
            by_orbits({2, 3, 5}, 201));
}

TEST(Routes, AgreeWhereverTheyApply) {
  std::mt19937 random(3);
  // The last has m / r = 0 modulo one of the primes of the modular route.
  const Integer first_modulus(modular::fourier_primes(1)[0]);
  for (const Integer& m : std::vector<Integer>{1, 2, 3, 4, 9, 12, 31, 45, 2 * 521, power(2, 19),
                                               power(10, 30), 6 * first_modulus}) {
    for (const long width : {0, 100}) {
      const long last = width + 3 + static_cast<long>(random() % (m < 13 ? 400 : 30));
      const Column column{last - width, last, m, prime_factors(m, last)};
      const Summation summation = column.primes.size() < 2 ? Summation::multinomial
                                  : m % 2 == 0             ? Summation::bessel
                                                           : Summation::orbits;
      const std::vector<Integer> counts =
          vanishing_counts(column.primes, last, summation, Context());
      const auto by = [&](Route route) {
        return count_tuples(column, route, counts, with_jobs(2));
      };
      const std::vector<Integer> expected = by(Route::recurrence);
      std::vector<Route> routes{Route::modular};
      if (column.primes.empty()) routes.push_back(Route::trivial);
      if (column.primes == Primes{2} && m < 1 << 20) routes.push_back(Route::bessel);
      if (column.primes.size() == 1 && m == column.primes[0]) routes.push_back(Route::splitting);
      for (const Route route : routes) {
        EXPECT_EQ(by(route), expected) << m << " " << last << " " << static_cast<int>(route);
      }
    }
  }
}

}  // namespace
}  // namespace fermatml::counting
