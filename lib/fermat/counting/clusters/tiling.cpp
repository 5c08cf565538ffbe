#include "fermat/counting/clusters/tiling.hpp"

#include <utility>

#include "fermat/counting/sums/bessel.hpp"
#include "fermat/counting/sums/hexagonal.hpp"
#include "fermat/counting/sums/orbits.hpp"

namespace fermatml::counting {

Tiling::Tiling(long s) : s_(s) {
  const std::vector<Vertex> roots =
      s == 2 ? std::vector<Vertex>{{1, 0}} : std::vector<Vertex>{{1, 0}, {0, 1}, {-1, -1}};
  for (const int sign : {1, -1}) {
    if (sign < 0 && s == 3) break;
    for (const Vertex one : roots) {
      steps_.push_back(sign * one);
      for (const Vertex omega : roots) {
        if (s == 2 || omega != one) symmetries_.push_back({sign * one, sign * omega});
      }
    }
  }
}

std::vector<Tiling::Symmetry> Tiling::generators() const {
  if (s_ == 2) return {symmetries_.back()};
  // A reflection, and a turn of order s.
  const int sign = s_ == 6 ? -1 : 1;
  return {{{0, 1}, {1, 0}}, {{0, sign}, {-sign, -sign}}};
}

std::span<const Vertex> Tiling::ball(long radius) {
  for (int length = static_cast<int>(ends_.size()); length <= radius; ++length) {
    const std::size_t first = length == 1 ? 0 : ends_[length - 2];
    for (std::size_t i = first; i < ends_.back(); ++i) {
      for (const Vertex step : steps_) {
        const Vertex next = vertices_[i] + step;
        if (locate(next).length == length) vertices_.push_back(next);
      }
    }
    const auto fresh = vertices_.begin() + static_cast<long>(ends_.back());
    std::sort(fresh, vertices_.end());
    vertices_.erase(std::unique(fresh, vertices_.end()), vertices_.end());
    ends_.push_back(vertices_.size());
  }
  return {vertices_.data(), ends_[radius]};
}

Tiling::Generator::Generator(const Tiling& tiling, std::vector<long> precisions)
    : s_(tiling.s_), precisions_(std::move(precisions)) {
  for (std::uint32_t orbit = 0; orbit < precisions_.size(); ++orbit) {
    if (s_ == 2 ? orbit > radius_ : orbit == first_orbit(radius_ + 1)) ++radius_;
    // The recurrence for s = 6 loses two terms with each step from zero.
    last_ = std::max(last_, std::max(precisions_[orbit], 0L) + (s_ == 6 ? 2 : 1) * radius_);
  }
  if (s_ == 6) origin_ = bessel_counts(3, last_, Context());
}

std::vector<WordSeries> Tiling::Generator::series(const PrimeField& field) const {
  if (s_ == 6) return hexagonal_series(origin_, radius_, field);
  const Factorials factorials(field, last_);
  std::vector<WordSeries> result;
  for (int length = 0; length <= radius_; ++length) {
    for (int j = 0; j <= (s_ == 2 ? 0 : length / 2) && result.size() < precisions_.size(); ++j) {
      const std::vector<int> counts = s_ == 2 ? std::vector{length} : std::vector{length - j, j};
      const long terms = (precisions_[result.size()] + s_) / s_;
      result.push_back(prime_series(s_, counts, terms, field, factorials));
    }
  }
  return result;
}

}  // namespace fermatml::counting
