#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace fermatml {

namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 19> kLookalikes{
    {{"\u2212", "-"},
     {"\u2010", "-"},
     {"\u2011", "-"},
     {"\u2012", "-"},
     {"\u2013", "-"},
     {"\uFF0D", "-"},
     {"\u00A0", " "},
     {"\u2009", " "},
     {"\u202F", " "},
     {"\u2236", ":"},
     {"\u2044", "/"},
     {"\uFF0C", ","},
     {"\u2018", "'"},
     {"\u2019", "'"},
     {"\u201C", "\""},
     {"\u201D", "\""},
     {"\u201E", "\""},
     {"\u200B", ""},
     {"\uFEFF", ""}}};
constexpr std::string_view kFirstBytes = "\xC2\xE2\xEF";
static_assert(std::all_of(kLookalikes.begin(), kLookalikes.end(), [](const auto& pair) {
  return kFirstBytes.find(pair.first[0]) != std::string_view::npos;
}));

/// Control characters, and those that are invisible or reorder the text around them.
bool is_unprintable(char32_t c) {
  return c < ' ' || (c >= 0x7F && c < 0xA0) || c == 0xAD || c == 0x61C ||
         (c >= 0x200B && c <= 0x200F) || (c >= 0x2028 && c <= 0x202E) ||
         (c >= 0x2060 && c <= 0x206F) || c == 0xFEFF || c == 0xFFFE || c == 0xFFFF ||
         c == kBrokenCharacter;
}

}  // namespace

std::string_view trim(std::string_view text) {
  const auto first = text.find_first_not_of(kSpace);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(kSpace) - first + 1);
}

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, text.substr(0, 1)};
  const Character broken{kBrokenCharacter, text.substr(0, 1)};
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC0 || lead > 0xF4 || text.size() < length) return broken;
  char32_t code = lead & (0x7FU >> length);
  for (const char c : text.substr(1, length - 1)) {
    if ((c & 0xC0) != 0x80) return broken;
    code = code << 6 | (c & 0x3F);
  }
  // RFC 3629 allows only the shortest spelling, and no surrogates.
  const char32_t least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
  if (code < least || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return broken;
  return {code, text.substr(0, length)};
}

std::string_view ascii_lookalike(std::string_view character) {
  const auto* match = std::find_if(kLookalikes.begin(), kLookalikes.end(),
                                   [&](const auto& pair) { return pair.first == character; });
  return match == kLookalikes.end() ? character : match->second;
}

std::string to_ascii(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t plain = std::min(text.find_first_of(kFirstBytes), text.size());
    result += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) break;
    const std::string_view character = first_character(text).bytes;
    result += ascii_lookalike(character);
    text.remove_prefix(character.size());
  }
  return std::string(trim(result));
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

bool all_digits(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

std::string_view without_brackets(std::string_view text) {
  for (const std::string_view pair : {"()", "[]", "{}"}) {
    if (text.size() < 2 || text.front() != pair[0] || text.back() != pair[1]) continue;
    const std::string_view inside = text.substr(1, text.size() - 2);
    // In "(1+i), (2+i)" the first bracket closes early.
    if (inside.find(pair[1]) >= inside.find(pair[0])) return trim(inside);
  }
  return text;
}

std::string abbreviate(std::string_view text) {
  constexpr int kMostCharacters = 60;
  std::string result;
  for (int count = 0; count < kMostCharacters && !text.empty(); ++count) {
    const Character character = first_character(text);
    result += is_unprintable(character.code) ? "?" : character.bytes;
    text.remove_prefix(character.bytes.size());
  }
  return text.empty() ? result : result + "...";
}

std::string cite(std::string_view text) { return "'" + abbreviate(text) + "'"; }

}  // namespace fermatml
