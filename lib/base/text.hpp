#pragma once

#include <string>
#include <string_view>

// What the readers of typed text share.
namespace fermatml {

inline constexpr std::string_view kSpace = " \t\r\n";

std::string_view trim(std::string_view text);

/// The code of a byte that is no part of valid UTF-8.
inline constexpr char32_t kBrokenCharacter = 0x110000;

struct Character {
  char32_t code;
  std::string_view bytes;
};

/// Of UTF-8 text that is not empty.
Character first_character(std::string_view text);

/// What `to_ascii` puts for one character: at most one of ASCII, or else the character itself.
std::string_view ascii_lookalike(std::string_view character);

/// Trimmed, and without the characters that come with text copied from a PDF or a web page.
std::string to_ascii(std::string_view text);

/// Of the letters of ASCII, in any locale.
std::string lower_case(std::string_view text);

/// True for empty text too.
bool all_digits(std::string_view text);

/// Removes one pair of brackets that encloses the whole text.
std::string_view without_brackets(std::string_view text);

/// Text made fit for a message: cut if long, and with ? for control characters and broken UTF-8.
std::string abbreviate(std::string_view text);

/// The same in quotes.
std::string cite(std::string_view text);

}  // namespace fermatml
