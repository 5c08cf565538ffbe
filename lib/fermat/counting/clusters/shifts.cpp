#include "fermat/counting/clusters/shifts.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

namespace fermatml::counting {
namespace {

/// An element has p - 1 free vertices, each with one coordinate on a line and two in the plane.
int packed_bits(long s, long p) { return static_cast<int>(64 / ((p - 1) * (s == 2 ? 1 : 2))); }

}  // namespace

// A step changes no coordinate by more than 1.
long Shifts::longest_packed(long s, long p) { return (1L << (packed_bits(s, p) - 1)) - 1; }

Shifts::Shifts(const Tiling& tiling, Atlas& atlas, long p, long q, Meter& meter)
    : tiling_(tiling),
      atlas_(atlas),
      p_(p),
      q_(q),
      bits_(packed_bits(tiling.order(), p)),
      meter_(meter),
      orbits_(meter) {}

Word Shifts::pack(std::span<const Vertex> element) const {
  Word packed = 0;
  for (long i = p_ - 1; i > 0; --i) {
    const Vertex v = element[i] - element[0];
    if (tiling_.order() != 2) packed = (packed << bits_) + v.b;
    packed = (packed << bits_) + v.a;
  }
  return packed;
}

void Shifts::unpack(Word packed, std::span<Vertex> element) const {
  const auto next = [&] {
    const long coordinate = static_cast<long>(packed << (64 - bits_)) >> (64 - bits_);
    packed = (packed - coordinate) >> bits_;
    return static_cast<int>(coordinate);
  };
  element[0] = {};
  for (long i = 1; i < p_; ++i) element[i] = {next(), tiling_.order() == 2 ? 0 : next()};
}

std::uint32_t Shifts::orbit_of(Word packed) {
  std::uint32_t orbit = orbits_.find(packed);
  if (orbit != WordMap::kNone) return orbit;
  std::array<Vertex, Atlas::kLargestPrime> element;
  unpack(packed, element);
  orbit = atlas_.orbit_of(std::span(element).first(p_));
  orbits_.insert(packed, orbit);
  return orbit;
}

const std::vector<Shifts::Shift>& Shifts::sphere(long radius) {
  if (std::ssize(spheres_) <= radius) spheres_.resize(radius + 1);
  std::vector<Shift>& shifts = spheres_[radius];
  if (!shifts.empty()) return shifts;
  std::vector<Vertex> element(p_);
  for (std::uint32_t orbit = atlas_.first(radius); orbit < atlas_.end(radius); ++orbit) {
    meter_.hold(2 * atlas_.size(orbit) * sizeof(Shift));
    std::set<Word> seen;
    for (const Tiling::Symmetry& symmetry : tiling_.symmetries()) {
      std::ranges::transform(atlas_.vertices(orbit), element.begin(), symmetry);
      std::sort(element.begin(), element.end());
      if (!seen.insert(pack(element)).second) continue;
      do {
        shifts.push_back({pack(element), orbit});
      } while (std::next_permutation(element.begin(), element.end()));
    }
  }
  return shifts;
}

/// The mean size of an orbit at this distance, or 1 if there are too few shifts to care.
double Shifts::symmetry_gain(long radius) const {
  constexpr double kFewShifts = 2000;
  double shifts = 0;
  for (std::uint32_t orbit = atlas_.first(radius); orbit < atlas_.end(radius); ++orbit) {
    shifts += static_cast<double>(atlas_.size(orbit));
  }
  return shifts < kFewShifts ? 1 : shifts / (atlas_.end(radius) - atlas_.first(radius));
}

/// The images of alpha when one symmetry acts on all its blocks, or none if there are `most`.
std::vector<Shifts::Packed> Shifts::images(const Packed& alpha, double most) const {
  // A transposition and a cycle generate the orders of the vertices.
  const std::vector<Tiling::Symmetry> generators = tiling_.generators();
  std::vector<Packed> found{alpha};
  std::set<Packed> seen{alpha};
  std::vector<Vertex> element(p_);
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (static_cast<double>(found.size()) >= most) return {};
    for (std::size_t g = 0; g < generators.size() + 2; ++g) {
      Packed image = found[i];
      for (auto& block : image) {
        unpack(block.first, element);
        if (g == 0) {
          std::swap(element[0], element[1]);
        } else if (g == 1) {
          std::rotate(element.begin(), element.begin() + 1, element.end());
        } else {
          std::ranges::transform(element, element.begin(), generators[g - 2]);
        }
        block.first = pack(element);
      }
      std::sort(image.begin(), image.end());
      if (seen.insert(image).second) found.push_back(std::move(image));
    }
  }
  return found;
}

/// The shifts have one length. A weight of 0 lets each stand for its whole orbit.
void Shifts::add_terms(const Packed& alpha, std::span<const Shift> shifts, long bound, Word weight,
                       ProductSums& sums) {
  // No shifted block is shorter than the shift less the way back from the block to zero.
  const long radius = atlas_.length(shifts[0].orbit);
  std::vector<long> least;
  long least_total = 0;
  for (const auto& [block, copies] : alpha) {
    least.push_back(std::max(0L, radius - atlas_.length(orbit_of(-block))));
    least_total += copies * least.back();
  }
  std::vector<ProductSums::Power> powers(alpha.size());
  for (const Shift& shift : shifts) {
    long total = least_total;
    for (std::size_t k = 0; k < alpha.size() && total <= bound; ++k) {
      const auto [block, copies] = alpha[k];
      powers[k] = {block == 0 ? shift.orbit : orbit_of(block + shift.packed), copies};
      total += copies * (atlas_.length(powers[k].input) - least[k]);
    }
    if (total <= bound) sums.add(powers, total, weight == 0 ? atlas_.size(shift.orbit) : weight);
  }
}

// E_spq is the sum of G_gamma^q over all gamma, and so a weighted sum over the orbits.
void Shifts::expand_zero(ExactSeries::Window window, ProductSums& sums, Channel& channel) {
  const long bound = window.length + window.precision;
  sums.begin(window);
  for (long radius = 0; q_ * radius <= bound; ++radius) {
    if (radius > atlas_.radius()) atlas_.grow();
    for (std::uint32_t orbit = atlas_.first(radius); orbit < atlas_.end(radius); ++orbit) {
      ProductSums::Power power{orbit, static_cast<std::uint32_t>(q_)};
      sums.add({&power, 1}, q_ * radius, atlas_.size(orbit));
    }
    channel.progress(radius, bound / q_, "spheres");
  }
}

void Shifts::expand(const Blocks& alpha, ExactSeries::Window window, ProductSums& sums,
                    Channel& channel) {
  if (alpha.empty()) return expand_zero(window, sums, channel);
  const long bound = window.length + window.precision;

  std::map<Word, std::uint32_t> copies;
  if (std::ssize(alpha) < q_) copies[0] = q_ - alpha.size();
  long longest = 0;
  long way_back = 0;
  for (std::vector<Vertex> block : alpha) {
    ++copies[pack(block)];
    longest = std::max<long>(longest, atlas_.length(atlas_.orbit_of(block)));
    for (Vertex& v : block) v = -1 * v;
    way_back += atlas_.length(atlas_.orbit_of(block));
  }
  const Packed packed(copies.begin(), copies.end());
  // |gamma| <= |beta_i + gamma| + |-beta_i|, summed over the q blocks.
  const long reach = (bound + way_back) / q_;
  const auto most = static_cast<double>(longest_packed(tiling_.order(), p_));
  meter_.expect(reach + longest, Cap{most, "roots in a shifted cluster", Cap::fixed});
  while (atlas_.radius() < reach) atlas_.grow();

  // A term does not change if a symmetry acts on both alpha and the shift. So a sum over all shifts
  // is also a mean over the images of alpha of a sum over orbits, which is shorter if they are few.
  const std::vector<Packed> moved = images(packed, symmetry_gain(reach));
  const Word divisor = std::max<Word>(moved.size(), 1);
  sums.begin(window, divisor);
  for (long radius = 0; radius <= reach; ++radius) {
    if (moved.empty() || static_cast<double>(divisor) >= symmetry_gain(radius)) {
      add_terms(packed, sphere(radius), bound, divisor, sums);
      continue;
    }
    std::vector<Shift> sample;
    for (std::uint32_t orbit = atlas_.first(radius); orbit < atlas_.end(radius); ++orbit) {
      sample.push_back({pack(atlas_.vertices(orbit)), orbit});
    }
    for (const Packed& image : moved) add_terms(image, sample, bound, 0, sums);
  }
}

}  // namespace fermatml::counting
