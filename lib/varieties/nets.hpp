#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace fermatml::varieties {

/// Macaulay2 prints exponents and numerators on a line above, indices and denominators on a line
/// below, and a rule of dashes where it wraps. This is the same on one line, or nothing if the text
/// is not laid out so.
std::optional<std::string> flatten_net(std::string_view text);

}  // namespace fermatml::varieties
