#pragma once

#include <cstddef>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/polynomials/transcript.hpp"

namespace fermatml::polynomials {

struct Token {
  enum class Kind : char { name, integer, decimal, symbol };
  /// What stands between a token and the one before.
  enum class Gap : char { none, space, line };

  Kind kind;
  Gap gap;
  /// A name has no spaces here. The symbols ** // == ... && are given as ^ / = .. and a comma.
  std::string text;
  Span span;
};

using Tokens = std::span<const Token>;

/// Of text without comments.
std::vector<Token> tokenize(const Transcript& transcript);

inline bool is_symbol(const Token& token, std::string_view among) {
  return token.kind == Token::Kind::symbol && token.text.size() == 1 &&
         is_among(token.text[0], among);
}

/// 1 for an opening bracket, -1 for a closing one, and otherwise 0.
int nesting_of(const Token& token);

/// The length of the brackets that start the tokens, with all inside; 0 if there are none.
std::size_t bracketed_length(Tokens tokens);

/// Removes a pair of brackets or quotes that encloses all, if there is one.
bool take_enclosure(Tokens& tokens);

/// Whether the tokens start with these words. "NAME" and "INTEGER" stand for any of their kind.
bool starts_with(Tokens tokens, std::initializer_list<std::string_view> words);

/// The same, and removes them if so.
bool take(Tokens& tokens, std::initializer_list<std::string_view> words);

/// Removes the prompt of an interactive system, such as "i1 :" or "julia>".
bool take_prompt(Tokens& tokens);

}  // namespace fermatml::polynomials
