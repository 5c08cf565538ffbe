#include "fermat/counting/planning/cluster_cost.hpp"

#include <algorithm>
#include <cmath>

#include "fermat/counting/arithmetic/series.hpp"
#include "fermat/counting/clusters.hpp"
#include "fermat/counting/planning/lattice_sizes.hpp"
#include "fermat/counting/planning/orbit_cost.hpp"

// The numbers of orbits and terms come from lattice_sizes.hpp. The operations of each step, and the
// exponents and shares below, are a least-squares fit to the logarithms of some 80 runs, for 20
// sets of primes.
namespace fermatml::counting {
namespace {

constexpr double kAtlasSetUp = 1e5;
/// For each vertex of a cluster: the normal forms of the neighbours that step from it.
constexpr double kAtlasVertex = 1100;
/// A coefficient of an addend in ProductSums, which is fetched from anywhere in memory.
constexpr double kAddendTerm = 11;
/// The images of a node under the symmetries.
constexpr double kNodeImages = 5200;
/// A shift that is tried, and each block of one that gives a term.
constexpr double kShiftTrial = 63;
constexpr double kShiftedBlock = 89;

/// E_spq: the atlas, the series of its orbits, and their powers.
Cost atlas_cost(long s, long p, long q, long last) {
  // An orbit has a list with a zero vertex. This many lists make an orbit, within a factor of 2.
  const double lists_each = s == 2 ? 4 : s == 3 ? 6 : 18;
  constexpr long kTabulated = 64;
  const std::vector<double> table = lists_by_length(s, p - 1, std::min(kTabulated, last / q + 1));
  const Growth lists(table.begin(), table.end());
  const double stride = s == 6 ? 1 : s;
  const double all_primes = last * std::log2(s * p * q) / kFourierPrimeBits + 1.5;
  Cost cost{kAtlasSetUp};
  sample(last / q, [&](long radius, long width) {
    const double orbits = width * std::max<double>(1, at(lists, radius) / lists_each);
    const auto precision = static_cast<double>(last - q * radius);
    const double primes = (radius + precision) * std::log2(s * p) / kFourierPrimeBits + 0.5;
    const double terms = sites_within(s, (precision + 0.5 * radius) / p);
    const double length = precision / stride / (s == 2 ? 2 : 3) + 1;
    // Most products are shared. Those of equal vertices are powers.
    const double distinct = std::min<double>(p, 1 + std::pow(radius, 0.7));
    const double products = 0.22 * (1 + std::log2(p / distinct));
    const double term =
        kAddendTerm * (length + 4) + products * series_product_operations(1.3 * length);
    const double power =
        series_power_operations(precision + 1, q) + kFieldProduct * primes * (precision + 1);
    cost.operations +=
        orbits * (kAtlasVertex * p + terms * primes * term + 1.2 * all_primes * power);
    // The cluster, its addends and products, and the digits of its counts.
    cost.shared_bytes +=
        orbits * (28 * p + terms * (25 + 2 * length) + 17 * (primes + 1) * (precision + 1));
  });
  return cost;
}

/// G_alpha for the alpha other than zero, which the prime after q asks for.
Cost shifts_cost(const Primes& primes, std::size_t level, long last) {
  const std::vector<LatticeModel> models = lattice_models(primes, last);
  const long q = primes[level];
  const long next = primes[level + 1];
  const long way_back = primes[0] == 2 ? 1 : 2;
  Cost cost;
  sample(last / next - 1, [&](long beyond_one, long width) {
    const long length = beyond_one + 1;
    const double nodes = width * static_cast<double>(at(models[level + 1].orbits, length));
    const long bound = last - (next - 1) * length;
    const long reach = (bound + way_back * length) / q;
    cost.operations += kNodeImages * nodes * std::pow(std::min(reach, 4L), 2);
    const double symmetries = 1 + 24 / std::pow(length, 3);
    const double blocks = std::min<double>(q, 1 + std::pow(length, 0.8));
    sample(reach, [&](long radius, long radii) {
      const double trials =
          nodes * radii * static_cast<double>(at(models[level].points, radius)) / symmetries;
      cost.operations += kShiftTrial * trials;
      if (q * radius > bound) return;
      cost.operations += kShiftedBlock * trials * blocks;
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
           Cost{1.4 * upper.operations, 1.6 * upper.shared_bytes, upper.job_bytes};
  }
  // The tables are read in no order, so each step slows down as they outgrow the caches.
  cost.operations *= 1 + 0.4 * std::log2(1 + cost.shared_bytes / 2e8);
  return std::isfinite(cost.operations) ? cost : kImpossible;
}

}  // namespace fermatml::counting
