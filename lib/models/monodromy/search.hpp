#pragma once

#include "models/monodromy/outpost.hpp"
#include "models/monodromy/quest.hpp"
#include "models/monodromy/starts.hpp"

// Finds the critical points for general data, in a fiber called the hub.
//
// Loops of the data permute the critical points of a component transitively, so a few loops lead
// from one point to nearly all. Stopping when they bring nothing new gives wrong counts: some
// points change places with others only when the data is very near a hyperplane. So the search
// makes trips to such data, and ends only when the test of rationality.hpp passes.
namespace fermatml::monodromy {

/// The hub's data, which depends on the seed alone.
Weights hub_weights(const System& system, std::uint64_t seed);

class Search {
 public:
  Search(Workshop& workshop, Fiber& hub, std::uint64_t seed);

  /// Adds to the points that the hub has, until the test passes. Throws LimitExceeded as the
  /// workshop does, and when trips have long found nothing.
  void run(const ModelPoints& model_points);

 private:
  void seed_hub(const ModelPoints& model_points);
  void make_loops();
  /// Whether the test passes on a new integer vector, perhaps after trips have found more points.
  bool examine();
  /// Whether every point has its partner in the outpost.
  bool fill(Outpost& outpost);
  /// Makes rounds of trips until one finds a point, or they have cost so much. Returns whether one
  /// did.
  bool make_trips_for(double operations, int least_rounds);
  void probe_until_quiet();
  void count_vain_round();

  Workshop& workshop_;
  const System& system_;
  Fiber& hub_;
  Chance chance_;
  /// The rounds of trips so far, and the rounds in vain since the last new point.
  long rounds_ = 0;
  long vain_rounds_ = 0;
  bool trips_have_found_ = false;
  /// The size of the hub at the last probes.
  std::size_t probed_ = 0;
  /// The vectors that were given up as special.
  int discarded_ = 0;
  /// The bits of the test, as a multiple of the first guess.
  double precision_factor_ = 1;
};

}  // namespace fermatml::monodromy
