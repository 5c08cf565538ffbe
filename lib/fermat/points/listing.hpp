#pragma once

#include "base/context.hpp"
#include "fermat/points/census.hpp"
#include "fermat/points/points.hpp"

// The second pass. The census keeps no coordinates, so they are computed again, certified again,
// and proved to lie in the disc that was counted.
namespace fermatml::points {

/// See CriticalPoints::list.
void list_points(const Census& census, const Selection& selection, const Context& context,
                 const TakePoints& take);

}  // namespace fermatml::points
