#include "input/tables/layout.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/tables/header.hpp"
#include "input/tables/numerals.hpp"
#include "input/tables/selection.hpp"
#include "input/tables/words.hpp"

namespace fermatml::tables {
namespace {

/// The lines with enough numbers for a row. If there are none, those with two show what is wrong.
std::vector<Row> rows_of(const Window& window, char separator, std::size_t states,
                         const Options& options) {
  const long after = std::max(options.skip, options.header.value_or(0));
  std::vector<Row> rows;
  for (const Line& line : window.lines) {
    if (line.number <= after || is_comment(line.text, separator, states)) continue;
    Cells cells = split_cells(line.text, separator);
    if (count_numeric(cells) >= std::min<std::size_t>(states, 2))
      rows.push_back({&line, std::move(cells)});
  }
  const auto is_short = [&](const Row& row) { return count_numeric(row.cells) < states; };
  if (!std::all_of(rows.begin(), rows.end(), is_short)) std::erase_if(rows, is_short);
  if (!rows.empty()) return rows;
  const auto first = std::find_if(window.lines.begin(), window.lines.end(),
                                  [&](const Line& line) { return line.number > after; });
  throw BadInput(
      "the data file has no row of " + std::to_string(states) + " counts" +
      (after > 0 ? " after line " + std::to_string(after) : "") +
      (first == window.lines.end()
           ? ""
           : "; it starts with line " + std::to_string(first->number) + ", " + cite_line(*first)));
}

/// NumPy writes its header as a comment, so those are among them.
std::vector<Row> lines_above(const Window& window, long number, char separator,
                             std::size_t states) {
  std::vector<Row> above;
  for (const Line& line : window.lines) {
    if (line.number >= number) break;
    const bool comment = is_comment(line.text, separator, states);
    above.push_back({&line, split_cells(comment ? uncommented(line.text) : line.text, separator)});
  }
  return above;
}

/// Where spaces separate, several words make one label unless each has a heading of its own.
bool has_labels_of_several_words(const std::vector<Row>& rows, const std::vector<Row>& above) {
  const std::size_t headings = above.empty() ? 0 : above.back().cells.size();
  return std::any_of(rows.begin(), rows.end(), [&](const Row& row) {
    Cells joined = row.cells;
    join_leading_words(joined);
    return joined.size() < row.cells.size() && row.cells.size() != headings &&
           (row.cells.size() != headings + 1 || joined.size() == headings);
  });
}

/// For a header that may stand over the wrong columns, and so can say nothing of them.
void refuse_if_headings_matter(const Sample& sample, const Options& options) {
  const Row& header = sample.header.rows[0];
  const auto rules_out = [](const Cell& cell) {
    return heads_labels(cell.text) || names_total(cell.text);
  };
  const bool matter = options.columns
                          ? has_headings(header.cells, *options.columns)
                          : sample.rows[0].cells[0].numeric() &&
                                std::any_of(header.cells.begin(), header.cells.end(), rules_out);
  if (!matter) return;
  reject(header.line->number,
         "it does not have one heading for each cell of a row. Name the columns of the counts by "
         "number, with " +
             options.spell("columns", ""));
}

/// A row with numbers past the usual width is at fault, and says nothing of the columns.
void drop_long_rows(Sample& sample) {
  std::map<std::size_t, std::size_t> rows_of_width;
  for (const Row& row : sample.rows) ++rows_of_width[row.cells.size()];
  std::size_t usual = 0;
  std::size_t most = 0;
  for (const auto& [width, rows] : rows_of_width) {
    if (rows >= most) usual = width;
    most = std::max(most, rows);
  }
  if (!sample.header.rows.empty()) {
    const std::size_t headed = sample.header.rows[0].cells.size();
    if (headed > usual || rows_of_width.contains(headed)) usual = headed;
  }
  std::erase_if(sample.rows, [&](const Row& row) {
    return row.cells.size() > usual && std::any_of(row.cells.begin() + usual, row.cells.end(),
                                                   [](const Cell& cell) { return cell.numeric(); });
  });
}

void find_decimal_mark(Layout& layout, const std::vector<Row>& rows, const Options& options) {
  std::set<char> shown;
  bool all_have_points = true;
  for (const Row& row : rows) {
    for (const std::size_t column : layout.columns.counts) {
      const Cell& cell = cell_at(row.cells, column);
      all_have_points = all_have_points && cell.text.find('.') != std::string::npos;
      if (all_digits(cell.text)) continue;
      if (const auto mark = mark_shown_by(in_ascii_digits(cell.text))) shown.insert(*mark);
    }
  }
  layout.decimal_mark = options.decimal_mark;
  if (!layout.decimal_mark && shown.size() == 1) layout.decimal_mark = *shown.begin();
  // Commas separate where the point is the decimal mark, and programs print "%.3f" between spaces.
  layout.trusts_point = layout.separator == ',' || (layout.separator == ' ' && all_have_points);
}

/// pandas may put the name of its index on a line of its own. When it prints a table, it fills that
/// line with spaces to the width of the header.
bool names_index(const Line& line, const Header& header, const Layout& layout) {
  const Cells cells = layout.split(line.text);
  if (count_filled(cells) != 1) return false;
  const Line& above = *header.rows[0].line;
  const bool padded = layout.separator == ' ' && line.number == above.number + 1 &&
                      line.text.ends_with("  ") && line.text.size() == above.text.size();
  return padded || (may_head_labels(cells[0].text) && header.heading(0).empty());
}

/// The first line after the header. Without one, it is the first that could be data.
long find_body(const Window& window, const Sample& sample, const Layout& layout,
               const Options& options) {
  if (options.header) return std::max(options.skip, *options.header) + 1;
  const long header = sample.header.rows.empty() ? 0 : sample.header.rows[0].line->number;
  for (const Line& line : window.lines) {
    if (line.number <= std::max(options.skip, header)) continue;
    if (header <= options.skip) {
      if (line.number >= sample.rows[0].line->number) break;
      if (is_comment(line.text, layout.separator, 1) ? layout.could_be_data(uncommented(line.text))
                                                     : layout.could_be_data(line.text))
        return line.number;
      continue;
    }
    if (!names_index(line, sample.header, layout)) return line.number;
  }
  return sample.rows[0].line->number;
}

}  // namespace

Cells Layout::split(std::string_view line) const {
  Cells cells = split_cells(line, separator);
  if (joins_words) join_leading_words(cells);
  return cells;
}

bool Layout::could_be_data(std::string_view line) const {
  const Cells cells = split_cells(line, separator);
  std::size_t numbers = 0;
  std::size_t texts = 0;
  std::size_t words = 0;
  for (const std::size_t column : columns.counts) {
    const Cell& cell = cell_at(cells, column);
    numbers += cell.numeric() || cell.kind == Kind::gap ? 1 : 0;
    texts += cell.kind == Kind::text ? 1 : 0;
    words += cell.kind == Kind::text && !is_spoilt_count(cell) ? 1 : 0;
  }
  const bool as_wide = separator != ' ' && numbers + texts == columns.counts.size();
  if (numbers > 0 && (words == 0 || as_wide)) return true;
  // It may also be a row that has moved, or that has another separator.
  return std::any_of(kSeparators.begin(), kSeparators.end(), [&](char other) {
    const Cells parts = split_cells(line, other);
    const std::size_t found = count_numeric(parts);
    const std::size_t rest = count_filled(parts) - found;
    return found >= 2 &&
           (other == separator ? found >= rest : rest <= 1 && found >= columns.counts.size());
  });
}

Layout find_layout(const Window& window, std::size_t states, const Options& options) {
  Layout layout;
  const char separator = layout.separator = find_separator(window, states, options);
  Sample sample{rows_of(window, separator, states, options)};
  const std::vector<Row> above =
      lines_above(window, sample.rows[0].line->number, separator, states);
  layout.joins_words = separator == ' ' && has_labels_of_several_words(sample.rows, above);
  if (layout.joins_words) {
    for (Row& row : sample.rows) join_leading_words(row.cells);
  }
  find_header(sample, above, separator, states, options, layout.remarks);
  const bool aligned = align_header(sample, separator, states, options);
  Sample usual = sample;
  drop_long_rows(usual);
  if (!aligned) {
    refuse_if_headings_matter(sample, options);
    usual.header = {};
  }
  layout.columns = choose_columns(usual, separator, states, options, layout.remarks);
  find_decimal_mark(layout, usual.rows, options);
  layout.body = find_body(window, sample, layout, options);
  for (const Row& row : sample.header.rows) layout.header.push_back(*row.line);
  for (std::size_t column = 0; column < layout.columns.roles.size() && !usual.header.rows.empty();
       ++column) {
    layout.headings.push_back(usual.header.heading(column));
  }
  return layout;
}

}  // namespace fermatml::tables
