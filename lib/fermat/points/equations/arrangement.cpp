#include "fermat/points/equations/arrangement.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "numbers/gaussian.hpp"

namespace fermatml::points {

bool may_absorb(const System& system, const Tuple& tuple) {
  // In the series below, the linear term is -d/m times this sum.
  GaussianRational support_sum;
  for (int i = 0; i < system.size; ++i) {
    if (tuple.digits[i] != 0)
      support_sum = support_sum + system.u[i] * GaussianRational{tuple.counts[i]};
  }
  return is_zero(support_sum) && !system.stays_on_arrangement(tuple);
}

long paths_absorbed(const System& system, const Tuple& tuple) {
  // Near the tuple each y_i is a power series in t, and the multiplicity is the order of
  // a_0 y_0(t) + ... + a_n y_n(t) - t. The order is finite, as the solutions are finite in number.
  const long m = system.order();
  const bool origin = std::ranges::all_of(tuple.digits, [](long z) { return z == 0; });
  for (long k = 1;; k += origin ? m : 1) {
    const Rational at_zero = series_at_zero<Rational>(k, m);
    // The other coefficient is never zero, so its value matters only beside other terms.
    const Rational at_root = origin || at_zero == 0 ? 1 : series_at_unity<Rational>(k, m);
    std::vector<GaussianRational> factors(system.size);
    for (int i = 0; i < system.size; ++i) {
      // The u_i sum to 1, so each takes its share of the term -t.
      const Rational coefficient = (tuple.digits[i] == 0 ? at_zero : at_root) - (k == 1 ? 1 : 0);
      if (coefficient == 0 || tuple.counts[i] == 0) continue;
      factors[i] = raised(system.u[i], k) * GaussianRational{coefficient * tuple.counts[i]};
    }
    // One solution sat here all along. Rotation fixes the origin, so there m solutions are a path.
    if (!system.roots.vanishes(tuple.digits, factors, k - 1)) return origin ? (k - 1) / m : k - 1;
  }
}

std::optional<Tuple> nearest_sink(const System& system, const Balls& y, const Counts& counts) {
  Tuple sink{{}, counts};
  // There the root near zero meets the others.
  const Bound parting = double_root<Ball>(system.degree, 64).upper();
  for (const Ball& z : y) {
    sink.digits.push_back(z.upper() < parting ? 0 : 1 + z.nearest_root_of_unity(system.order()));
  }
  system.tuples.first_of_orbit(Tuple(sink), sink);
  if (!system.roots.sums_to_zero(sink) || !may_absorb(system, sink)) return std::nullopt;
  return sink;
}

}  // namespace fermatml::points
