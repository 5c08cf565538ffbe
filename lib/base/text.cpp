#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace fermatml {

std::string_view trim(std::string_view text) {
  const auto first = text.find_first_not_of(kSpace);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(kSpace) - first + 1);
}

std::string to_ascii(std::string_view text) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 19> kLookalikes{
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
  static constexpr std::string_view kFirstBytes = "\xC2\xE2\xEF";
  static_assert(std::all_of(kLookalikes.begin(), kLookalikes.end(), [](const auto& pair) {
    return kFirstBytes.find(pair.first[0]) != std::string_view::npos;
  }));
  std::string result;
  while (!text.empty()) {
    const std::size_t plain = std::min(text.find_first_of(kFirstBytes), text.size());
    result += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) break;
    const auto* match = std::find_if(kLookalikes.begin(), kLookalikes.end(), [&](const auto& pair) {
      return text.starts_with(pair.first);
    });
    const bool found = match != kLookalikes.end();
    result += found ? match->second : text.substr(0, 1);
    text.remove_prefix(found ? match->first.size() : 1);
  }
  return std::string(trim(result));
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
  constexpr std::size_t kLongest = 60;
  std::string result;
  for (const char c : text.substr(0, kLongest)) result += c >= ' ' && c <= '~' ? c : '?';
  return text.size() > kLongest ? result + "..." : result;
}

std::string cite(std::string_view text) { return "'" + abbreviate(text) + "'"; }

}  // namespace fermatml
