#pragma once

#include "base/context.hpp"
#include "fermat/problem.hpp"
#include "input/data.hpp"

namespace fermatml {

/// The data of a generic fiber: the first that the context's seed draws whose critical points are
/// proved distinct. Throws BadInput if the field is too small to find
/// any, or, for a saturated ideal, if its characteristic is unlucky.
///
/// The caller has checked that the ideal is in reach. If that is not saturated, a proof of more
/// than about a second is left out, and a note on the channel says so.
Data generic_fiber_data(const Problem& problem, long characteristic, bool saturated,
                        const Context& context);

}  // namespace fermatml
