#include "fermat/points/proof/disc.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <random>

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

// The factor 1.01 covers the few roundings of each test many times over.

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
  Balls balanced;
  balanced.reserve(x.size());
  for (int i = 0; i < system.size; ++i) {
    balanced.push_back(x[i].times_power_of_two(system.balance[i].second));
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

}  // namespace fermatml::points
