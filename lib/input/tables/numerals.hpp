#pragma once

#include <optional>
#include <string>
#include <string_view>

// Numbers as the world's spreadsheets write them: 1234.5, 1,234.5, 1.234,5, 1 234,5 and 1'234.5.
namespace fermatml::tables {

/// As `to_ascii`, and with the wide digits and marks of East Asian keyboards made narrow.
std::string in_ascii_digits(std::string_view text);

/// The numeral with a decimal point and no other mark, if it is one for that decimal mark, '.' or
/// ','. The other of the two, a space or an apostrophe may stand between its thousands.
std::optional<std::string> plain_numeral(std::string_view text, char decimal_mark);

/// The decimal mark that a numeral shows: ',' for "2,5" and for "1.234.567", and none for "1.234".
std::optional<char> mark_shown_by(std::string_view text);

}  // namespace fermatml::tables
