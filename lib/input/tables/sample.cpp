#include "input/tables/sample.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "input/parse.hpp"
#include "input/tables/numerals.hpp"

namespace fermatml::tables {
namespace {

/// The common step of integers in arithmetic progression.
std::optional<long> step_of(const std::vector<const Cell*>& cells) {
  std::vector<long> values;
  for (const Cell* cell : cells) {
    const auto value = small_integer(*cell);
    if (!value) return std::nullopt;
    values.push_back(*value);
  }
  if (values.empty()) return std::nullopt;
  const long step = values.size() > 1 ? values[1] - values[0] : 1;
  for (std::size_t k = 1; k < values.size(); ++k) {
    if (values[k] - values[k - 1] != step) return std::nullopt;
  }
  return step;
}

/// Nothing for what is no number, or is too long to matter here.
std::optional<Rational> value_of(const Cell& cell, char decimal_mark) {
  constexpr std::size_t kLongestAdded = 40;
  if (cell.kind != Kind::number || cell.text.size() > kLongestAdded) return std::nullopt;
  const auto numeral = plain_numeral(in_ascii_digits(cell.text), decimal_mark);
  if (!numeral || numeral->find('/') != std::string::npos) return std::nullopt;
  const std::size_t exponent = numeral->find_first_of("eE");
  if (exponent != std::string::npos && numeral->size() > exponent + 4) return std::nullopt;
  return parse_rational("the count", *numeral);
}

/// Nothing if a cell is no number.
std::optional<bool> adds_up(const Cells& cells, std::size_t end, std::size_t total, char mark) {
  Rational difference = 0;
  for (std::size_t column = std::min(end, total); column <= std::max(end, total); ++column) {
    const auto value = value_of(cell_at(cells, column), mark);
    if (!value) return std::nullopt;
    difference += column == total ? Rational(-*value) : *value;
  }
  return difference == 0;
}

}  // namespace

std::string Header::heading(std::size_t column) const {
  for (const Row& row : rows) {
    if (cell_at(row.cells, column).filled()) return row.cells[column].text;
  }
  return "";
}

bool Header::says(std::size_t column, bool (*test)(std::string_view)) const {
  return std::any_of(rows.begin(), rows.end(), [&](const Row& row) {
    return cell_at(row.cells, column).filled() && test(row.cells[column].text);
  });
}

std::size_t Header::width() const {
  std::size_t width = 0;
  for (const Row& row : rows) width = std::max(width, filled_end(row.cells));
  return width;
}

std::optional<long> small_integer(const Cell& cell) {
  if (cell.text.empty() || cell.text.size() > 15 || !all_digits(cell.text)) return std::nullopt;
  return std::stol(cell.text);
}

bool counts_up(const std::vector<const Cell*>& cells) {
  return step_of(cells) == 1 && small_integer(*cells[0]) <= 1;
}

bool are_years(const std::vector<const Cell*>& cells) {
  const auto is_year = [](const Cell* cell) {
    return small_integer(*cell) >= 1900 && small_integer(*cell) <= 2100;
  };
  const long step = std::abs(step_of(cells).value_or(0));
  return cells.size() >= 2 && step >= 1 && step <= 10 && is_year(cells.front()) &&
         is_year(cells.back());
}

bool are_state_codes(const std::vector<const Cell*>& cells) {
  std::vector<std::string> codes;
  for (const Cell* cell : cells) {
    std::erase(codes.emplace_back(cell->text), '/');
    if (!all_digits(codes.back()) || codes.back().size() != codes[0].size()) return false;
  }
  if (codes.size() < 3 || codes[0].size() < 2) return false;
  const auto repeats_digit = [](const std::string& code) {
    return code.find_first_not_of(code[0]) == std::string::npos;
  };
  std::string next = codes[0];
  ++next.back();
  return codes[0][0] <= '1' && repeats_digit(codes[0]) && codes[1] == next &&
         repeats_digit(codes.back()) && std::is_sorted(codes.begin(), codes.end());
}

std::vector<const Cell*> column_of(const std::vector<Row>& rows, std::size_t column) {
  std::vector<const Cell*> cells;
  cells.reserve(rows.size());
  for (const Row& row : rows) cells.push_back(&cell_at(row.cells, column));
  return cells;
}

std::size_t rows_that_add_up(const std::vector<Row>& rows, std::size_t end, std::size_t total) {
  std::size_t found = 0;
  for (const Row& row : rows) {
    const auto with_point = adds_up(row.cells, end, total, '.');
    const auto with_comma = with_point == true ? with_point : adds_up(row.cells, end, total, ',');
    if (with_comma == true) {
      ++found;
    } else if (with_point || with_comma) {
      return 0;
    }
  }
  return found;
}

}  // namespace fermatml::tables
