#pragma once

#include <string>

#include "base/context.hpp"
#include "fermat/problem.hpp"

namespace fermatml::counting {

/// Partial sums that the search for supports may hold, about a second's work. One that does not
/// fit a word counts four times.
inline constexpr double kMostPartialSums = 1 << 24;
/// Supports that sum to zero, where those that differ only by equal entries are one.
inline constexpr double kMostSupports = 1e6;
/// Tuples of roots of unity that may be visited on them, about a minute's work.
inline constexpr double kMostVisits = 1e9;

/// Keeps the work on special data within the limits. Each call comes before the work that it names,
/// and throws LimitExceeded if that is too much.
class Effort {
 public:
  Effort(const Problem& problem, const Context& context) : problem_(problem), context_(context) {}

  void hold_sums(double sums) const;
  void hold_supports(double supports) const;
  void hold_bytes(double bytes) const;
  /// For visits that are still to be spent.
  void expect(double visits) const;
  void spend(double visits) {
    expect(visits);
    spent_ += visits;
  }

 private:
  [[noreturn]] void give_up(const std::string& reason, const std::string& reach,
                            bool liftable = true) const;

  const Problem& problem_;
  const Context& context_;
  double spent_ = 0;
};

}  // namespace fermatml::counting
