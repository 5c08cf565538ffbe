#pragma once

#include "algebra/kernel.hpp"
#include "render/value.hpp"

namespace fermatml::commands {

/// For each generator its terms [coefficient, exponents], scaled to coprime integers. As values
/// they take several times the memory of the ideal, so they come a few at a time.
render::Stream generators_of(kernel::Ideal ideal);

}  // namespace fermatml::commands
