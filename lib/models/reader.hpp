#pragma once

#include "base/context.hpp"
#include "input/polynomials/source.hpp"
#include "models/variety.hpp"

namespace fermatml::models {

/// The variety of equations as users write them. Throws BadInput, also for an equation that is not
/// homogeneous, and LimitExceeded before it expands anything large.
Variety read_variety(const polynomials::Source& variables, const polynomials::Source& equations,
                     Channel& channel);

}  // namespace fermatml::models
