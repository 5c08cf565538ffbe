#include "models/monodromy/endgame.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace fermatml::monodromy {
namespace {

/// From one sample to the next.
constexpr double kShrinking = 0x1p-8;
constexpr int kMostSamples = 48;
/// A v is a fraction whose denominator is the length of a cycle of paths. This allows for 50.
constexpr double kLeastValuation = 0.02;

double log2_of(const Bound& size) {
  return std::log2(static_cast<double>(MAG_MAN(size.get()))) + fmpz_get_d(MAG_EXPREF(size.get())) -
         MAG_BITS;
}

/// The samples of one path.
class Approach {
 public:
  Ending::Kind add(Balls coordinates, double left) {
    using enum Ending::Kind;
    const Balls last = std::exchange(coordinates_, std::move(coordinates));
    const double shrinking = std::log2(left / std::exchange(left_, left));
    if (last.empty()) return unknown;
    if (relative_distance(coordinates_, last) < kConvergedChange) return converges;
    // The later terms of the series change the estimate of a v, which so must stand still.
    bool leaves = false;
    valuations_.resize(last.size());
    for (std::size_t i = 0; i < last.size(); ++i) {
      const double v = log2_of((coordinates_[i] / last[i]).upper()) / shrinking;
      leaves = leaves ||
               (std::abs(v) > kLeastValuation && std::abs(v - valuations_[i]) < 0.02 * std::abs(v));
      valuations_[i] = v;
    }
    return leaves ? on_arrangement : unknown;
  }

  const Balls& coordinates() const { return coordinates_; }

 private:
  Balls coordinates_;
  double left_ = 1;
  std::vector<double> valuations_;
};

}  // namespace

double relative_distance(const Balls& a, const Balls& b) {
  Bound largest;
  for (std::size_t i = 0; i < a.size(); ++i)
    largest = std::max(largest, (a[i] - b[i]).upper() / a[i].lower());
  return mag_get_d(largest.get());
}

std::vector<Ending> play_endgame(Workshop& workshop, std::span<Leg> legs, const Effort& effort) {
  const System& system = workshop.system();
  std::vector<Ending> endings(legs.size());
  std::vector<Approach> approaches(legs.size());
  std::vector<std::size_t> open(legs.size());
  std::iota(open.begin(), open.end(), 0);
  for (int sample = 0; sample < kMostSamples && !open.empty(); ++sample) {
    std::vector<Leg> moving;
    for (const std::size_t k : open) {
      Leg& leg = moving.emplace_back(legs[k]);
      leg.course.may_arrive = false;
      if (sample > 0) leg.course.floor = std::max(leg.course.ahead * kShrinking, 0x1p-1020);
    }
    double nearest = 1;
    for (const Leg& leg : moving) nearest = std::min(nearest, leg.course.floor);
    Effort now = effort;
    now.least_level =
        std::clamp(level_that_resolves(-std::log2(nearest)), effort.least_level, effort.top_level);
    workshop.follow(moving, now);
    // A step leaves a point only as accurate as the next step needs it.
    polish(system, moving, workshop.jobs());
    std::vector<std::size_t> still_open;
    for (std::size_t j = 0; j < open.size(); ++j) {
      const std::size_t k = open[j];
      if (moving[j].course.outcome != Course::Outcome::at_floor) continue;
      legs[k] = std::move(moving[j]);
      const long bits = bits_of_level(effort.top_level);
      endings[k].kind = approaches[k].add(
          evaluate(system, system.equations().image, system.states(), legs[k].at.at(bits), bits),
          legs[k].course.ahead);
      endings[k].coordinates = approaches[k].coordinates();
      if (endings[k].kind == Ending::Kind::unknown) still_open.push_back(k);
    }
    open = std::move(still_open);
  }
  return endings;
}

}  // namespace fermatml::monodromy
