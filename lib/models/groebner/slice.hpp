#pragma once

#include <optional>
#include <vector>

#include "models/groebner/lagrange.hpp"

namespace fermatml::models {

/// `slice` is a Groebner basis of the `degree` points in which a general linear space meets the
/// variety off the arrangement. They are general points of its largest components, and so are
/// simple exactly if those are reduced. If they are not, there is no result.
///
/// The result is `codimension` forms of the ideal whose gradients are independent at each point.
/// Equations serve as they are where they can, which can make the likelihood equations ten times
/// faster to solve than general combinations do.
std::optional<std::vector<Terms>> independent_forms(const Variety& variety, long codimension,
                                                    const kernel::Ideal& slice, long degree,
                                                    Draw& draw);

}  // namespace fermatml::models
