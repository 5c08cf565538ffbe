#pragma once

#include <string>

// Full paths with no links in them, or empty if the system cannot tell.
namespace fermatml::system {

/// The running program.
std::string program_path();

/// The shared library that calls this. Ask on loading, because the loader may know the library by
/// a path that is relative to the folder of that moment.
std::string library_path();

}  // namespace fermatml::system
