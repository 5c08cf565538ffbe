#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "input/polynomials/tree.hpp"

// The user's text, and messages that point into it.
namespace fermatml::polynomials {

inline constexpr std::size_t kLongestText = 1 << 20;

/// The value of an option, or an entry of a model's file.
struct Source {
  /// The option's name, such as "equations".
  std::string name;
  /// The option's value or the whole file, in UTF-8. Every Span counts from its start.
  std::string text;
  /// The part of `text` that is to be read.
  Span part;
};

/// Throws LimitExceeded beyond `kLongestText`.
Source option_source(std::string name, std::string_view value);

/// As in "line 2, column 7, at 'b²-4ac'". Columns count characters.
std::string place_of(const Source& source, Span span);

/// The user's own characters, in quotes.
std::string cite_span(const Source& source, Span span);

/// Throws BadInput: "equations, line 2, column 7, at '...': what".
[[noreturn]] void reject(const Source& source, Span span, const std::string& what);

/// The same for an expression, counted from 0: "equation 3, line 2, column 7, at '...': what".
[[noreturn]] void reject_expression(const Source& source, std::size_t index, Span span,
                                    const std::string& what);

}  // namespace fermatml::polynomials
