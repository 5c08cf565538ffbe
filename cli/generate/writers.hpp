#pragma once

#include <string>
#include <vector>

#include "commands/framework/declaration.hpp"

// The files that the build makes from the commands' declarations.
namespace fermatml::cli {

using commands::Declaration;
using commands::Option;
using commands::Use;
using Declarations = std::vector<Declaration>;

std::string man_page(const Declarations& all, const std::vector<Option>& common);

// For these, each command has the common options too.
std::string bash_completion(const Declarations& all);
std::string zsh_completion(const Declarations& all);
std::string fish_completion(const Declarations& all);

}  // namespace fermatml::cli
