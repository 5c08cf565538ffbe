#include "fermat/recount/plane.hpp"

#include <algorithm>
#include <cstdlib>

namespace fermatml::counting {
namespace {

/// zeta_6^2 = zeta_6 - 1.
Plane::Site times(const Plane::Site& a, const Plane::Site& b) {
  return {a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0] + a[1] * b[1]};
}

}  // namespace

Plane::Plane(long s, long radius)
    : radius_(radius),
      height_(s > 2 ? radius : 0),
      stride_(s == 1   ? radius + 1
              : s == 6 ? 1
                       : s),
      sites_{{0, 0}},
      distances_{0},
      numbers_((2 * radius + 1) * (2 * height_ + 1), -1) {
  Site root{1, 0};
  for (long k = 0; k < 6; ++k, root = times(root, {0, 1})) {
    if (k * s % 6 == 0) roots_.push_back(root);
  }
  numbers_[cell({0, 0})] = 0;
  for (int from = 0; from < size() && distances_[from] < radius; ++from) {
    for (const Site& step : roots_) {
      const Site to = plus(sites_[from], step);
      if (numbers_[cell(to)] >= 0) continue;
      numbers_[cell(to)] = size();
      sites_.push_back(to);
      distances_.push_back(distances_[from] + 1);
    }
  }
  distances_.push_back(radius + 1);
  for (const Site& to : sites_) {
    for (const Site& step : roots_) sources_.push_back(number(minus(to, step)));
  }
}

long Plane::cell(const Site& site) const {
  if (std::abs(site[0]) > radius_ || std::abs(site[1]) > height_) return -1;
  return (site[1] + height_) * (2 * radius_ + 1) + site[0] + radius_;
}

int Plane::number(const Site& site) const {
  const long place = cell(site);
  return place < 0 || numbers_[place] < 0 ? size() : numbers_[place];
}

Plane::Site Plane::image(int symmetry, Site site) const {
  if (symmetry >= std::ssize(roots_)) site = {site[0] + site[1], -site[1]};
  return times(site, roots_[symmetry % roots_.size()]);
}

std::vector<Residues> Plane::walks(int count, const Modulus& modulus) const {
  const std::size_t s = roots_.size();
  // The most that one step can lessen the distance: minus a root is a sum of so many roots.
  const long retreat = s == 1 ? 0 : s == 3 ? 2 : 1;
  std::vector<Residues> series(count);
  series[0].push_back(1);
  Residues before(size() + 1);
  Residues after(size() + 1);
  after[0] = 1;
  for (long length = 1; length <= radius_; ++length) {
    before.swap(after);
    // From further away no walk comes back in time.
    const long far = std::min(length, distances_[count - 1] + retreat * (radius_ - length));
    for (int to = 0; distances_[to] <= far; ++to) {
      unsigned long tuples = 0;
      for (std::size_t k = 0; k < s; ++k)
        tuples = modulus.sum(tuples, before[sources_[to * s + k]]);
      after[to] = tuples;
      if (to < count && (length - distances_[to]) % stride_ == 0) {
        series[to].push_back(modulus.product(tuples, modulus.inverse_factorial(length)));
      }
    }
  }
  return series;
}

}  // namespace fermatml::counting
