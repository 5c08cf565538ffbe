#include "counting/planning/orbit_cost.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace fermatml::counting {
namespace {

/// Sizes by distance from zero. Their range is beyond that of a double.
using Growth = std::vector<long double>;

/// Tables stop at this distance, and a power law carries them on.
constexpr long kTabulated = 96;
/// Few points within reach have more nonzero blocks.
constexpr long kMostBlocks = 24;
/// A sum over distances takes at most about this many samples.
constexpr long kSamples = 24;

long double at(const Growth& growth, long distance) {
  const long last = std::ssize(growth) - 1;
  if (distance <= last) return growth[distance];
  const long double slope = std::log2(growth[last] / growth[last / 2]);
  return growth[last] * std::pow(static_cast<long double>(distance) / last, slope);
}

/// Adds scale * a(x^step) * b(x) to `sum`.
void add_product(Growth& sum, const Growth& a, std::size_t step, const Growth& b,
                 long double scale) {
  for (std::size_t i = 0; i * step < sum.size(); ++i) {
    if (a[i] == 0) continue;
    for (std::size_t j = 0; i * step + j < sum.size(); ++j)
      sum[i * step + j] += scale * a[i] * b[j];
  }
}

/// A lattice and its symmetries, as far as their sizes go. A point is taken to be any list of q
/// blocks of which one is zero, which counts it at most a few times over.
struct Sizes {
  explicit Sizes(long radius) : points(radius + 1, 1), share(radius + 1, 1), orbits(points) {}

  /// The radius may only shrink.
  void add_axis(long prime, long radius) {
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

  Growth points;
  /// The orbits of tuples of roots, as a fraction of the tuples.
  Growth share;
  Growth orbits;
};

/// Calls add(distance, weight) so as to approximate a sum over 0..last.
template <class Add>
void sample(long last, const Add& add) {
  const long step = last / kSamples + 1;
  for (long first = 0; first <= last; first += step) {
    const long width = std::min(step, last - first + 1);
    add(first + width / 2, width);
  }
}

/// What a recipe takes to make and to follow.
struct Work {
  long double nodes = 0;
  /// Steps from one sphere to the next.
  long double edges = 0;
  /// Lengths of blocks to find, and a measure of those that are not yet known.
  long double trials = 0;
  long double novelties = 0;
  long double words = 0;
  long double image_seconds = 0;
};

/// Counts the nodes with `axes` axes that E_r of the next prime asks for, and their terms. The
/// nodes that higher levels ask for are mostly the same ones.
void add_level(Work& work, const Primes& primes, std::size_t axes, long last, const Sizes& model,
               const Sizes& below) {
  const long p = primes[axes];
  const long q = primes[axes - 1];
  const double stride = axes <= 2 ? static_cast<double>(primes[0]) : 1;
  // These are fitted. The model overcounts most where -1 is a root. The more roots the blocks have,
  // the less often a block's length is already known, and each new one takes time and is kept.
  const double overcount = primes[0] == 2 ? 2.5 : 1;
  double roots = 1;
  for (std::size_t axis = 0; axis + 1 < axes; ++axis) roots *= std::min<double>(primes[axis], 7);
  const double novelty = std::min(std::pow(roots, 1.5), 200.0);
  sample(last / p, [&](long radius, long width) {
    const long double nodes = width * at(model.orbits, radius);
    const long precision = last - p * radius;
    const double length = precision / (axes == 1 ? stride : 1) + 1;
    const double blocks = std::min<double>(q, 1 + std::pow(radius, axes == 1 ? 0.5 : 0.8));
    long double neighbours = 1;
    for (std::size_t axis = 0; axis < axes; ++axis) {
      neighbours *= std::min<double>(primes[axis], 1 + 0.7 * radius);
    }
    work.nodes += nodes;
    if (precision >= p) work.edges += nodes * neighbours;
    work.words += nodes * (length + 6);
    work.image_seconds += nodes * series_power_seconds(length, p);
    if (axes == 1) {
      work.image_seconds += nodes * length * kWordSeconds * (2 * blocks + std::log2(q));
      return;
    }
    sample((precision + radius) / q, [&](long shift, long shifts_width) {
      const long tabulated = std::ssize(below.share) - 1;
      const long double shifts = nodes / overcount * shifts_width * at(below.points, shift) *
                                 below.share[std::min(radius + shift, tabulated)] /
                                 below.share[std::min(radius, tabulated)];
      work.trials += shifts * blocks * blocks;
      work.novelties += shifts * blocks * blocks * novelty;
      const double left = precision - std::max(0.0, q * shift - 0.5 * radius);
      if (left < 0) return;
      work.image_seconds +=
          shifts * (blocks + std::log2(q / blocks)) * series_product_seconds(left / stride + 1);
    });
  });
}

}  // namespace

Cost orbit_cost(const Primes& primes, long last, double times) {
  Work work;
  // It is even, so that `at` can compare it with its half.
  const auto radius = [&](std::size_t axes) {
    const long least = *std::min_element(primes.begin() + static_cast<long>(axes), primes.end());
    return std::min(kTabulated, last / least / 2 * 2 + 2);
  };
  Sizes model(radius(1));
  for (std::size_t axes = 1; axes < primes.size(); ++axes) {
    const Sizes below = model;
    model.add_axis(primes[axes - 1], radius(axes));
    add_level(work, primes, axes, last, model, below);
  }
  const Cost recipe{static_cast<double>(3e-6 * work.nodes + 1e-6 * work.edges + 8e-8 * work.trials +
                                        1.5e-8 * work.novelties),
                    static_cast<double>(800 * work.nodes + 0.2 * work.novelties)};
  const Cost cost = recipe + remainders_cost(last + 1, last * log2_of(product(primes)),
                                             times * static_cast<double>(work.image_seconds),
                                             static_cast<double>(work.words), last);
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  return std::isfinite(cost.seconds) ? cost : Cost{kInfinity, kInfinity};
}

}  // namespace fermatml::counting
