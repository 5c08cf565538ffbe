#include "fermat/counting/planning/cluster_cost.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "fermat/counting/arithmetic/word_field.hpp"
#include "fermat/counting/clusters.hpp"
#include "fermat/counting/planning/lattice_sizes.hpp"
#include "fermat/counting/planning/orbit_cost.hpp"

// The constants are a least-squares fit to the logarithms of some 80 runs, for 20 sets of primes.
namespace fermatml::counting {
namespace {

/// E_spq: the atlas, the series of its orbits, and their powers.
Cost atlas_cost(long s, long p, long q, long last) {
  // An orbit has a list with a zero vertex. This many lists make an orbit, within a factor of 2.
  const double lists_each = s == 2 ? 4 : s == 3 ? 6 : 18;
  constexpr long kTabulated = 64;
  const std::vector<double> table = lists_by_length(s, p - 1, std::min(kTabulated, last / q + 1));
  const Growth lists(table.begin(), table.end());
  const double stride = s == 6 ? 1 : s;
  const double all_primes = last * std::log2(s * p * q) / kModulusBits + 1.5;
  Cost cost{1e-4};
  sample(last / q, [&](long radius, long width) {
    const double orbits = width * std::max<double>(1, at(lists, radius) / lists_each);
    const auto precision = static_cast<double>(last - q * radius);
    const double primes = (radius + precision) * std::log2(s * p) / kModulusBits + 0.5;
    const double terms = sites_within(s, (precision + 0.5 * radius) / p);
    const double length = precision / stride / (s == 2 ? 2 : 3) + 1;
    // Most products are shared. Those of equal vertices are powers.
    const double distinct = std::min<double>(p, 1 + std::pow(radius, 0.7));
    const double products = 0.22 * (1 + std::log2(p / distinct));
    const double term = 1.1e-8 * (length + 4) + products * series_product_seconds(1.3 * length);
    const double power =
        series_power_seconds(precision + 1, q) + kWordSeconds * primes * (precision + 1);
    cost.seconds += orbits * (1.1e-6 * p + terms * primes * term + 1.2 * all_primes * power);
    cost.shared_bytes +=
        orbits * (28 * p + terms * (25 + 2 * length) + 17 * (primes + 1) * (precision + 1));
  });
  return cost;
}

/// G_alpha for the alpha other than zero, which the prime after q asks for.
Cost shifts_cost(const Primes& primes, std::size_t level, long last) {
  const std::vector<Sizes> sizes = lattice_sizes(primes, last);
  const long q = primes[level];
  const long next = primes[level + 1];
  const long way_back = primes[0] == 2 ? 1 : 2;
  Cost cost;
  sample(last / next - 1, [&](long beyond_one, long width) {
    const long length = beyond_one + 1;
    const double nodes = width * static_cast<double>(at(sizes[level + 1].orbits, length));
    const long bound = last - (next - 1) * length;
    const long reach = (bound + way_back * length) / q;
    cost.seconds += 5.2e-6 * nodes * std::pow(std::min(reach, 4L), 2);
    const double symmetries = 1 + 24 / std::pow(length, 3);
    const double blocks = std::min<double>(q, 1 + std::pow(length, 0.8));
    sample(reach, [&](long radius, long radii) {
      const double trials =
          nodes * radii * static_cast<double>(at(sizes[level].points, radius)) / symmetries;
      cost.seconds += 6.3e-8 * trials;
      if (q * radius > bound) return;
      cost.seconds += 8.9e-8 * trials * blocks;
      cost.shared_bytes += 15 * trials;
    });
  });
  return cost;
}

}  // namespace

Cost cluster_cost(const Primes& primes, long last) {
  const long s = tiling_order(primes);
  const std::size_t level = s == 6 ? 3 : 2;
  Cost cost = atlas_cost(s, primes[level - 1], primes[level], last);
  if (primes.size() > level + 1) {
    // The model of the orbits runs low on the upper levels of a recipe.
    const Cost upper = orbit_cost(primes, last, 1, level);
    cost = cost + shifts_cost(primes, level, last) +
           Cost{1.4 * upper.seconds, 1.6 * upper.shared_bytes, upper.job_bytes};
  }
  // The tables are read in no order, so each step slows down as they outgrow the caches.
  cost.seconds *= 1 + 0.4 * std::log2(1 + cost.shared_bytes / 2e8);
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  return std::isfinite(cost.seconds) ? cost : Cost{kInfinity, kInfinity};
}

}  // namespace fermatml::counting
