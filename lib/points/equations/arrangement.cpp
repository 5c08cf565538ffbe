#include "points/equations/arrangement.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "points/numbers/gaussian.hpp"

namespace fermatml::points {

bool may_absorb(const System& system, const Tuple& tuple) {
  // In the series below, the linear term is -d/m times this sum.
  GaussianRational support_sum;
  for (int i = 0; i < system.size; ++i) {
    if (tuple[i] != 0) support_sum = support_sum + system.u[i];
  }
  return is_zero(support_sum) && !system.stays_on_arrangement(tuple);
}

long paths_absorbed(const System& system, const Tuple& tuple) {
  // Near the tuple each y_i is a power series in t, and the multiplicity is the order of
  // y_0(t) + ... + y_n(t) - t. The order is finite, as the solutions are finite in number.
  const long m = system.order();
  const bool origin = std::all_of(tuple.begin(), tuple.end(), [](long z) { return z == 0; });
  for (long k = 1;; k += origin ? m : 1) {
    const Rational at_zero = series_at_zero<Rational>(k, m);
    // The other coefficient is never zero, so its value matters only beside other terms.
    const Rational at_root = origin || at_zero == 0 ? 1 : series_at_unity<Rational>(k, m);
    std::vector<std::pair<long, Rational>> terms{{0, k == 1 ? -1 : 0}};
    for (int i = 0; i < system.size; ++i) {
      const long exponent = tuple[i] == 0 ? 0 : (m - (tuple[i] - 1) * (k - 1) % m) % m;
      const Rational& coefficient = tuple[i] == 0 ? at_zero : at_root;
      if (coefficient == 0) continue;
      // In powers of a root of unity of order 4 m, of which i is one.
      const auto [re, im] = raised(system.u[i], k);
      terms.emplace_back(4 * exponent, coefficient * re);
      if (im != 0) terms.emplace_back((4 * exponent + m) % (4 * m), coefficient * im);
    }
    // One solution sat here all along. Rotation fixes the origin, so there m solutions are a path.
    if (!system.tuples.vanishes(std::move(terms), 4)) return origin ? (k - 1) / m : k - 1;
  }
}

std::optional<Tuple> nearest_sink(const System& system, const Balls& y) {
  const long m = system.order();
  Tuple sink;
  long first_root = -1;
  // There the root near zero meets the others.
  const Bound parting = double_root<Ball>(system.degree, 64).upper();
  for (int i = 0; i < system.size; ++i) {
    if (y[i].upper() < parting) {
      sink.push_back(0);
      continue;
    }
    const long root = y[i].nearest_root_of_unity(m);
    if (first_root < 0) first_root = root;
    sink.push_back(1 + (root - first_root + m) % m);
  }
  if (!system.tuples.sums_to_zero(sink) || !may_absorb(system, sink)) {
    return std::nullopt;
  }
  return sink;
}

}  // namespace fermatml::points
