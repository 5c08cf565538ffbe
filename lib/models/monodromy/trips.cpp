#include "models/monodromy/trips.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "models/monodromy/starts.hpp"
#include "numbers/gaussian.hpp"

namespace fermatml::monodromy {
namespace {

/// Tiny weights are 2^-depth. Most missing points show at 2^-10. Those of a nearly degenerate model
/// need its height or twice that, which every other trip tries.
long depth_of_trip(long round, long height, Chance& chance) {
  constexpr long kShallow = 10;
  constexpr long kDeepest = 1000;
  if (height > kShallow && chance.between(0, 1) == 1) {
    return std::min(chance.between(height, 2 * height + kShallow), kDeepest);
  }
  return chance.between(kShallow,
                        kShallow + std::min({round, 20 + round / 8, kDeepest - kShallow}));
}

ComplexData data_near_hyperplanes(int states, long depth, Chance& chance) {
  const GaussianRational tiny{Rational(1) / power(2, depth)};
  ComplexData u = random_complex_data(states, chance);
  const long tenths = chance.between(2, 8);
  const auto is_chosen = [&] { return chance.between(0, 9) < tenths; };
  std::vector<std::size_t> large;
  for (std::size_t i = 0; i < u.size(); ++i) {
    if (is_chosen()) {
      u[i] = tiny * u[i];
    } else {
      large.push_back(i);
    }
  }
  // The sum is the weight of the total, and may be tiny too.
  if (large.size() > 1 && is_chosen()) {
    GaussianRational& balance = u[large[chance.word() % large.size()]];
    GaussianRational total = tiny * std::exchange(balance, {});
    for (const GaussianRational& entry : u) total = total + entry;
    balance = {-total.re, -total.im};
  }
  return u;
}

/// One point's way out to a goal and back.
struct Trip {
  std::size_t point;
  const Weights* goal;
  Complex out;
  Complex back;
};

void travel_together(Workshop& workshop, Fiber& hub, std::span<const Trip> trips,
                     const Effort& effort) {
  std::vector<Leg> out;
  for (const Trip& trip : trips)
    out.emplace_back(hub.weights(), *trip.goal, trip.out, hub[trip.point].at);
  workshop.follow(out, effort);
  std::vector<Leg> back;
  for (std::size_t k = 0; k < out.size(); ++k) {
    if (out[k].arrived())
      back.emplace_back(*trips[k].goal, hub.weights(), trips[k].back, std::move(out[k].at));
  }
  workshop.follow(back, effort);
  workshop.abandoned += std::ssize(out);
  for (std::optional<Point>& end : workshop.certify_ends(back, {workshop.top_level()})) {
    if (!end) continue;
    --workshop.abandoned;
    hub.insert(std::move(*end));
  }
}

void travel(Workshop& workshop, Fiber& hub, std::span<const Trip> trips, const Effort& effort) {
  const std::size_t batch = workshop.batch_size();
  for (std::size_t first = 0; first < trips.size(); first += batch) {
    travel_together(workshop, hub, trips.subspan(first, std::min(batch, trips.size() - first)),
                    effort);
  }
}

Effort effort_for(long depth, bool thorough) {
  return {thorough ? top_level_for(depth) : 1, 1, thorough};
}

}  // namespace

void make_trips(Workshop& workshop, Fiber& hub, long round, bool thorough, Chance& chance) {
  const System& system = workshop.system();
  std::deque<Weights> goals;
  std::vector<Trip> trips;
  long deepest = system.height();
  // A small fiber makes several trips at once, to fill the lanes.
  while (trips.size() < 32) {
    const long depth = depth_of_trip(round, system.height(), chance);
    deepest = std::max(deepest, depth);
    goals.push_back(system.weights(data_near_hyperplanes(system.states(), depth, chance)));
    Trip trip{0, &goals.back(), chance.phase(), chance.phase()};
    for (; trip.point < hub.size(); ++trip.point) trips.push_back(trip);
  }
  travel(workshop, hub, trips, effort_for(deepest, thorough));
}

void make_probes(Workshop& workshop, Fiber& hub, bool far, Chance& chance) {
  // A loop leaves such a part about one time in four. So all of these fail to with a chance near
  // 10^-9.
  constexpr int kGoals = 18;
  constexpr int kProbesForAGoal = 4;
  const System& system = workshop.system();
  std::deque<Weights> goals;
  std::vector<Trip> trips;
  for (int k = 0; k < (far ? 4 * kGoals : kGoals); ++k) {
    goals.push_back(system.weights(
        k < kGoals ? random_complex_data(system.states(), chance)
                   : data_near_hyperplanes(system.states(),
                                           depth_of_trip(0, system.height(), chance), chance)));
    for (int probe = 0; probe < kProbesForAGoal; ++probe) {
      Trip trip{0, &goals.back(), chance.phase(), chance.phase()};
      for (const std::size_t point : hub.with_same_moduli(chance.word() % hub.size())) {
        trip.point = point;
        trips.push_back(trip);
      }
    }
  }
  travel(workshop, hub, trips, effort_for(2 * system.height(), system.height() > kHeightForPacks));
}

}  // namespace fermatml::monodromy
