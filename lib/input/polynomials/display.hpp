#pragma once

#include <optional>
#include <string_view>

#include "input/polynomials/transcript.hpp"

// What Macaulay2 shows on the screen. Exponents and numerators stand on a line above, indices and
// denominators on a line below, and a rule of dashes where it wraps:
//
//            1 2
//   o2 = x  - -x
//         0   4 1
namespace fermatml::polynomials {

/// Ends the message for a line of digits that fits nowhere.
inline constexpr std::string_view kOutOfStep =
    "If Macaulay2 displayed this, its lines are out of step; give what toString prints";

/// The same on one line, or nothing if the text is no such display. The layout alone decides: there
/// is a line of digits or a rule, and every such digit stands where Macaulay2 would put it.
std::optional<Transcript> flatten_display(const Transcript& transcript);

/// Whether a word is i2 or o2, say, which number Macaulay2's input and output.
bool is_numbered(std::string_view word, char letter);

/// Without a last line such as "o2 : Ideal of R". Throws BadInput if that shows a ring other than
/// one of polynomials over Q.
Transcript without_type_line(const Source& source, Transcript transcript);

}  // namespace fermatml::polynomials
