#include "fermat/counting/planning/lattice_sizes.hpp"

#include <cmath>
#include <utility>

namespace fermatml::counting {
namespace {

/// Tables stop at this distance, and a power law carries them on.
constexpr long kTabulated = 96;
/// Few points within reach have more nonzero blocks.
constexpr long kMostBlocks = 24;

/// Adds scale * a(x^step) * b(x) to `sum`.
void add_product(Growth& sum, const Growth& a, std::size_t step, const Growth& b,
                 long double scale) {
  for (std::size_t i = 0; i * step < sum.size(); ++i) {
    if (a[i] == 0) continue;
    for (std::size_t j = 0; i * step + j < sum.size(); ++j)
      sum[i * step + j] += scale * a[i] * b[j];
  }
}

}  // namespace

long double at(const Growth& growth, long distance) {
  const long last = std::ssize(growth) - 1;
  if (distance <= last) return growth[distance];
  const long double slope = std::log2(growth[last] / growth[last / 2]);
  return growth[last] * std::pow(static_cast<long double>(distance) / last, slope);
}

void LatticeModel::add_axis(long prime, long radius) {
  for (Growth* growth : {&points, &share, &orbits}) growth->resize(radius + 1);
  // Further labels would make no further orbits.
  const long q = std::min({prime, radius + 1, kMostBlocks + 1});
  Growth one(radius + 1);
  one[0] = 1;

  // The multisets of k blocks, by the cycle index of the symmetric group (Polya's theorem).
  std::vector<Growth> multisets{one};
  for (long k = 1; k < q; ++k) {
    Growth next(radius + 1);
    for (long i = 1; i <= k; ++i) add_product(next, points, i, multisets[k - i], 1.0L / k);
    multisets.push_back(std::move(next));
  }
  for (long t = 0; t <= radius; ++t) orbits[t] = std::max(multisets.back()[t] * share[t], 1.0L);

  // The lists with k nonzero blocks.
  Growth nonzero = points;
  nonzero[0] = 0;
  Growth lists = points = one;
  for (long k = 1; k < q; ++k) {
    Growth next(radius + 1);
    add_product(next, lists, 1, nonzero, static_cast<long double>(q - k + 1) / k);
    lists = std::move(next);
    for (long t = 0; t <= radius; ++t) points[t] += lists[t];
  }

  // Up to relabelling, the q^t lists of t labels are the set partitions with at most q parts.
  // parts[k] is a Stirling number over q^t.
  Growth parts(q + 1);
  parts[0] = 1;
  for (long t = 1; t <= radius; ++t) {
    long double total = 0;
    for (long k = q; k > 0; --k) total += parts[k] = (k * parts[k] + parts[k - 1]) / q;
    parts[0] = 0;
    share[t] *= total;
  }
}

double sites_at(long s, double distance) {
  return distance == 0 ? 1 : static_cast<double>(s) * (s > 2 ? distance : 1);
}

double sites_within(long s, double radius) {
  return 1 + static_cast<double>(s) * radius * (s > 2 ? (radius + 1) / 2 : 1);
}

// From the cycle index of the symmetric group.
std::vector<double> lists_by_length(long s, long size, long radius) {
  std::vector<std::vector<double>> lists(size + 1, std::vector<double>(radius + 1));
  lists[0][0] = 1;
  for (long k = 1; k <= size; ++k) {
    for (long cycle = 1; cycle <= k; ++cycle) {
      for (long step = 0; step * cycle <= radius; ++step) {
        const double weight = sites_at(s, step) / k;
        for (long t = step * cycle; t <= radius; ++t) {
          lists[k][t] += weight * lists[k - cycle][t - step * cycle];
        }
      }
    }
  }
  return lists[size];
}

std::vector<LatticeModel> lattice_models(const Primes& primes, long last) {
  // It is even, so that `at` can compare it with its half.
  const auto radius = [&](std::size_t axes) {
    const long least = *std::min_element(primes.begin() + static_cast<long>(axes), primes.end());
    return std::min(kTabulated, last / least / 2 * 2 + 2);
  };
  std::vector<LatticeModel> models{LatticeModel(radius(1))};
  for (std::size_t axes = 1; axes < primes.size(); ++axes) {
    models.push_back(models.back());
    models.back().add_axis(primes[axes - 1], radius(axes));
  }
  return models;
}

}  // namespace fermatml::counting
