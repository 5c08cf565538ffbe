#include "input/tables/rows.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "input/parse.hpp"
#include "input/tables/numerals.hpp"
#include "input/tables/selection.hpp"

namespace fermatml::tables {
namespace {

[[noreturn]] void fault_in(std::size_t column, const std::string& reason) {
  throw BadInput("in " + describe_columns({column}) + ", " + reason);
}

Rational read_count(const Cell& cell, std::size_t column, const Layout& layout,
                    const Options& options) {
  if (cell.kind == Kind::number && all_digits(cell.text)) return Integer(cell.text, 10);
  if (cell.kind == Kind::empty) fault_in(column, "a count is missing");
  if (cell.kind == Kind::gap) fault_in(column, "a count is missing: it has " + cite(cell.text));
  if (cell.kind == Kind::text) fault_in(column, cite(cell.text) + " is not a number");
  if (cell.kind == Kind::percentage) {
    fault_in(column,
             cite(cell.text) + " is a percentage (%), and the test needs the counts themselves");
  }
  const std::string text = in_ascii_digits(cell.text);
  const auto with_point = plain_numeral(text, '.');
  const auto with_comma = plain_numeral(text, ',');
  std::optional<char> mark = layout.decimal_mark;
  // Unless the mark was stated, a numeral with one reading keeps it.
  if (!options.decimal_mark && !(with_point && with_comma)) mark = with_point ? '.' : ',';
  if (!mark && with_point != with_comma &&
      !(layout.trusts_point && text.find(',') == std::string::npos)) {
    throw OpenMark("in " + describe_columns({column}) + ", " + cite(text) +
                   " may have a mark between thousands, or a decimal mark. For " +
                   abbreviate(with_point.value_or("")) + " give " +
                   options.spell("decimal", "point") + ", and for " +
                   abbreviate(with_comma.value_or("")) + " give " +
                   options.spell("decimal", "comma"));
  }
  const auto& numeral = mark == ',' ? with_comma : with_point;
  if (!numeral) {
    fault_in(column,
             cite(text) + " is not a number with a decimal " + (mark == ',' ? "comma" : "point"));
  }
  return parse_rational("the count", *numeral);
}

/// A cell too many or too few may have moved the counts into other columns.
void check_shape(const Cells& cells, const Layout& layout) {
  const Columns& columns = layout.columns;
  const std::size_t last_count = *std::max_element(columns.counts.begin(), columns.counts.end());
  if (cells.size() < columns.fewest_cells) {
    throw BadInput("it has " + std::to_string(cells.size()) +
                   (cells.size() == 1 ? " cell" : " cells") + ", where a row of this table has " +
                   std::to_string(columns.fewest_cells));
  }
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const Cell& cell = cells[column];
    const Role role = column < columns.roles.size() ? columns.roles[column] : Role::absent;
    if (cell.filled() && (role == Role::absent || (role == Role::vacant && cell.numeric()))) {
      fault_in(column, "it has " + cite(cell.text) + ", where the other rows have nothing");
    }
    const bool among_words =
        column > last_count && column >= columns.fewest_cells && cell.numeric();
    for (std::size_t k = 1; among_words && layout.separator == ',' && k <= column; ++k) {
      if (may_be_cut(cells[k - 1], cells[k])) {
        fault_in(k - 1, cite(cells[k - 1].text + "," + cells[k].text) +
                            " may be one number, as the row has a number more than the others");
      }
    }
  }
}

/// A stray quote, such as a ditto mark, makes one cell of the rows up to the next.
void check_quotes(const Cells& cells, const Layout& layout) {
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const std::string_view text = cells[column].text;
    const std::size_t line_end = text.rfind('\n');
    if (line_end != std::string_view::npos &&
        count_numeric(split_cells(text.substr(0, text.find('\n')), layout.separator)) >=
            layout.columns.counts.size()) {
      fault_in(column, "a quote runs over " +
                           std::to_string(std::count(text.begin(), text.end(), '\n') + 1) +
                           " lines that have counts");
    }
  }
}

}  // namespace

Observation read_row(const Line& line, const Layout& layout, const Options& options) {
  const Cells cells = layout.split(line.text);
  check_quotes(cells, layout);
  check_shape(cells, layout);
  Observation row{line.number, std::nullopt, {}};
  if (layout.columns.label) row.label = cell_at(cells, *layout.columns.label).text;
  row.counts.reserve(layout.columns.counts.size());
  for (const std::size_t column : layout.columns.counts) {
    row.counts.push_back(read_count(cell_at(cells, column), column, layout, options));
  }
  return row;
}

}  // namespace fermatml::tables
