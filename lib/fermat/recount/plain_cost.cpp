#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "fermat/counting/planning/lattice_sizes.hpp"
#include "fermat/recount/modulus.hpp"
#include "fermat/recount/plain_sum.hpp"

namespace fermatml::counting {

Cost plain_cost(const Tower& tower, long last) {
  // The measured operations of the steps of plain_sum.cpp and plane.cpp: once,
  constexpr double kSiteListed = 100;
  constexpr double kListTried = 200;
  constexpr double kOrbitListed = 2000;
  constexpr double kSiteLocated = 10;
  // and modulo each prime.
  constexpr double kWalkStep = 1.5;
  constexpr double kTermKept = 10;
  constexpr double kFactorFetched = 30;
  constexpr double kOrbitAdded = 100;

  const auto [s, q, p] = tower;
  const long radius = last / p;
  // Beyond these the plain sum is hopeless, and the tables below would take long.
  if (last > 50000 || (q > 1 && radius > 1000)) return kImpossible;
  constexpr double kInfinity = std::numeric_limits<double>::infinity();

  // Few lists within reach have more nonzero sites than this.
  constexpr long kMostSites = 20;
  const long nonzero = std::clamp(q - 1, 1L, kMostSites);
  const std::vector<double> alphas = lists_by_length(s, nonzero, radius);
  const std::vector<double> lists = lists_by_length(s, q == 1 ? 1 : nonzero + 1, radius);
  const double symmetries = s > 2 ? 2 * s : s;
  const double inner = s == 1 ? kInfinity : s == 6 ? 1 : s;
  const double outer = q == 1 ? inner : s == 1 ? q : 1;

  double planning = 0;
  double bytes = 0;
  double image = 0;
  for (long distance = 0; distance <= radius; ++distance) {
    const double orbits = std::max(1.0, alphas[distance] / symmetries);
    const auto spare = static_cast<double>(last - p * distance);
    planning += kListTried * lists[distance] + kOrbitListed * orbits;
    bytes += 256 * orbits;
    image += orbits *
             (kOrbitAdded + 1.2 * std::log2(p) * Modulus::product_operations(spare / outer + 1));
    if (q == 1) continue;
    const double distinct = std::min<double>(q, 1 + std::pow(distance, s == 1 ? 0.5 : 0.7));
    const double products = distinct - 1 + 1.3 * std::log2(q / distinct);
    const double far = (spare + distance) / q;
    planning += orbits * sites_within(s, far + distance) * kSiteLocated * distinct;
    bytes += 8 * orbits * sites_within(s, far);
    const double width = std::floor(far / 16) + 1;
    for (double shift = 0; shift <= far; shift += width) {
      const double left = spare - std::max(0.0, q * (shift + (width - 1) / 2) - 0.5 * distance);
      if (left < 0) break;
      image +=
          orbits * width * sites_at(s, shift) *
          (kFactorFetched * distinct + products * Modulus::product_operations(left / inner + 1));
    }
  }
  const auto size = static_cast<double>(last);
  const double kept = sites_within(s, q == 1 ? radius : size / q + radius);
  image += size * (kWalkStep * s * sites_within(s, size / 2) + kTermKept * kept);
  const double sites = sites_within(s, size);
  return Cost{planning + kSiteListed * sites, bytes + 100 * sites, 16 * kept * (size / inner + 4)} +
         images_cost(size + 1, size * std::log2(s * q * p), size, image);
}

}  // namespace fermatml::counting
