#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace fermatml::models {

/// Macaulay2 prints exponents and numerators on a line above, indices and denominators on a line
/// below, and a rule of dashes where it wraps. This is the same on one line, or nothing if the text
/// is not laid out so.
std::optional<std::string> flatten_net(std::string_view text);

/// The o2 of a line that starts "o2 = " or "o2 : ", whichever sign is asked for; otherwise empty.
std::string_view output_label(std::string_view line, char sign);

/// Without a last line such as "o2 : Ideal of R", which Macaulay2 prints below a value.
std::string_view without_type_line(std::string_view text);

}  // namespace fermatml::models
