#include "models/monodromy/trips.hpp"

#include <algorithm>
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
  return chance.between(kShallow, kShallow + std::min(round, 20 + round / 8) % kDeepest);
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

struct Trip {
  Weights goal;
  Complex out;
  Complex back;
};

}  // namespace

void make_trips(Workshop& workshop, Fiber& hub, long round, bool precise, Chance& chance) {
  const System& system = workshop.system();
  const std::size_t known = hub.size();
  // A small fiber makes several trips at once, to fill the lanes.
  std::vector<Trip> trips;
  long deepest = system.height();
  do {
    const long depth = depth_of_trip(round, system.height(), chance);
    deepest = std::max(deepest, depth);
    trips.push_back({system.weights(data_near_hyperplanes(system.states(), depth, chance)),
                     chance.phase(), chance.phase()});
  } while (trips.size() * known < 32);

  const Effort effort{precise ? top_level_for(deepest) : 1};
  const std::size_t count = known * trips.size();
  for (std::size_t first = 0; first < count; first += workshop.batch_size()) {
    std::vector<Leg> out;
    for (std::size_t k = first; k < std::min(first + workshop.batch_size(), count); ++k) {
      out.emplace_back(hub.weights(), trips[k / known].goal, trips[k / known].out,
                       hub[k % known].at);
    }
    workshop.follow(out, effort);
    std::vector<Leg> back;
    for (std::size_t k = 0; k < out.size(); ++k) {
      if (!out[k].arrived()) continue;
      back.emplace_back(*out[k].to, hub.weights(), trips[(first + k) / known].back,
                        std::move(out[k].at));
    }
    workshop.follow(back, effort);
    workshop.abandoned += std::ssize(out);
    for (std::optional<Point>& end : workshop.certify_ends(back, {workshop.top_level()})) {
      if (!end) continue;
      --workshop.abandoned;
      hub.insert(std::move(*end));
    }
  }
}

}  // namespace fermatml::monodromy
