#include "points/equations/arrangement.hpp"

#include <algorithm>

namespace fermatml::points {
namespace {

Rational raised(const Rational& base, long exponent) {
  return {power(base.get_num(), exponent), power(base.get_den(), exponent)};
}

// By Lagrange inversion, the root of y - y^d = w near 0 is the sum of near_zero(k) w^k, and the
// root near a root of unity z is z plus the sum of near_root(k) z^(1-k) w^k, over k >= 1.

Rational near_zero(long k, long m) {
  if ((k - 1) % m != 0) return 0;
  const long j = (k - 1) / m;
  return Rational(binomial((m + 1) * j, j)) / k;
}

Rational near_root(long k, long m) {
  Rational result = Rational(-1) / (m * k);
  for (long j = 1; j < k; ++j) result *= Rational(k - 1 + j * m) / (j * m);
  return result;
}

}  // namespace

bool may_absorb(const System& system, const Tuple& tuple) {
  // In the series below, the linear term is -d/m times this sum.
  Rational support_sum = 0;
  for (int i = 0; i < system.size; ++i) {
    if (tuple[i] != 0) support_sum += system.u[i];
  }
  return support_sum == 0 && !system.stays_on_arrangement(tuple);
}

long paths_absorbed(const System& system, const Tuple& tuple) {
  // Near the tuple each y_i is a power series in t, and the multiplicity is the order of
  // y_0(t) + ... + y_n(t) - t. The order is finite, as the solutions are finite in number.
  const long m = system.order();
  const bool origin = std::all_of(tuple.begin(), tuple.end(), [](long z) { return z == 0; });
  for (long k = 1;; k += origin ? m : 1) {
    const Rational at_zero = near_zero(k, m);
    // near_root is never zero, so its value matters only beside other terms.
    const Rational at_root = origin || at_zero == 0 ? 1 : near_root(k, m);
    std::vector<std::pair<long, Rational>> terms{{0, k == 1 ? -1 : 0}};
    for (int i = 0; i < system.size; ++i) {
      const long exponent = tuple[i] == 0 ? 0 : (m - (tuple[i] - 1) * (k - 1) % m) % m;
      terms.emplace_back(exponent, (tuple[i] == 0 ? at_zero : at_root) * raised(system.u[i], k));
    }
    // One solution sat here all along. Rotation fixes the origin, so there m solutions are a path.
    if (!system.tuples.vanishes(std::move(terms))) return origin ? (k - 1) / m : k - 1;
  }
}

std::optional<Sink> nearest_sink(const System& system, const Balls& y) {
  const long m = system.order();
  Sink sink;
  Balls nearest;
  long first_root = -1;
  for (int i = 0; i < system.size; ++i) {
    // The root near zero meets the others where d y^m = 1.
    if ((system.degree * y[i].power(m)).upper() < 1.0) {
      sink.tuple.push_back(0);
      nearest.emplace_back();
      continue;
    }
    const long root = y[i].nearest_root_of_unity(m);
    if (first_root < 0) first_root = root;
    sink.tuple.push_back(1 + (root - first_root + m) % m);
    nearest.push_back(Ball::root_of_unity(root, m, y[i].bits()));
  }
  if (!system.tuples.sums_to_zero(sink.tuple) || !may_absorb(system, sink.tuple)) {
    return std::nullopt;
  }
  sink.distance = distance(y, nearest);
  return sink;
}

}  // namespace fermatml::points
