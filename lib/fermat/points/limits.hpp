#pragma once

#include <vector>

#include "base/budget.hpp"
#include "base/context.hpp"
#include "fermat/problem.hpp"

// What finding the points costs, and its limits. Each check throws LimitExceeded, at once and with
// little memory.
namespace fermatml::points {

/// The sizes of the groups of coordinates that tie, as find_ties orders them. Empty if there is one
/// path for each point.
using GroupSizes = std::vector<long>;

/// About the number of paths to follow, or infinity. Without ties it is the bound (d^N - 1) / m.
double approximate_paths(const Problem& problem, const GroupSizes& sizes = {});

/// Of the first pass over this run's share of the paths. kImpossible if they cannot be indexed.
Cost survey_cost(const Problem& problem, const Context& context, const GroupSizes& sizes);

/// Whether one path for each point of this run is too many, going by their bound alone.
bool exceeds_point_limit(const Problem& problem, const Context& context);

/// Whether a list of all points is better made from their orbits, which it then has to keep.
bool worth_expanding(const Problem& problem, const GroupSizes& sizes, long digits);

/// Whether this run's share of the paths is within the stated limit.
void check_paths(const Problem& problem, const Context& context, const GroupSizes& sizes);

/// The same, and whether they fit in memory.
void check_size(const Problem& problem, const Context& context, const GroupSizes& sizes = {});

/// Whether all points can be listed, for data with ties.
void check_list(const Problem& problem, const Context& context);

/// The same, and whether the orbits that they come from fit in memory.
void check_expansion(const Problem& problem, const Context& context, const GroupSizes& sizes,
                     long digits);

/// Whether the data's longest entry or coefficient, of so many bits, is short enough.
void check_height(long height, const Context& context);

/// Whether a point can be given with so many digits.
void check_precision(const Problem& problem, const Integer& digits, const Context& context);

/// Whether a point for each path can.
void check_digits(const Problem& problem, long digits, const Context& context,
                  const GroupSizes& sizes);

/// Whether the points can be drawn.
void check_plot(const Problem& problem, const Context& context);

}  // namespace fermatml::points
