#include "input/tables/cells.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "input/parse.hpp"

namespace fermatml::tables {
namespace {

/// Takes a cell in quotes from the front, if only spaces stand between it and the next separator.
std::optional<Cell> take_quoted(std::string_view& rest, std::string_view marks) {
  Cell cell{"", true};
  for (std::size_t at = 1; at < rest.size(); ++at) {
    if (rest[at] == '"' && (++at == rest.size() || rest[at] != '"')) {
      if (!trim(rest.substr(at, rest.find_first_of(marks, at) - at)).empty()) break;
      rest.remove_prefix(at);
      return cell;
    }
    cell.text += rest[at];
  }
  return std::nullopt;
}

/// "1,234" or "1.234".
bool may_be_thousands(std::string_view text, char mark) {
  const auto at = text.find(mark);
  return at >= 1 && at <= 3 && text.size() == at + 4 && text[0] != '0' &&
         all_digits(text.substr(0, at)) && all_digits(text.substr(at + 1));
}

}  // namespace

std::vector<Cell> split_cells(std::string_view line, char separator) {
  const std::string_view marks = separator == ' ' ? kSpace : std::string_view(&separator, 1);
  std::vector<Cell> cells;
  for (std::string_view rest = line; !rest.empty();) {
    rest.remove_prefix(
        std::min(rest.find_first_not_of(separator == ' ' ? kSpace : " "), rest.size()));
    auto quoted = rest.starts_with('"') ? take_quoted(rest, marks) : std::nullopt;
    const auto end = std::min(rest.find_first_of(marks), rest.size());
    cells.push_back(quoted ? std::move(*quoted) : Cell{std::string(trim(rest.substr(0, end)))});
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  while (!cells.empty() && trim(cells.back().text).empty()) cells.pop_back();
  return cells;
}

Rational read_count(const Cell& cell, char separator) {
  if (!cell.text.empty() && all_digits(cell.text)) return Integer(cell.text, 10);
  std::string text = to_ascii(cell.text);
  if (text.empty()) throw BadInput("a count is missing");
  // Files with semicolons come from places that write a point between thousands.
  if (may_be_thousands(text, ',') || (separator == ';' && may_be_thousands(text, '.'))) {
    throw BadInput(
        cite(text) +
        " may have a mark between thousands, or a decimal mark. Write counts without the "
        "first, or add a 0 after the last decimal");
  }
  if (std::count(text.begin(), text.end(), ',') == 1 && text.find('.') == std::string::npos) {
    text[text.find(',')] = '.';
  }
  return parse_rational("the count", text);
}

bool looks_numeric(const Cell& cell) {
  constexpr std::array<std::string_view, 7> kMissing{"NA",   "NaN", "nan", "N/A",
                                                     "#N/A", "Inf", "inf"};
  const std::string text = to_ascii(cell.text);
  if (std::count(kMissing.begin(), kMissing.end(), text) > 0) return true;
  const auto first = text.find_first_not_of("+-.,");
  return first != std::string::npos && all_digits(text.substr(first, 1)) &&
         text.find_first_not_of("0123456789+-.,/eE") == std::string::npos;
}

}  // namespace fermatml::tables
