#include "input/polynomials/transcript.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace fermatml::polynomials {
namespace {

/// The character at the same place in `plain` as `code` has in `written`, or 0.
char counterpart(char32_t code, std::u32string_view written, std::string_view plain) {
  const std::size_t at = written.find(code);
  return at == std::u32string_view::npos ? '\0' : plain[at];
}

char superscript(char32_t code) { return counterpart(code, U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-"); }

/// HomotopyContinuation.jl prints x[1,2] as x₁₋₂.
char subscript(char32_t code) { return counterpart(code, U"₀₁₂₃₄₅₆₇₈₉₋", "0123456789_"); }

/// Latin letters with accents, and Greek and Cyrillic ones.
bool is_foreign_letter(char32_t c) {
  return c == U'µ' || (c >= 0xC0 && c <= 0x24F && c != U'×' && c != U'÷') ||
         (c >= 0x391 && c <= 0x481);
}

/// For any character but those of printable ASCII, line ends, subscripts and superscripts.
std::string spelling_of(const Character& character) {
  const char32_t c = character.code;
  if (is_foreign_letter(c)) return std::string(character.bytes);
  if (c == '\t' || c == '\f' || (c >= 0x2000 && c <= 0x200A) || c == 0x3000) return " ";
  if (c == U'…') return "...";
  if (c == U'ℚ') return "QQ";
  if (const char sign = counterpart(c, U"·×⋅∗∙⟨⟩′", "*****<>'")) return {sign};
  const std::string_view lookalike = ascii_lookalike(character.bytes);
  return lookalike == character.bytes ? std::string{kForeign} : std::string(lookalike);
}

}  // namespace

void Transcript::append(std::string_view more, Span origin) {
  text += more;
  while (origins.size() < text.size()) origins.push_back(origin);
}

void Transcript::append(const Transcript& other, std::size_t begin, std::size_t end) {
  for (std::size_t at = begin; at < end; ++at) {
    text += other.text[at];
    origins.push_back(other.origins[at]);
  }
}

std::size_t Transcript::end_of_line(std::size_t at) const {
  return std::min(text.find('\n', at), text.size());
}

std::size_t line_end_length(std::string_view text) {
  // CR CR LF comes of converting a file twice.
  for (const std::string_view end :
       {"\n", "\r\r\n", "\r\n", "\r", "\v", "\xC2\x85", "\u2028", "\u2029"}) {
    if (text.starts_with(end)) return end.size();
  }
  return 0;
}

Transcript transcribe(const Source& source) {
  const std::string_view text = std::string_view(source.text).substr(0, source.part.end);
  Transcript result;
  std::size_t at = source.part.begin;
  result.origins.reserve(text.size() - at);
  // Takes characters for as long as `script` knows them.
  const auto take_run = [&](char (*script)(char32_t)) {
    std::string run;
    while (at < text.size()) {
      const Character character = first_character(text.substr(at));
      if (character.code < 0x80 || script(character.code) == '\0') break;
      run += script(character.code);
      at += character.bytes.size();
    }
    return run;
  };
  while (at < text.size()) {
    const std::size_t begin = at;
    std::string spelling;
    if (text[at] >= ' ' && text[at] <= '~') {
      spelling = text[at++];
    } else if (const std::size_t length = line_end_length(text.substr(at))) {
      at += length;
      spelling = "\n";
    } else if (const std::string exponent = take_run(superscript); !exponent.empty()) {
      spelling = kRaised + ("(" + exponent + ")");
    } else if (const std::string index = take_run(subscript); !index.empty()) {
      // A digit on the line is no part of the index.
      spelling = "_" + index + (at < text.size() && is_digit(text[at]) ? " " : "");
    } else {
      const Character character = first_character(text.substr(at));
      at += character.bytes.size();
      spelling = spelling_of(character);
    }
    result.append(spelling, {begin, at});
  }
  return result;
}

}  // namespace fermatml::polynomials
