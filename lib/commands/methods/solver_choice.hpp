#pragma once

#include "models/groebner/shape.hpp"

namespace fermatml::commands {

/// Whether monodromy is expected to count an ideal's critical points sooner than a Groebner basis.
/// That follows from the model alone, and not from the clock or the machine.
bool prefers_monodromy(const models::Variety& variety, const models::Shape& shape);

}  // namespace fermatml::commands
