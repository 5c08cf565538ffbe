#pragma once

#include <functional>
#include <optional>
#include <string>

#include "base/budget.hpp"
#include "base/stopwatch.hpp"
#include "models/monodromy/fiber.hpp"

namespace fermatml::monodromy {

/// A time after which a search gives what it has.
class Deadline {
 public:
  Deadline() = default;
  /// For a request that is ended after so many seconds. This leaves it time to answer.
  explicit Deadline(double timeout)
      : seconds_(timeout - std::min(0.25 * timeout, 0.5 + 0.02 * timeout)) {}

  bool passed() const { return seconds_ && stopwatch_.seconds() > *seconds_; }

 private:
  Stopwatch stopwatch_;
  std::optional<double> seconds_;
};

/// What all stages of the work on one system share: its threads, its limits and its progress.
class Workshop {
 public:
  Workshop(const System& system, const Context& context, const Deadline& deadline);

  const System& system() const { return system_; }
  unsigned jobs() const { return context_.jobs; }
  /// For data of ordinary size.
  int top_level() const { return top_level_for(system_.height()); }

  /// How many points to take at a time, so that the work between two calls of `pause` is short.
  std::size_t batch_size() const;
  /// Follows the legs, and counts the cost. Throws LimitExceeded as `pause` does.
  void follow(std::span<Leg> legs, const Effort& effort);
  /// Certifies the ends of the legs that arrived, which all lead to the same weights.
  std::vector<std::optional<Point>> certify_ends(std::span<Leg> legs, const Demand& demand) const;

  /// Counts work and memory, and lets the watcher look. Throws LimitExceeded past the deadline or
  /// the budget.
  void pause(const Cost& cost = {});
  /// Counts the memory of so many more points of the hub, and of their partners.
  void hold_points(std::size_t count);
  double operations() const { return meter_.spent().operations; }
  const Budget& budget() const { return budget_; }

  /// What progress calls the present work.
  std::string stage;
  /// Is called at each pause.
  std::function<void()> watcher = [] {};

  /// The paths that were begun, and those given up at the last precision that they were allowed.
  long paths = 0;
  long abandoned = 0;

 private:
  const System& system_;
  const Context& context_;
  const Deadline& deadline_;
  Budget budget_;
  Meter meter_;
};

}  // namespace fermatml::monodromy
