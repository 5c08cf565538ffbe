#include "fermat/points/proof/orbit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace fermatml::points {
namespace {

template <class Count, class Differ>
bool all_pairs_differ(const System& system, const Count& counts, const Differ& differ) {
  for (const Tuples::Group& group : system.tuples.groups()) {
    for (int i = group.first + 1; i < group.end; ++i) {
      for (int j = group.first; j < i && counts[i] > 0; ++j) {
        if (counts[j] > 0 && !differ(i, j)) return false;
      }
    }
  }
  return true;
}

}  // namespace

bool slots_differ(const System& system, const Balls& x, const Counts& counts) {
  return all_pairs_differ(system, counts,
                          [&](int i, int j) { return acb_overlaps(x[i].get(), x[j].get()) == 0; });
}

bool slots_differ(const System& system, std::span<const Complex> x, std::span<const double> counts,
                  double error) {
  const auto length = [](const Complex& z) { return std::abs(z.re) + std::abs(z.im); };
  // The factor covers the change of norm, and the rounding.
  return all_pairs_differ(system, counts, [&](int i, int j) {
    return length(x[i] - x[j]) > 2 * error * (length(x[i]) + length(x[j]));
  });
}

bool orbits_may_meet(const System& system, const Balls& a, const Counts& a_counts, const Balls& b,
                     const Counts& b_counts) {
  if (!system.tied()) return may_meet(a, b);
  for (const auto& [size, first, end] : system.tuples.groups()) {
    // A permutation matches each coordinate with one whose ball meets its own. So each cluster of
    // balls that meet has as many coordinates of the one point as of the other.
    const int slots = end - first;
    std::vector<int> cluster(2 * static_cast<std::size_t>(slots));
    std::iota(cluster.begin(), cluster.end(), 0);
    for (int i = 0; i < slots; ++i) {
      for (int j = 0; j < slots; ++j) {
        if (a_counts[first + i] == 0 || b_counts[first + j] == 0) continue;
        if (acb_overlaps(a[first + i].get(), b[first + j].get()) == 0) continue;
        const int from = cluster[i];
        const int to = cluster[slots + j];
        std::replace(cluster.begin(), cluster.end(), from, to);
      }
    }
    Counts excess(cluster.size());
    for (int i = 0; i < slots; ++i) {
      excess[cluster[i]] += a_counts[first + i];
      excess[cluster[slots + i]] -= b_counts[first + i];
    }
    if (std::ranges::any_of(excess, [](long count) { return count != 0; })) return false;
  }
  return true;
}

}  // namespace fermatml::points
