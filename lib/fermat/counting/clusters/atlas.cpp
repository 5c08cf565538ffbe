#include "fermat/counting/clusters/atlas.hpp"

#include <algorithm>
#include <functional>
#include <limits>

namespace fermatml::counting {
namespace {

/// Coordinates relative to a centre, times p, stay below this in absolute value.
constexpr int kCentredBound = 1 << 14;

/// It is linear, and tells such vertices apart.
int number_of(Vertex v) { return v.a * 2 * kCentredBound + v.b; }

}  // namespace

Atlas::Atlas(const Tiling& tiling, long p, Meter& meter)
    : tiling_(tiling), p_(p), meter_(meter), orbits_(meter) {
  add_if_new(std::vector<Vertex>(p_));
  ends_.push_back(1);
}

// The normal form is the greatest image. Only the symmetries that give the greatest single number
// can lead to it, which spares most of the sorting.
Atlas::Lookup Atlas::look_up(std::span<const Vertex> element) const {
  Vertex sum;
  for (const Vertex v : element) sum = sum + v;
  Lookup found;
  const auto size = static_cast<long>(p_);
  NormalForm image{};
  for (const Tiling::Symmetry& symmetry : tiling_.symmetries()) {
    const int one = number_of(symmetry.one);
    const int omega = number_of(symmetry.omega);
    const int centre = sum.a * one + sum.b * omega;
    int top = std::numeric_limits<int>::min();
    for (long i = 0; i < size; ++i) {
      image[i] = static_cast<int>(size) * (element[i].a * one + element[i].b * omega) - centre;
      top = std::max(top, image[i]);
    }
    if (found.ways > 0 && top < found.form[0]) continue;
    std::sort(image.begin(), image.begin() + size, std::greater());
    const auto [here, there] = std::mismatch(
        image.begin(), image.begin() + (found.ways > 0 ? size : 0), found.form.begin());
    if (here == image.begin() + size) {
      ++found.ways;
    } else if (found.ways == 0 || *here > *there) {
      std::copy_n(image.begin(), size, found.form.begin());
      found.ways = 1;
    }
  }
  // The multiplier is the 64-bit FNV prime.
  for (long i = 0; i < size; ++i) found.key = found.key * 0x100000001b3 + found.form[i];
  // Normal forms with one hash take consecutive keys.
  for (;; ++found.key) {
    found.orbit = orbits_.find(found.key);
    if (found.orbit == WordMap::kNone ||
        std::equal(found.form.begin(), found.form.begin() + size, &forms_[found.orbit * p_])) {
      return found;
    }
  }
}

void Atlas::add_if_new(std::span<const Vertex> element) {
  const Lookup found = look_up(element);
  if (found.orbit != WordMap::kNone) return;
  // A growing vector may hold twice what it needs.
  meter_.hold(2 * (p_ * (sizeof(int) + sizeof(Vertex)) + sizeof(int) + sizeof(Word)));
  orbits_.insert(found.key, sizes_.size());
  const auto size = static_cast<long>(p_);
  forms_.insert(forms_.end(), found.form.begin(), found.form.begin() + size);
  vertices_.insert(vertices_.end(), element.begin(), element.end());
  std::sort(vertices_.end() - size, vertices_.end());
  lengths_.push_back(static_cast<int>(ends_.size()));

  // Each distinct image under the symmetries has a multinomial number of orders.
  Word orders = 1;
  for (std::size_t i = 1, alike = 1; i < p_; ++i) {
    alike = found.form[i] == found.form[i - 1] ? alike + 1 : 1;
    orders = orders * (i + 1) / alike;
  }
  sizes_.push_back(orders * (tiling_.symmetries().size() / found.ways));
}

// An element one step further out has a neighbour in the last sphere, and the step from there
// lengthens a vertex. Whatever is new among those is no nearer, since the atlas is complete so far.
void Atlas::grow() {
  const long last = radius();
  meter_.expect((last + 1) * p_,
                Cap{kCentredBound - 1, "for the coordinates of a cluster", Cap::fixed});
  std::vector<Vertex> element(p_);
  for (std::uint32_t orbit = first(last); orbit < end(last); ++orbit) {
    std::copy_n(vertices(orbit).begin(), p_, element.begin());
    for (std::size_t i = 0; i < p_; ++i) {
      const Vertex here = element[i];
      if (i > 0 && here == element[i - 1]) continue;
      const int length = tiling_.locate(here).length;
      for (const Vertex step : tiling_.steps()) {
        element[i] = here + step;
        if (tiling_.locate(element[i]).length > length) add_if_new(element);
      }
      element[i] = here;
    }
  }
  ends_.push_back(static_cast<std::uint32_t>(sizes_.size()));
}

std::uint32_t Atlas::orbit_of(std::span<const Vertex> element) {
  for (;; grow()) {
    const std::uint32_t orbit = look_up(element).orbit;
    if (orbit != WordMap::kNone) return orbit;
  }
}

}  // namespace fermatml::counting
