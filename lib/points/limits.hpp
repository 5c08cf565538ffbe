#pragma once

#include "model/context.hpp"
#include "model/problem.hpp"

// Each check throws LimitExceeded, at once and with little memory.
namespace fermatml::points {

/// No option lifts this: the paths' names have 48 bits.
inline constexpr double kMostPaths = 0x1p47;

/// (d^N - 1) / m, which bounds the number of paths, or infinity.
double approximate_paths(const Problem& problem);

/// Whether this run's share of the points fits in memory, and is within the stated limit.
void check_size(const Problem& problem, const Context& context);

/// Whether the data's longest entry, of so many bits, is short enough.
void check_height(long height, const Context& context);

/// Whether the points can be given with so many digits.
void check_digits(const Problem& problem, const Integer& digits, const Context& context);

/// Whether the points can be drawn.
void check_plot(const Problem& problem, const Context& context);

}  // namespace fermatml::points
