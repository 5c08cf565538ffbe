#pragma once

#include <vector>

#include "commands/framework/declaration.hpp"

namespace fermatml::cli {

/// The public commands, each with the common options and none that is internal. The build copies
/// them from the engine, which the command does not link, and leaves out the results' fields.
const std::vector<commands::Declaration>& declarations();

}  // namespace fermatml::cli
