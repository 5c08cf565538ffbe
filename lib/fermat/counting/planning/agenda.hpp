#pragma once

#include <optional>
#include <vector>

#include "fermat/counting/planning/choice.hpp"

namespace fermatml::counting {

/// The columns that have the same r, and so share E_r.
struct Family {
  Primes primes;
  SummationChoice counts;
  bool needs_counts = false;
  /// For each column: its place in the request, its route and the cost of that.
  std::vector<std::size_t> indices;
  std::vector<Route> routes;
  std::vector<Cost> costs;
  /// The operations of them all, and the memory of the largest.
  Cost cost;
};

/// How a request for columns will be met, or why not.
struct Agenda {
  std::vector<Family> families;
  double operations = 0;
  /// The first so many columns are within the limits. If that is not all, `obstacle` says why.
  std::size_t admitted = 0;
  std::optional<Obstacle> obstacle;
};

/// For 2 <= n_first <= n_last and degrees of at least 2. Stops at the first obstacle.
Agenda make_agenda(long n_first, long n_last, const std::vector<Integer>& degrees,
                   const Context& context);

/// Throws LimitExceeded for an agenda with an obstacle, and says what is in reach.
[[noreturn]] void refuse_columns(long n_first, long n_last, const std::vector<Integer>& degrees,
                                 const Agenda& agenda, const Context& context);

}  // namespace fermatml::counting
