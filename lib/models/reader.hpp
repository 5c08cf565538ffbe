#pragma once

#include <string>
#include <string_view>

#include "base/context.hpp"
#include "models/variety.hpp"

// Models as users write them. Both readers throw BadInput, also for an equation that is not
// homogeneous, and LimitExceeded before they expand anything large.
namespace fermatml::models {

/// `channel` gets a note if the text could be meant otherwise.
Variety read_variety(std::string_view variables, std::string_view equations, Channel& channel);

/// From a file in msolve's format: a line of variables, a line with 0, and the equations.
Variety read_variety_file(const std::string& path, Channel& channel);

}  // namespace fermatml::models
