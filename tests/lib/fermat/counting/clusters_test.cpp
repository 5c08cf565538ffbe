#include "fermat/counting/clusters.hpp"

#include <gtest/gtest.h>

#include <random>
#include <unordered_set>

#include "base/error.hpp"
#include "fermat/counting/clusters/atlas.hpp"
#include "fermat/counting/clusters/exact_series.hpp"
#include "fermat/counting/counting.hpp"
#include "fermat/counting/sums/orbits.hpp"
#include "fermat/recount/plain_sum.hpp"
#include "lib/fermat/counting/walks.hpp"
#include "support/errors.hpp"
#include "support/reference.hpp"

namespace fermatml::counting {
namespace {

std::vector<Integer> by_clusters(const Primes& primes, long last) {
  EXPECT_TRUE(clusters_apply(primes, last)) << product(primes);
  Context context;
  context.jobs = 2;
  return cluster_counts(primes, last, context);
}

void expect_as_by_orbits(const std::vector<std::pair<Primes, long>>& cases) {
  for (const auto& [primes, last] : cases) {
    EXPECT_EQ(by_clusters(primes, last), orbit_counts(primes, last, Context()))
        << product(primes) << " " << last;
  }
}

TEST(Atlas, OrbitsHaveAsManyPointsAsWalksReach) {
  for (const auto& [s, p, radii] : std::vector<std::array<long, 3>>{
           {2, 5, 9}, {2, 19, 3}, {3, 5, 6}, {3, 7, 4}, {6, 5, 4}, {6, 7, 3}}) {
    const Tiling tiling(s);
    Meter meter = orbit_meter(Context());
    Atlas atlas(tiling, p, meter);
    testing::Walks walks(s * p);
    std::unordered_set<testing::Walks::Sum> seen;
    for (long radius = 0; radius <= radii; ++radius, atlas.grow()) {
      Word points = 0;
      for (const auto& [sum, count] : walks.layer(radius)) points += seen.insert(sum).second;
      Word sizes = 0;
      for (auto orbit = atlas.first(radius); orbit < atlas.end(radius); ++orbit) {
        sizes += atlas.size(orbit);
      }
      EXPECT_EQ(sizes, points) << s << " " << p << " " << radius;
    }
  }
}

TEST(ExactSeries, ExtendsToOtherPrimesAndRejectsAWrongImage) {
  constexpr long kLength = 3;
  constexpr long kLast = 60;
  gmp_randclass random(gmp_randinit_default);
  std::vector<Integer> counts(kLast + 1);
  for (long k = kLength; k <= kLast; ++k) counts[k] = power(30, k - 1) - random.get_z_range(k);
  const auto image = [&](const PrimeField& field) {
    const WordSeries series = Factorials(field, kLast).series(field, counts);
    return WordSeries(series.begin() + kLength, series.end());
  };
  const auto combined = [&](bool spoil) {
    Meter meter = orbit_meter(Context());
    ExactSeries exact({{kLength, kLast - kLength}}, 30, meter);
    for (std::size_t i = 0; i < exact.primes().size(); ++i) {
      const PrimeField field(exact.primes()[i]);
      WordSeries series = image(field);
      if (spoil && i == 0) series[20] = field.add(series[20], field.one());
      exact.set_image(0, i, series, field, Factorials(field, kLast));
    }
    exact.combine(1);
    return exact;
  };
  const ExactSeries exact = combined(false);
  const PrimeField other(modular::fourier_primes(exact.primes().size() + 1).back());
  WordSeries read(kLast - kLength + 1);
  ExactSeries::Reader(exact, other).read(0, read);
  EXPECT_EQ(read, image(other));
  EXPECT_ERROR(combined(true), Failure, "fails its check");
}

TEST(Clusters, AgreeWithWalksOnTheCosets) {
  for (const auto& [primes, last] : std::vector<std::pair<Primes, long>>{
           {{2, 5, 7}, 21}, {{3, 5, 7}, 15}, {{2, 3, 5, 7}, 14}, {{2, 5, 7, 11}, 13}}) {
    EXPECT_EQ(by_clusters(primes, last), testing::counts_by_cosets(primes, last))
        << product(primes);
  }
}

std::vector<std::pair<Primes, long>> seeded_cases(std::size_t count) {
  std::mt19937 random(15);
  std::vector<std::pair<Primes, long>> cases;
  while (cases.size() < count) {
    Primes primes;
    for (const long p : {2, 3, 5, 7, 11, 13, 17, 19, 23}) {
      if (random() % 5 < (p <= 7 ? 3U : 1U)) primes.push_back(p);
    }
    const long last = 23 + static_cast<long>(random() % (primes.size() < 5 ? 24 : 12));
    if (clusters_apply(primes, last)) cases.emplace_back(primes, last);
  }
  return cases;
}

TEST(Clusters, AgreeWithOrbitsOnSeededPrimes) { expect_as_by_orbits(seeded_cases(20)); }
TEST(LongClusters, AgreeWithOrbitsOnSeededPrimes) { expect_as_by_orbits(seeded_cases(60)); }

// These reach shifts that are many enough to be summed by orbits, and series long enough for FFTs.
TEST(LongClusters, AgreeWithOrbitsFurtherOut) {
  expect_as_by_orbits({{{2, 3, 5, 7, 11}, 43},
                       {{3, 5, 7, 11}, 52},
                       {{2, 7, 11, 13}, 70},
                       {{2, 3, 7, 11, 13}, 50},
                       {{2, 19, 23}, 140},
                       {{3, 19, 53}, 215}});
}

TEST(LongClusters, AgreeWithOrbitsAndThePlainSum) {
  expect_as_by_orbits({{{2, 5, 7, 11}, 80},
                       {{3, 5, 7, 11}, 60},
                       {{3, 7, 11, 13}, 68},
                       {{2, 3, 5, 7, 11, 13}, 42},
                       {{2, 3, 19, 23}, 120}});
  EXPECT_EQ(by_clusters({2, 5, 7}, 130), plain_counts({2, 5, 7}, 130, Context()));
  EXPECT_EQ(by_clusters({2, 3, 5, 7}, 52), plain_counts({6, 5, 7}, 52, Context()));
}

// The values are those of release 1.0.0, which summed over orbits.
TEST(LongClusters, GiveTheReleasedValues) {
  const auto cells = testing::reference_cells("ml-degrees-four-primes.tsv");
  ASSERT_EQ(cells.size(), 4U);
  for (const testing::Cell& cell : cells) {
    EXPECT_EQ(ml_degree({cell.n, cell.d}, Context()), cell.ml_degree) << cell.n << " " << cell.d;
  }
}

TEST(Clusters, StayWithinTheMemoryAllowed) {
  Context context;
  context.memory = 1 << 20;
  EXPECT_ERROR(cluster_counts({2, 3, 5, 7}, 200, context), LimitExceeded, "outgrows the 1 MB");
}

}  // namespace
}  // namespace fermatml::counting
