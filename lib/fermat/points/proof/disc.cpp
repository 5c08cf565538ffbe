#include "fermat/points/proof/disc.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <random>

#include "base/threads.hpp"
#include "fermat/points/vector/routines.hpp"

namespace fermatml::points {
namespace {

struct WeightPair {
  Complex above;
  Complex below;
};

/// Real and imaginary parts in [-1/2, 1/2), so each weight's modulus is below 1. The standard
/// fixes the generator's output, and the conversion is exact.
std::array<WeightPair, kMostCoordinates> make_weights() {
  std::mt19937_64 generator;
  const auto next = [&] { return static_cast<double>(generator() >> 11) * 0x1p-53 - 0.5; };
  std::array<WeightPair, kMostCoordinates> weights{};
  for (WeightPair& pair : weights) pair = {{next(), next()}, {next(), next()}};
  return weights;
}

double taxicab(const Complex& z) { return std::abs(z.re) + std::abs(z.im); }

const std::array<WeightPair, kMostCoordinates>& forms() {
  static const auto weights = make_weights();
  return weights;
}

constexpr Disc kWholePlane{{0, 0}, std::numeric_limits<double>::infinity()};

Disc ratio_of_forms(std::span<const Complex> x, double error) {
  Complex above{0, 0};
  Complex below{0, 0};
  double length = 0;
  const auto& weights = forms();
  for (std::size_t i = 0; i < x.size(); ++i) {
    above = above + weights[i].above * x[i];
    below = below + weights[i].below * x[i];
    length += taxicab(x[i]);
  }
  // Each form is off by at most `slack` times the computed denominator. For slack <= 1/4 the
  // ratio is then off by at most 4/3 slack (1 + |ratio|), and the rest of the factor 2 covers the
  // rounding of the division.
  const double rounding = static_cast<double>(x.size() + 16) * 0x1p-52;
  const double slack = (error + rounding) * length / std::sqrt(norm(below));
  if (!(slack <= 0.25)) return kWholePlane;
  const Complex ratio = above * inverse(below);
  return {ratio, 2 * slack * (1 + taxicab(ratio))};
}

/// With the point divided by its largest modulus: the mean distances of the coordinates from two
/// places for each group. A sum of polynomials would hardly tell regular polygons apart.
[[gnu::hot, gnu::noinline]] Disc mean_distances(const System& system, std::span<const Complex> x,
                                                std::span<const double> counts, double error) {
  double largest = 0;
  for (int i = 0; i < system.size; ++i) {
    if (counts[i] > 0) largest = std::max(largest, norm(x[i]));
  }
  if (!(error <= 0x1p-5 && 0x1p-900 < largest && largest < 0x1p1000)) return kWholePlane;
  const double scale = 1 / std::sqrt(largest);
  Complex total{0, 0};
  for (const Tuples::Group& group : system.tuples.groups()) {
    const WeightPair& places = forms()[group.first];
    for (int i = group.first; i < group.end; ++i) {
      if (counts[i] == 0) continue;
      const Complex z = scale * x[i];
      total = total + counts[i] * Complex{std::sqrt(norm(z - places.above)),
                                          std::sqrt(norm(z - places.below))};
    }
  }
  // Each z, and so each mean, is off by at most 2.1 `error`. The distances are below 2, so rounding
  // adds at most twice this to a mean.
  const double rounding = static_cast<double>(x.size() + 16) * 0x1p-52;
  return {(1 / static_cast<double>(system.data.size())) * total, 4 * (error + rounding)};
}

/// Without System::balance, points that differ only where the coefficients are large would have
/// discs that meet.
Disc project_balanced(const System& system, std::span<const Complex> x,
                      std::span<const double> counts, double error) {
  return system.tied() ? mean_distances(system, x, counts, error) : ratio_of_forms(x, error);
}

}  // namespace

bool Disc::contains(const Disc& other) const {
  return (taxicab(centre - other.centre) + other.radius) * 1.01 <= radius;
}

bool Disc::apart_from(const Disc& other) const {
  const Complex gap = centre - other.centre;
  return std::max(std::abs(gap.re), std::abs(gap.im)) > (radius + other.radius) * 1.01;
}

Disc project(const System& system, std::span<const Complex> x, std::span<const double> counts,
             double error) {
  if (system.roots.fermat()) return project_balanced(system, x, counts, error);
  std::array<Complex, kMostCoordinates> balanced;
  for (int i = 0; i < system.size; ++i) balanced[i] = system.balance[i].first * x[i];
  return project_balanced(system, std::span(balanced).first(x.size()), counts, error);
}

Disc project(const System& system, const Balls& x, const Counts& counts) {
  Balls balanced = x;
  for (int i = 0; i < system.size; ++i) {
    acb_mul_2exp_si(balanced[i].get(), balanced[i].get(), system.balance[i].second);
  }
  // Scaled so that the largest coordinate is near 1: the others may then underflow harmlessly.
  const Ball& largest = *std::ranges::max_element(
      balanced, [](const Ball& a, const Ball& b) { return a.upper() < b.upper(); });
  const Ball scale = (1 / (system.tied() ? Ball(largest.upper()) : largest)).centre(64);
  std::vector<Complex> rounded;
  rounded.reserve(x.size());
  for (const Ball& z : balanced) rounded.push_back((z * scale).approximate());
  return project_balanced(system, rounded, std::vector<double>(counts.begin(), counts.end()),
                          2 * mag_get_d(relative_error(x).get()) + 0x1p-51);
}

void Overlaps::add(std::uint64_t name, const Disc& disc) {
  // A radius exceeds 2^-50 of the centre, so the margin of one radius absorbs the rounding.
  const int width = std::isfinite(disc.radius) ? std::ilogb(disc.radius) + 3 : 1024;
  entries_.push_back({std::max(disc.centre.re - 2 * disc.radius, -0x1p1023), name, width});
}

void Overlaps::remove(const std::vector<std::uint64_t>& names) {
  // A filter on the low bits spares nearly every entry the search.
  std::vector<bool> suspect(std::size_t{1} << 20);
  for (const std::uint64_t name : names) suspect[name % suspect.size()] = true;
  std::size_t kept = 0;
  const std::size_t was_sorted = sorted_;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const std::uint64_t name = entries_[i].name;
    if (!suspect[name & (suspect.size() - 1)] ||
        !std::binary_search(names.begin(), names.end(), name)) {
      entries_[kept++] = entries_[i];
    } else if (i < was_sorted) {
      --sorted_;
    }
  }
  entries_.resize(kept);
}

void Overlaps::search(unsigned jobs,
                      const std::function<void(std::uint64_t, std::uint64_t)>& report) {
  const auto before = [](const Entry& a, const Entry& b) { return a.left < b.left; };
  const auto fresh = entries_.begin() + static_cast<std::ptrdiff_t>(sorted_);
  const std::size_t count = entries_.size() - sorted_;
  // Split at medians, in place, until each thread has a part to sort.
  std::size_t parts = 1;
  const auto cut = [&](std::size_t k, std::size_t of) {
    return fresh + static_cast<std::ptrdiff_t>(count * k / of);
  };
  for (; parts < jobs && count / parts > 50'000; parts *= 2) {
    parallel_for(parts, jobs, [&](std::size_t k) {
      std::nth_element(cut(k, parts), cut(2 * k + 1, 2 * parts), cut(k + 1, parts), before);
    });
  }
  parallel_for(parts, jobs,
               [&](std::size_t k) { std::sort(cut(k, parts), cut(k + 1, parts), before); });
  std::inplace_merge(entries_.begin(), fresh, entries_.end(), before);
  sorted_ = entries_.size();

  for (auto entry = entries_.begin(); entry != entries_.end(); ++entry) {
    const double right = entry->left + std::ldexp(1.0, static_cast<int>(entry->width));
    for (auto other = entry + 1; other != entries_.end() && other->left <= right; ++other) {
      report(entry->name, other->name);
    }
  }
}

}  // namespace fermatml::points
