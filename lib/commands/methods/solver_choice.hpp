#pragma once

#include "models/groebner/shape.hpp"

namespace fermatml::commands {

/// Whether monodromy is expected to count an ideal's critical points sooner than a Groebner basis.
/// That follows from the model and from whether libmsolve is there, and not from the clock.
bool prefers_monodromy(const models::Variety& variety, const models::Shape& shape);

}  // namespace fermatml::commands
