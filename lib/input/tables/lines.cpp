#include "input/tables/lines.hpp"

#include <string_view>
#include <utility>

#include "base/error.hpp"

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

Lines::Lines(Source source) : lines_(std::move(source), "the data file", kLongestLine) {}

void Lines::fail(const std::string& reason) const {
  throw BadInput("line " + std::to_string(number_) + " of the data file: " + reason);
}

std::optional<std::string> Lines::next() {
  auto line = lines_.next();
  number_ = lines_.number();
  if (!line) return std::nullopt;
  for (bool in_quotes = ends_in_quotes(*line, false); in_quotes;) {
    const auto more = lines_.next();
    if (!more) fail("a quote is not closed");
    line->append("\n").append(*more);
    if (line->size() > kLongestLine) {
      throw LimitExceeded(
          "line " + std::to_string(number_) + " of the data file passes the limit of " +
          std::to_string(kLongestLine >> 20) + " MB, perhaps as a quote in it is not closed");
    }
    in_quotes = ends_in_quotes(*more, true);
  }
  return line;
}

}  // namespace fermatml::tables
