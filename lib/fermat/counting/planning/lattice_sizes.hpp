#pragma once

#include <algorithm>
#include <vector>

#include "fermat/counting/arithmetic/radical.hpp"

// A model of the number of points and orbits in Z[zeta_r], for the estimates of cost.
namespace fermatml::counting {

/// Sizes by distance from zero. Their range is beyond that of a double.
using Growth = std::vector<long double>;

/// A power law carries the table on.
long double at(const Growth& growth, long distance);

/// A lattice and its symmetries, as far as their sizes go. A point is taken to be any list of q
/// blocks of which one is zero, which counts it at most a few times over.
struct LatticeModel {
  explicit LatticeModel(long radius)
      : points(radius + 1, 1), share(radius + 1, 1), orbits(points) {}

  /// The radius may only shrink.
  void add_axis(long prime, long radius);

  Growth points;
  /// The orbits of tuples of roots, as a fraction of the tuples.
  Growth share;
  Growth orbits;
};

/// Entry k is for the first k primes, as far out as E_r up to x^last needs it. There is none for r.
std::vector<LatticeModel> lattice_models(const Primes& primes, long last);

/// For s dividing 6: the points of Z[zeta_s] at a distance, and within one.
double sites_at(long s, double distance);
double sites_within(long s, double radius);
/// By total length, the multisets of `size` of those points.
std::vector<double> lists_by_length(long s, long size, long radius);

/// Calls add(distance, weight) so as to approximate a sum over 0..last.
template <class Add>
void sample(long last, const Add& add) {
  constexpr long kSamples = 24;
  const long step = last / kSamples + 1;
  for (long first = 0; first <= last; first += step) {
    const long width = std::min(step, last - first + 1);
    add(first + width / 2, width);
  }
}

}  // namespace fermatml::counting
