#pragma once

#include <array>
#include <vector>

#include "fermat/recount/modulus.hpp"

namespace fermatml::counting {

/// The sums of at most `radius` s-th roots of unity, for s = 1, 2, 3 or 6. They lie in the plane.
class Plane {
 public:
  /// a + b zeta_6. A translation keeps the lexicographic order.
  using Site = std::array<int, 2>;

  Plane(long s, long radius);

  /// Sites are numbered by increasing distance from zero. The number after the last stands for
  /// every other site, and its distance is above the radius.
  int size() const { return static_cast<int>(sites_.size()); }
  int number(const Site& site) const;
  const Site& site(int number) const { return sites_[number]; }
  /// The fewest roots that have this sum.
  long distance(int number) const { return distances_[number]; }

  const std::vector<Site>& roots() const { return roots_; }
  /// The symmetries are the products by a root, with and without complex conjugation.
  int symmetries() const { return static_cast<int>(roots_.size()) * (roots_.size() > 2 ? 2 : 1); }
  Site image(int symmetry, Site site) const;

  /// The lengths of the tuples with one sum differ by multiples of this.
  long stride() const { return stride_; }
  /// For each of the first `count` sites, G / x^distance as a series in x^stride, up to x^radius in
  /// G. It follows all walks, one step after another.
  std::vector<Residues> walks(int count, const Modulus& modulus) const;

 private:
  /// The place in `numbers_`, or -1.
  long cell(const Site& site) const;

  long radius_;
  long height_;
  long stride_;
  std::vector<Site> roots_;
  std::vector<Site> sites_;
  std::vector<long> distances_;
  std::vector<int> numbers_;
  /// For each site and each root, the number of their difference.
  std::vector<int> sources_;
};

inline Plane::Site plus(const Plane::Site& a, const Plane::Site& b) {
  return {a[0] + b[0], a[1] + b[1]};
}

inline Plane::Site minus(const Plane::Site& a, const Plane::Site& b) {
  return {a[0] - b[0], a[1] - b[1]};
}

}  // namespace fermatml::counting
