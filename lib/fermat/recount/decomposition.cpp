#include "fermat/recount/decomposition.hpp"

#include <algorithm>
#include <utility>

#include "base/budget.hpp"
#include "fermat/counting/planning/orbit_cost.hpp"
#include "fermat/counting/sums/orbits.hpp"

namespace fermatml::counting {
namespace {

std::vector<Tower> towers(const Primes& primes) {
  std::vector<Tower> result;
  if (primes.size() > 4) return result;
  const Integer r = product(primes);
  for (const long s : {1, 2, 3, 6}) {
    for (const long p : primes) {
      if (r % (s * p) != 0) continue;
      const Integer q = r / (s * p);
      if (q == 1 || std::find(primes.begin(), primes.end(), q) != primes.end()) {
        result.push_back({s, q.get_si(), p});
      }
    }
  }
  return result;
}

}  // namespace

Decomposition choose_decomposition(const Primes& primes, long last) {
  if (primes.size() < 2) return {};
  std::vector<Decomposition> candidates;
  for (const Tower& tower : towers(primes)) {
    candidates.push_back({tower, {}, plain_cost(tower, last)});
  }
  // The least prime must stay in front.
  if (primes.size() > 2) {
    Primes order = primes;
    std::swap(order[order.size() - 2], order.back());
    candidates.push_back({std::nullopt, order, orbit_cost(order, last)});
  }
  // Another prime first is worth a short wait, well within verify's usual budget.
  constexpr double kSecondsToSpare = 1;
  const auto rank = [&](const Decomposition& one) {
    const bool same_first = one.tower && one.tower->p == primes.back();
    return one.cost.seconds() + (same_first ? kSecondsToSpare : 0);
  };
  return *std::min_element(candidates.begin(), candidates.end(),
                           [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
}

std::vector<Integer> counts_by(const Decomposition& decomposition, long last,
                               const Context& context) {
  const Context share = fitted(context, decomposition.cost);
  if (decomposition.tower) return plain_counts(*decomposition.tower, last, share);
  if (decomposition.order.empty()) return {};
  return orbit_counts(decomposition.order, last, share);
}

}  // namespace fermatml::counting
