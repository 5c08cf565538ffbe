#pragma once

#include <string>
#include <vector>

#include "points/points.hpp"

namespace fermatml::points {

/// An SVG picture of the points in the complex plane: one dot for each coordinate of each point,
/// and one colour for each x_i. `title` needs no escaping.
std::string plot(const std::vector<CriticalPoint>& points, int coordinates,
                 const std::string& title);

}  // namespace fermatml::points
