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
/// Far more than any of the benchmark's models has needed.
constexpr Cap kVainRounds{300, "rounds of trips that find no new point"};

/// This keeps the test within the digits of a long float, whatever the height.
constexpr double kMostBitsOfSum = 12000;

/// The test's denominators grow with its data, and the chance that the data is special falls. A
/// small fiber can afford the safer choice.
long largest_entry(std::size_t points, int discarded) {
  const double usual = points <= 32 ? 200 : 40;
  return std::lround(std::min(usual * std::pow(1.4, discarded), 1e4));
}

/// Equal entries are special for many models, and so are avoided while that leaves enough choice.
Data integer_data(int states, long largest, Chance& chance) {
  Data u;
  while (std::ssize(u) < states) {
    const long entry = chance.between(1, largest);
    if (2 * std::ssize(u) >= largest || std::count(u.begin(), u.end(), entry) == 0)
      u.emplace_back(entry);
  }
  return u;
}

/// A first guess at the bits that S needs. Its denominator divides lcm(1..B), of 1.44 B bits, where
/// B is a small multiple of the data's total. A small model has only a few hyperplanes, each of
/// some 12 bits.
double guessed_bits(double total, int states, std::size_t points) {
  return 64 + std::min(2 * total, 12.0 * (states + static_cast<double>(points)));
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
    // A pass counts only for the points that there were, and the probes come after the last of
    // those.
    const std::size_t known = hub_.size();
    probe_until_quiet();
    const bool passed = examine();
    passes = (hub_.size() == known ? passes : 0) + (passed ? 1 : 0);
  }
}

void Search::probe_until_quiet() {
  while (probed_ < hub_.size()) {
    workshop_.stage = "probes";
    probed_ = hub_.size();
    // Only a trip can have found the hidden points of two factors at once.
    make_probes(workshop_, hub_, trips_have_found_, chance_);
    if (probed_ < hub_.size()) make_loops();
  }
}

void Search::seed_hub(const ModelPoints& model_points) {
  workshop_.stage = "first points";
  std::vector<std::size_t> open(model_points.count);
  std::iota(open.begin(), open.end(), 0);
  for (int attempt = 0; !open.empty(); ++attempt) {
    if (attempt == 8) throw LimitExceeded("no path from a point of the model reached general data");
    std::vector<std::optional<Start>> starts(open.size());
    const auto make_start = [&, seed = chance_.word()](std::size_t k) {
      Chance own(seed, Chance::Purpose::search, k);
      const auto point = [&](long bits) { return model_points.enclose(open[k], bits); };
      starts[k] = start_at(system_, point, own);
    };
    for (std::size_t first = 0; first < open.size(); first += workshop_.jobs()) {
      const std::size_t count = std::min<std::size_t>(workshop_.jobs(), open.size() - first);
      parallel_for(count, workshop_.jobs(), [&](std::size_t k) { make_start(first + k); });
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
    // A start far from the scale of the model has data that is all but special.
    workshop_.follow(legs, {.top_level = workshop_.top_level(),
                            .least_level = std::min(attempt, workshop_.top_level())});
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
  outpost.saturate(system_.height() > kHeightForPacks);
}

bool Search::fill(Outpost& outpost) {
  workshop_.stage = "paths to integer data";
  const auto is_open = [&] {
    return !outpost.is_special() && outpost.fiber().size() != hub_.size();
  };
  outpost.saturate(false);
  // A second segment finds most of what hard paths have missed, for less than those would cost.
  while (is_open() && outpost.links() < 4) {
    outpost.add_link(chance_.phase());
    outpost.saturate(false);
    if (is_open() && outpost.links() > 1) outpost.saturate(true);
  }
  return !outpost.is_special() && outpost.fiber().size() == hub_.size();
}

bool Search::examine() {
  const Data u = integer_data(system_.states(), largest_entry(hub_.size(), discarded_), chance_);
  ComplexData direction(u.size());
  for (GaussianRational& entry : direction) entry.re = chance_.between(-1000, 1000);
  const double total = sum(u).get_d();
  Outpost outpost(workshop_, hub_, system_.weights(to_complex(u)), true);
  RationalityTest test(workshop_, outpost.fiber(), system_.weights(direction, 0));
  // After so many failures with no new point the vector may be to blame, or two points may have
  // been taken for one.
  for (int failures = 0; failures < 6;) {
    if (!fill(outpost)) {
      ++discarded_;
      count_vain_round();
      return false;
    }
    workshop_.stage = "test of completeness";
    const double wanted = std::min(
        precision_factor_ * guessed_bits(total, system_.states(), hub_.size()), kMostBitsOfSum);
    // In steps, so that a few more points seldom change the precision, and only their terms are
    // added.
    const long bits = spare_bits(system_.height()) + 64 * std::lround(std::ceil(wanted / 64));
    if (test.passes(bits)) return true;
    // Too few bits look just like a missing point, so the search and the bits take turns, at about
    // equal cost. No denominator that was seen needed more than 4 bits for each unit of the total.
    const int least_rounds = (trips_have_found_ ? 4 : 1) * (failures + 1);
    if (make_trips_for(test.operations(bits * 3 / 2), least_rounds)) continue;
    ++failures;
    if (wanted < 4 * total + 16 * static_cast<double>(vain_rounds_)) precision_factor_ *= 1.5;
  }
  hub_.compare_to(spare_bits(system_.height()) + 128);
  return false;
}

bool Search::make_trips_for(double operations, int least_rounds) {
  workshop_.stage = "trips";
  const std::size_t known = hub_.size();
  const double until = workshop_.operations() + operations;
  for (int round = 0;
       hub_.size() == known &&
       (round < least_rounds || (workshop_.operations() < until && round < 8 * least_rounds));
       ++round) {
    // A path in Arb takes as long as a thousand in doubles, and mostly another trip does its work.
    // So Arb joins once those have failed, or if the model is too near a degenerate one for them.
    const bool thorough = vain_rounds_ >= 32 || system_.height() > kHeightForPacks;
    make_trips(workshop_, hub_, rounds_++, thorough, chance_);
    if (hub_.size() == known) count_vain_round();
  }
  if (hub_.size() == known) return false;
  vain_rounds_ = 0;
  trips_have_found_ = true;
  return true;
}

void Search::count_vain_round() {
  if (const auto obstacle =
          workshop_.budget().obstacle(static_cast<double>(++vain_rounds_), kVainRounds)) {
    refuse("a pass of the test", *obstacle, "");
  }
}

}  // namespace fermatml::monodromy
