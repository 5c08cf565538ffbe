#pragma once

#include "kernel/kernel.hpp"
#include "render/value.hpp"

namespace fermatml::commands {

/// For each generator its terms [coefficient, exponents], scaled to coprime integers.
render::List generators_of(const kernel::Ideal& ideal);

}  // namespace fermatml::commands
