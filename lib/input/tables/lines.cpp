#include "input/tables/lines.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"

namespace fermatml::tables {
namespace {

bool ends_in_quotes(std::string_view line, bool in_quotes) {
  bool may_open = true;
  for (const char c : line) {
    // A quote opens at the start of a cell, or again at once for a quote that is doubled.
    const bool toggles = c == '"' && (in_quotes || may_open);
    in_quotes = in_quotes != toggles;
    may_open = toggles || c == ',' || c == ';' || c == '\t' || c == ' ';
  }
  return in_quotes;
}

}  // namespace

Lines::Lines(ByteSource source, long skip)
    : lines_(std::move(source), "the data file", kLongestLine), skip_(skip) {}

std::optional<Line> Lines::next() {
  auto text = lines_.next();
  if (!text) return std::nullopt;
  Line line{lines_.number(), std::move(*text)};
  if (line.number <= skip_ || line.text.starts_with("# ")) return line;
  for (bool in_quotes = ends_in_quotes(line.text, false); in_quotes;) {
    const auto more = lines_.next();
    if (!more) reject(line.number, "a quote is not closed");
    line.text.append("\n").append(*more);
    if (line.text.size() > kLongestLine) {
      throw LimitExceeded(at_line(line.number, "it passes the limit of " +
                                                   std::to_string(kLongestLine >> 20) +
                                                   " MB, perhaps as a quote in it is not closed"));
    }
    in_quotes = ends_in_quotes(*more, true);
  }
  return line;
}

std::string cite_line(const Line& line) {
  std::string text(trim(line.text));
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c == '\t' || c == '\n'; }, ' ');
  return cite(text);
}

std::string at_line(long number, const std::string& reason) {
  return "line " + std::to_string(number) + " of the data file: " + reason;
}

void reject(long number, const std::string& reason) { throw BadInput(at_line(number, reason)); }

}  // namespace fermatml::tables
