#include "input/polynomials/tokens.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "input/polynomials/display.hpp"
#include "input/polynomials/names.hpp"

namespace fermatml::polynomials {
namespace {

/// As they are written, and as they are read.
constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kLongSymbols{{{"**", "^"},
                                                                                     {"//", "/"},
                                                                                     {"==", "="},
                                                                                     {"&&", ","},
                                                                                     {"...", ".."},
                                                                                     {"..", ".."},
                                                                                     {":=", ":="},
                                                                                     {"=>", "=>"}}};

std::size_t digits_length(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

/// The token that starts the text, without its place, and its length there.
std::pair<Token, std::size_t> first_token(std::string_view text) {
  const auto token = [](Token::Kind kind, std::string_view spelling) {
    Token result{kind, Token::Gap::none, std::string(spelling), {}};
    std::erase(result.text, ' ');
    return result;
  };
  if (const std::size_t length = name_length(text)) {
    return {token(Token::Kind::name, text.substr(0, length)), length};
  }
  const std::size_t whole = digits_length(text);
  const std::string_view rest = text.substr(whole);
  if (rest.starts_with('.') && !rest.starts_with("..")) {
    const std::size_t length = whole + 1 + digits_length(rest.substr(1));
    if (length > 1) return {token(Token::Kind::decimal, text.substr(0, length)), length};
  }
  if (whole > 0) return {token(Token::Kind::integer, text.substr(0, whole)), whole};
  for (const auto& [written, read] : kLongSymbols) {
    if (text[0] == written[0] && text.starts_with(written))
      return {token(Token::Kind::symbol, read), written.size()};
  }
  return {token(Token::Kind::symbol, text.substr(0, 1)), 1};
}

}  // namespace

std::vector<Token> tokenize(const Transcript& transcript) {
  const std::string_view text = transcript.text;
  std::vector<Token> tokens;
  tokens.reserve(text.size());
  Token::Gap gap = Token::Gap::line;
  // A name may have primes, but not within 'quotes'.
  std::size_t closing_quote = std::string_view::npos;
  for (std::size_t at = 0; at < text.size();) {
    if (text[at] == ' ' || text[at] == '\n') {
      gap = std::max(gap, text[at++] == ' ' ? Token::Gap::space : Token::Gap::line);
      continue;
    }
    const bool closes = at == closing_quote;
    auto [token, length] = first_token(text.substr(0, closes ? at + 1 : closing_quote).substr(at));
    const Span first = transcript.origins[at];
    at += length;
    token.span = {first.begin, std::max(first.end, transcript.origins[at - 1].end)};
    token.gap = std::exchange(gap, Token::Gap::none);
    if (is_symbol(token, "'"))
      closing_quote = closes ? std::string_view::npos : text.find('\'', at);
    tokens.push_back(std::move(token));
  }
  return tokens;
}

int nesting_of(const Token& token) {
  return is_symbol(token, "([{<") ? 1 : is_symbol(token, ")]}>") ? -1 : 0;
}

std::size_t bracketed_length(Tokens tokens) {
  if (tokens.empty() || nesting_of(tokens[0]) != 1) return 0;
  const char close = ")]}>"[std::string_view("([{<").find(tokens[0].text[0])];
  long depth = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    depth += nesting_of(tokens[at]);
    if (depth == 0) return tokens[at].text[0] == close ? at + 1 : 0;
  }
  return 0;
}

bool take_enclosure(Tokens& tokens) {
  if (tokens.size() < 2) return false;
  const Tokens inside = tokens.subspan(1, tokens.size() - 2);
  const auto is_quote = [](const Token& token) { return is_symbol(token, "\"'"); };
  const bool quoted = is_quote(tokens.front()) && tokens.back().text == tokens.front().text &&
                      std::none_of(inside.begin(), inside.end(), is_quote);
  if (!quoted && bracketed_length(tokens) != tokens.size()) return false;
  tokens = inside;
  return true;
}

bool starts_with(Tokens tokens, std::initializer_list<std::string_view> words) {
  const auto matches = [](std::string_view word, const Token& token) {
    return word == "NAME"      ? token.kind == Token::Kind::name
           : word == "INTEGER" ? token.kind == Token::Kind::integer
                               : word == token.text;
  };
  return tokens.size() >= words.size() &&
         std::equal(words.begin(), words.end(), tokens.begin(), matches);
}

bool take(Tokens& tokens, std::initializer_list<std::string_view> words) {
  if (!starts_with(tokens, words)) return false;
  tokens = tokens.subspan(words.size());
  return true;
}

bool take_prompt(Tokens& tokens) {
  if (!tokens.empty() && is_numbered(tokens[0].text, 'i')) return take(tokens, {"NAME", ":"});
  return take(tokens, {"sage", ":"}) || take(tokens, {"julia", ">"}) ||
         take(tokens, {">", ">", ">"}) || take(tokens, {">"});
}

}  // namespace fermatml::polynomials
