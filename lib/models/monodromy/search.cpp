#include "models/monodromy/search.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>
#include <utility>

#include "base/error.hpp"
#include "base/threads.hpp"
#include "models/monodromy/rationality.hpp"
#include "models/monodromy/trips.hpp"
#include "numbers/gaussian.hpp"

namespace fermatml::monodromy {
namespace {

/// Two segments make one loop, whose orbits are short. Three find nearly all points.
constexpr int kFirstLinks = 3;
/// A vector can be special for just the points that are missing, but hardly two.
constexpr int kPassesNeeded = 2;
/// The hardest models that were tried needed a few dozen.
constexpr Cap kVainRounds{300, "rounds of trips that find no new point"};

/// The test's denominators grow with its data, and the chance that the data is special falls. A
/// small fiber can afford the safer choice.
long largest_entry(std::size_t points, int discarded) {
  const double usual = points <= 32 ? 200 : 40;
  return std::lround(std::min(usual * std::pow(1.3, discarded), 1e4));
}

/// For the sum S of data with that total. Over the benchmark's models, the bits that were needed
/// stayed below 1.6 times the total, and below 12 for each state and point.
double guessed_bits(double total, int states, std::size_t points) {
  return 64 + std::min(1.6 * total, 12.0 * (states + static_cast<double>(points)));
}

}  // namespace

Weights hub_weights(const System& system, std::uint64_t seed) {
  Chance chance(seed, Chance::Purpose::hub);
  return system.weights(random_complex_data(system.states(), chance));
}

Search::Search(Workshop& workshop, Fiber& hub, std::uint64_t seed)
    : workshop_(workshop),
      system_(workshop.system()),
      hub_(hub),
      chance_(seed, Chance::Purpose::search, hub.size()) {}

void Search::run(const ModelPoints& model_points) {
  seed_hub(model_points);
  if (hub_.size() == 0) return;
  make_loops();
  for (int passes = 0; passes < kPassesNeeded;) {
    const std::size_t known = hub_.size();
    const bool passed = examine();
    passes = (hub_.size() == known ? passes : 0) + (passed ? 1 : 0);
  }
}

void Search::seed_hub(const ModelPoints& model_points) {
  workshop_.stage = "first points";
  std::vector<std::size_t> open(model_points.count);
  std::iota(open.begin(), open.end(), 0);
  for (int attempt = 0; !open.empty(); ++attempt) {
    if (attempt == 8) throw LimitExceeded("no path from a point of the model reached general data");
    std::vector<std::optional<Start>> starts(open.size());
    const std::uint64_t seed = chance_.word();
    for (std::size_t first = 0; first < open.size(); first += workshop_.jobs()) {
      parallel_for(std::min<std::size_t>(workshop_.jobs(), open.size() - first), workshop_.jobs(),
                   [&](std::size_t k) {
                     Chance own(seed, Chance::Purpose::search, first + k);
                     starts[first + k] = start_at(
                         system_,
                         [&](long bits) { return model_points.enclose(open[first + k], bits); },
                         own);
                   });
      workshop_.pause();
    }
    // A point with no start is on a component whose ML degree is 0.
    std::vector<Leg> legs;
    std::vector<std::size_t> sent;
    for (std::size_t k = 0; k < open.size(); ++k) {
      const std::optional<Start>& start = starts[k];
      if (!start) continue;
      legs.emplace_back(start->weights, hub_.weights(), chance_.phase(), start->at);
      sent.push_back(open[k]);
    }
    workshop_.follow(legs, {workshop_.top_level()});
    std::vector<std::optional<Point>> ends = workshop_.certify_ends(legs, {workshop_.top_level()});
    open.clear();
    for (std::size_t k = 0; k < ends.size(); ++k) {
      if (std::optional<Point>& end = ends[k]) {
        hub_.insert(std::move(*end));
      } else {
        open.push_back(sent[k]);
      }
    }
  }
}

void Search::make_loops() {
  workshop_.stage = "loops";
  Outpost outpost(workshop_, hub_, system_.weights(random_complex_data(system_.states(), chance_)),
                  false);
  for (int k = 0; k < kFirstLinks; ++k) outpost.add_link(chance_.phase());
  outpost.saturate();
  // A few points can be stuck by chance, and more segments cost them little.
  while (hub_.size() * outpost.links() < 64 && outpost.links() < 8) {
    outpost.add_link(chance_.phase());
    outpost.saturate();
  }
}

bool Search::fill(Outpost& outpost) {
  workshop_.stage = "paths to integer data";
  outpost.saturate();
  while (!outpost.is_special() && outpost.fiber().size() != hub_.size() && outpost.links() < 4) {
    outpost.add_link(chance_.phase());
    outpost.saturate();
  }
  return !outpost.is_special() && outpost.fiber().size() == hub_.size();
}

bool Search::examine() {
  Data u;
  ComplexData direction;
  for (int i = 0; i < system_.states(); ++i) {
    u.emplace_back(chance_.between(1, largest_entry(hub_.size(), discarded_)));
    direction.push_back({chance_.between(-1000, 1000)});
  }
  const double total = sum(u).get_d();
  Outpost outpost(workshop_, hub_, system_.weights(to_complex(u)), true);
  RationalityTest test(workshop_, outpost.fiber(), system_.weights(direction, 0));
  // After so many failures the vector may be to blame, or two points may have been taken for one.
  for (int failures = 0; failures < 8; ++failures) {
    if (!fill(outpost)) {
      ++discarded_;
      count_vain_round();
      return false;
    }
    workshop_.stage = "test of completeness";
    const double guess = guessed_bits(total, system_.states(), hub_.size());
    // In steps, so that a few more points seldom change the precision, and only their terms are
    // added.
    const long bits =
        spare_bits(system_.height()) + 64 * std::lround(std::ceil(precision_factor_ * guess / 64));
    if (test.passes(bits)) return true;
    // Too few bits look just like a missing point, so the search and the bits take turns. No
    // denominator that was seen needed more than 4 bits for each unit of the total.
    if (make_trips_until_quiet(3 * (failures + 1), outpost)) continue;
    if (precision_factor_ * guess < 4 * total + 16 * static_cast<double>(vain_rounds_))
      precision_factor_ *= 1.5;
  }
  hub_.compare_to(spare_bits(system_.height()) + 128);
  return false;
}

bool Search::make_trips_until_quiet(int rounds, Outpost& outpost) {
  const std::size_t first_size = hub_.size();
  for (int quiet = 0; quiet < rounds; ++quiet) {
    const std::size_t known = hub_.size();
    workshop_.stage = "trips";
    // Arb would take most of the time of a trip, for paths that the next trip does as well without.
    // So it joins once packs have had their chance, or if the model is too near a degenerate one
    // for them.
    const bool precise = vain_rounds_ >= 24 || system_.height() > 30;
    make_trips(workshop_, hub_, rounds_++, precise, chance_);
    if (hub_.size() == known) {
      count_vain_round();
      continue;
    }
    vain_rounds_ = 0;
    if (fill(outpost)) return true;
  }
  return hub_.size() > first_size;
}

void Search::count_vain_round() {
  if (const auto obstacle =
          workshop_.budget().obstacle(static_cast<double>(++vain_rounds_), kVainRounds)) {
    refuse("a pass of the test", *obstacle, "");
  }
}

}  // namespace fermatml::monodromy
