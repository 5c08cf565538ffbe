#pragma once

#include <string>
#include <string_view>

#include "models/monodromy/ladder.hpp"

// A position in a file: the real and imaginary parts of its variables in turn, with commas between.
// A part is an integer in hexadecimal, a `p`, and a power of 2 in decimal. A first `!` says that
// the position needs more than double-doubles.
namespace fermatml::monodromy {

std::string to_text(const Position& position);

/// Throws BadInput unless the text has that many variables.
Position position_in(std::string_view text, int variables);

}  // namespace fermatml::monodromy
