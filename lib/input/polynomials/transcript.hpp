#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "input/polynomials/source.hpp"

// The first step of reading: the user's characters become the few that the later steps know.
namespace fermatml::polynomials {

/// Stands for ^ before an exponent that was written as a superscript.
inline constexpr char kRaised = '\1';
/// Stands for a character that has no meaning outside a comment.
inline constexpr char kForeign = '\2';

/// Text that remembers where each of its bytes came from.
struct Transcript {
  std::string text;
  std::vector<Span> origins;

  void append(std::string_view more, Span origin);
  /// Appends the bytes from `begin` to `end` of another.
  void append(const Transcript& other, std::size_t begin, std::size_t end);
  /// Where the line that holds this byte ends: at its \n, or at the end of the text.
  std::size_t end_of_line(std::size_t at) const;
};

/// Every line ends in \n, every other space is ' ', y₁ becomes y_1, and a · becomes *. Only
/// letters, such as θ, stay outside ASCII.
Transcript transcribe(const Source& source);

/// The bytes of the line end that starts the text: LF, CR LF, CR, or one of Unicode's. Otherwise 0.
std::size_t line_end_length(std::string_view text);

// Of the bytes of a transcript.
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c & 0x80) != 0;
}
inline bool is_among(char c, std::string_view characters) {
  return std::find(characters.begin(), characters.end(), c) != characters.end();
}

}  // namespace fermatml::polynomials
