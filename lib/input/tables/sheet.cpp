#include "input/tables/sheet.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"

namespace fermatml::tables {
namespace {

/// In the order in which they win: a later one may stand within a cell of an earlier one.
constexpr std::string_view kSeparators = "\t;, ";

bool is_blank(std::string_view line) {
  return line.find_first_not_of(" \t,;\"") == std::string_view::npos || to_ascii(line).empty() ||
         line.starts_with("# ") || line == "#";
}

std::size_t margin_of(const std::vector<Cell>& cells) {
  const auto filled = [](const Cell& cell) { return !cell.text.empty(); };
  return std::find_if(cells.begin(), cells.end(), filled) - cells.begin();
}

/// Two numbers or more, in most of the cells after a label. A faulty row is then an error, where
/// passing over it as a heading would lose it.
bool has_counts(const std::vector<Cell>& cells) {
  const auto numbers = std::count_if(cells.begin(), cells.end(), looks_numeric);
  const auto filled = std::count_if(cells.begin(), cells.end(),
                                    [](const Cell& cell) { return !cell.text.empty(); });
  return numbers >= 2 && 2 * numbers >= filled;
}

/// 0, 1, 2, ... or 1, 2, 3, ..., as programs name the columns that have no names.
bool counts_up(const std::vector<Cell>& cells, std::size_t first, std::size_t count) {
  if (cells.size() != first + count) return false;
  const std::size_t start = cells[first].text == "0" ? 0 : 1;
  for (std::size_t k = 0; k < count; ++k) {
    if (cells[first + k].text != std::to_string(start + k)) return false;
  }
  return true;
}

bool names_labels(const Cell& heading) {
  constexpr std::array<std::string_view, 12> kNames{
      "", "id", "label", "name", "row", "index", "sample", "case", "group", "site", "year", "#"};
  std::string name(trim(heading.text));
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return std::count(kNames.begin(), kNames.end(), name) > 0;
}

}  // namespace

Sheet::Sheet(Source source, std::size_t states, Hints hints)
    : lines_(std::move(source)), states_(states), hints_(hints) {
  std::string above;
  long headings = 0;
  std::string first_heading;
  while (const auto line = lines_.next()) {
    if (is_blank(*line)) continue;
    if (lines_.number() > hints_.skip && is_first_row(*line, above)) break;
    above = *line;
    if (lines_.number() > hints_.skip && headings++ == 0) {
      first_heading = "line " + std::to_string(lines_.number()) + ", " + cite(*line);
    }
  }
  if (!first_row_) {
    throw BadInput("the data file has no row of n + 1 = " + std::to_string(states_) + " counts" +
                   (headings > 0 ? "; it starts with " + first_heading : ""));
  }
  if (headings == 0) return;
  remarks_.push_back("The counts start at line " + std::to_string(lines_.number()) +
                     ". Taken as a title or header: " + first_heading +
                     (headings > 1 ? ", and " + std::to_string(headings - 1) + " more" : ""));
}

bool Sheet::is_first_row(const std::string& line, const std::string& above) {
  for (const char separator : kSeparators) {
    const std::vector<Cell> cells = split_cells(line, separator);
    if (!has_counts(cells)) continue;
    // Spaces also stand between the words of a title, and within the cells of a header.
    if (separator == ' ' && cells.size() < states_ && !looks_numeric(cells[0])) return false;
    margin_ = margin_of(cells);
    const bool numbered = above.empty() && counts_up(cells, margin_, states_);
    if (numbered && margin_ > 0) return false;
    if (numbered) {
      remarks_.push_back(
          "Line " + std::to_string(lines_.number()) +
          " is taken as counts. If it numbers the columns, pass over it with --skip");
    }
    separator_ = separator;
    place_columns(cells, split_cells(above, separator));
    first_row_ = read_row(cells);
    return true;
  }
  return false;
}

void Sheet::place_columns(const std::vector<Cell>& cells, const std::vector<Cell>& header) {
  const std::size_t width = cells.size() - margin_;
  first_count_ = margin_;
  const bool headed = header.size() == cells.size();
  if (width == states_) {
    // The first row's own label may be empty.
    const bool labelled =
        hints_.labels || (margin_ > 0 && headed && !header[margin_ - 1].text.empty());
    if (labelled && margin_ == 0) wrong_width(width, " and a label");
    if (labelled) label_column_ = --margin_;
    return;
  }
  // R and pandas put a column of row numbers, without a heading, before one of labels.
  const bool row_numbers = width == states_ + 2 && headed && header[margin_].text.empty();
  if (width != states_ + 1 && !row_numbers) wrong_width(width, ", and perhaps a label");
  const std::size_t column = margin_ + (row_numbers ? 1 : 0);
  const Cell& first = cells[column];
  // R's write.table gives the labels no heading at all.
  const bool announced = headed ? names_labels(header[column]) : header.size() + 1 == cells.size();
  if (hints_.labels || !looks_numeric(first) || announced ||
      (first.quoted && !cells.back().quoted)) {
    label_column_ = column;
    first_count_ = column + 1;
  } else if (!row_numbers && !looks_numeric(cells.back())) {
    label_column_ = cells.size() - 1;
  } else {
    wrong_width(width, ". If the first column has labels, say so with --labels");
  }
}

void Sheet::wrong_width(std::size_t cells, const std::string& advice) const {
  lines_.fail("it has " + std::to_string(cells) +
              " cells, where a row needs n + 1 = " + std::to_string(states_) + " counts" + advice);
}

Observation Sheet::read_row(const std::vector<Cell>& cells) const {
  const std::size_t end = first_count_ + states_;
  const bool last_label = label_column_ == end && cells.size() == end + 1;
  const std::size_t margin = std::min(margin_, margin_of(cells));
  if ((cells.size() != end && !last_label) || margin < margin_) {
    wrong_width(cells.size() - margin,
                has_labels() ? " and a label, as in the first row" : ", as in the first row");
  }
  Observation row{lines_.number(), std::nullopt, {}};
  if (label_column_) row.label = *label_column_ < cells.size() ? cells[*label_column_].text : "";
  row.counts.reserve(states_);
  for (std::size_t column = first_count_; column < end; ++column) {
    try {
      row.counts.push_back(read_count(cells[column], separator_));
    } catch (const BadInput& error) {
      lines_.fail("in column " + std::to_string(column + 1) + ", " + error.what());
    }
  }
  return row;
}

std::optional<Observation> Sheet::next() {
  if (first_row_) return std::exchange(first_row_, std::nullopt);
  while (const auto line = lines_.next()) {
    if (!is_blank(*line)) return read_row(split_cells(*line, separator_));
  }
  return std::nullopt;
}

}  // namespace fermatml::tables
