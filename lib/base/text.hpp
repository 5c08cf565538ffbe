#pragma once

#include <string>
#include <string_view>

// What the readers of typed text share.
namespace fermatml {

inline constexpr std::string_view kSpace = " \t\r\n";

std::string_view trim(std::string_view text);

/// Trimmed, and without the characters that come with text copied from a PDF or a web page.
std::string to_ascii(std::string_view text);

/// True for empty text too.
bool all_digits(std::string_view text);

/// Removes one pair of brackets that encloses the whole text.
std::string_view without_brackets(std::string_view text);

/// Text made fit for a message: cut if long, and with no control characters or broken UTF-8.
std::string abbreviate(std::string_view text);

/// The same in quotes.
std::string cite(std::string_view text);

}  // namespace fermatml
