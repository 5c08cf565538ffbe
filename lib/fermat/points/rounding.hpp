#pragma once

#include <cstdint>

#include "fermat/points/points.hpp"
#include "numbers/balls/ball.hpp"

// From the enclosure of a point to the numbers that are printed.
namespace fermatml::points {

/// The bits of each coordinate that to_point needs.
long accuracy_for(const Selection& selection);

/// Clears a part that is only the rounding error of the other.
Complex without_noise(const Complex& z);

/// With `selection.real_only`, the point must be real.
CriticalPoint to_point(Balls x, const Selection& selection);

/// The points to hand over at a time.
std::uint64_t batch_size(long coordinates, const Selection& selection);

}  // namespace fermatml::points
