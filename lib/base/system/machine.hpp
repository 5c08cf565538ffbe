#pragma once

#include <cstdint>

namespace fermatml::system {

/// The cores that this process may run on; at least 1.
long available_cores();

/// The machine's memory in bytes, or this process's limit if that is less.
std::uint64_t available_memory();

}  // namespace fermatml::system
