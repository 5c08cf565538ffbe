#pragma once

#include <string>

// FLINT and libsingular take longer to load than most requests take to run. So the code that needs
// them is in parts, which lie beside the engine's core and are loaded on first use.
namespace fermatml {

/// The address of a symbol in the part "engine" or "kernel". Throws Failure if the part cannot be
/// loaded, or is of another version.
void* load_part(const std::string& name, const char* symbol);

}  // namespace fermatml
