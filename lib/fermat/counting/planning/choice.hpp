#pragma once

#include "fermat/counting/planning/cost.hpp"
#include "fermat/counting/sums/tuples.hpp"
#include "fermat/counting/sums/vanishing.hpp"

namespace fermatml::counting {

struct SummationChoice {
  Summation summation;
  Cost cost;
};

/// The fastest way to the counts of E_r up to `last`, unless only a slower one fits in `memory`.
SummationChoice choose_summation(const Primes& primes, long last, double memory);

struct RouteChoice {
  Route route;
  /// With the step from V to the ML degree and its digits, but without the counts of E_r.
  Cost cost;
};

/// The fastest route that fits in `memory`, or else the smallest. `counts` is the cost of E_r.
RouteChoice choose_route(const Column& column, const Cost& counts, double memory);

}  // namespace fermatml::counting
