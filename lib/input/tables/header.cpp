#include "input/tables/header.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/tables/selection.hpp"
#include "input/tables/words.hpp"

namespace fermatml::tables {
namespace {

std::vector<const Cell*> numbers_in(const Cells& cells) {
  std::vector<const Cell*> numbers;
  for (const Cell& cell : cells) {
    if (cell.numeric()) numbers.push_back(&cell);
  }
  return numbers;
}

double sum_of(const Cells& cells) {
  double sum = 0;
  for (const Cell* number : numbers_in(cells)) sum += std::strtod(number->text.c_str(), nullptr);
  return sum;
}

bool ascend(const std::vector<const Cell*>& numbers) {
  return std::adjacent_find(numbers.begin(), numbers.end(), [](const Cell* a, const Cell* b) {
           return small_integer(*a) >= small_integer(*b);
         }) == numbers.end();
}

bool is_quoted_integer(const Cell* cell) { return cell->quoted && all_digits(cell->text); }

/// Whether the cells name the columns of `row`: they are words, and enough of them.
bool are_headings(const Cells& cells, const Cells& row, char separator, std::size_t states) {
  std::size_t words_over_numbers = 0;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const Cell& cell = cells[column];
    if (separator == ' ' && !cell.quoted && joins_sentence(cell.text)) return false;
    if (cell.kind == Kind::text && cell_at(row, column).numeric()) ++words_over_numbers;
  }
  // Spaces also stand between the words of a title.
  if (separator == ' ' && cells.size() != row.size() && cells.size() + 1 != row.size())
    return false;
  const std::size_t filled = count_filled(cells);
  if (words_over_numbers == 0 || filled < 2) return false;
  if (count_numeric(cells) > 0) {
    // "site,0,1-2,3+"
    return filled > states && may_head_labels(cells[filled_begin(cells)].text);
  }
  return filled >= std::min(states, count_numeric(row) - 1);
}

/// Below a header, "hill,<5,n.d.,?" is a faulty row, and ",(n),(n),(n)" is more of the header.
bool has_spoilt_counts(const Cells& cells, const Cells& row) {
  for (std::size_t column = 0; column < cells.size(); ++column) {
    if ((cells[column].numeric() || is_spoilt_count(cells[column])) &&
        cell_at(row, column).numeric())
      return true;
  }
  return false;
}

/// Where spaces separate, "Sample ID" is still one heading.
Row with_joined_corner(Row row, const Cells& below, char separator) {
  Cells& cells = row.cells;
  if (separator == ' ' && cells.size() == below.size() + 1 &&
      heads_labels(cells[0].text + " " + cells[1].text)) {
    cells[0].text += " " + cells[1].text;
    cells.erase(cells.begin() + 1);
  }
  return row;
}

/// The header that consists of words, of one line or of several.
Header worded_header(const std::vector<Row>& above, const Cells& row, char separator,
                     std::size_t states, const Options& options) {
  Header header;
  for (auto line = above.rbegin(); line != above.rend() && line->line->number > options.skip;
       ++line) {
    Row candidate = with_joined_corner(*line, row, separator);
    const bool comment = is_comment(line->line->text, separator, states);
    if (!are_headings(candidate.cells, row, separator, states) &&
        !(options.columns && has_headings(candidate.cells, *options.columns))) {
      if (header.rows.empty()) continue;
      // "site,counts,," above ",a,b,c" fills the corner.
      const std::size_t corner = filled_begin(row);
      if (header.heading(corner).empty() && cell_at(line->cells, corner).filled() &&
          count_filled(line->cells) >= 2 && count_numeric(line->cells) == 0) {
        candidate.cells.resize(corner + 1);
        header.rows.push_back(std::move(candidate));
      }
      break;
    }
    if (!header.rows.empty()) {
      const Row& lower = header.rows.back();
      if (comment) break;
      if (is_comment(lower.line->text, separator, states) || has_spoilt_counts(lower.cells, row)) {
        header.rows.clear();
      } else if (separator == ' ' || count_filled(candidate.cells) < states ||
                 line->line->number + 1 < lower.line->number) {
        break;
      }
    }
    header.rows.push_back(std::move(candidate));
  }
  return header;
}

/// Whether the first row has the headings, although they are numbers.
bool has_numeric_header(const Sample& sample, const Options& options,
                        std::vector<std::string>& remarks) {
  const Row& first = sample.rows[0];
  const std::vector<const Cell*> numbers = numbers_in(first.cells);
  const bool headed = !sample.header.rows.empty();
  const bool years = are_years(numbers);
  const bool numbered = !headed && counts_up(numbers);
  const std::string line = std::to_string(first.line->number);
  const std::string as_header = options.spell("header", line);
  const auto leave_open = [&] {
    const std::string as_counts =
        headed ? options.spell("header", std::to_string(sample.header.rows[0].line->number))
        : first.line->number == 1 ? options.spell("header", "none")
                                  : options.spell("skip", std::to_string(first.line->number - 1)) +
                                        " and " + options.spell("header", "none");
    refuse(first.line->number, cite_line(*first.line) +
                                   " could be a header or a row of counts. For a header give " +
                                   as_header + ", and for counts give " + as_counts);
  };
  if (sample.rows.size() > 1) {
    const Cells& second = sample.rows[1].cells;
    // R quotes headings, and not numbers.
    if (std::all_of(numbers.begin(), numbers.end(), is_quoted_integer) && !headed &&
        !numbers_in(second).back()->quoted) {
      return true;
    }
    const Cell& corner = cell_at(first.cells, filled_begin(second));
    const bool no_corner = !corner.filled() || first.cells.size() + 1 == second.size();
    if ((numbered || (years && !headed)) && (no_corner || may_head_labels(corner.text)))
      return true;
    if (years ||
        (!headed && (!corner.filled() || (heads_labels(corner.text) && ascend(numbers))))) {
      leave_open();
    }
    // pandas numbers columns from 0. From 1 they are a likely row, in a table of small counts.
    constexpr double kAlike = 3;
    const auto alike = [&](const Row& row) {
      return sum_of(row.cells) <= kAlike * sum_of(first.cells);
    };
    if (numbered && (numbers[0]->text == "0" ||
                     std::none_of(sample.rows.begin() + 1, sample.rows.end(), alike))) {
      leave_open();
    }
  }
  if (numbered) {
    remarks.push_back("Line " + line + " is taken as counts. If it numbers the columns, give " +
                      as_header + " or " + options.spell("skip", line) + ".");
  }
  return false;
}

/// "1,230,441,929" may be three counts, if each row starts in that way.
bool may_start_with_thousands(const std::vector<Row>& rows) {
  return std::all_of(rows.begin(), rows.end(), [](const Row& row) {
    return row.cells[0].text.size() <= 3 && cell_at(row.cells, 1).text.size() == 3;
  });
}

}  // namespace

void find_header(Sample& sample, const std::vector<Row>& above, char separator, std::size_t states,
                 const Options& options, std::vector<std::string>& remarks) {
  if (options.header == 0) return;
  if (options.header) {
    const auto stated = std::find_if(above.begin(), above.end(), [&](const Row& row) {
      return row.line->number == options.header;
    });
    if (stated == above.end()) refuse(*options.header, "it is blank, and so cannot be the header");
    sample.header.rows = {with_joined_corner(*stated, sample.rows[0].cells, separator)};
    return;
  }
  const Cells first = sample.rows[0].cells;
  sample.header = worded_header(above, first, separator, states, options);
  // The last line that is skipped may still say what the columns are.
  if (sample.header.rows.empty() && above.size() == 1 && above[0].line->number <= options.skip &&
      ((filled_end(above[0].cells) == filled_end(first) &&
        count_numeric(above[0].cells) >= states) ||
       are_headings(above[0].cells, first, separator, states))) {
    sample.header.rows = {above[0]};
  } else if ((options.columns && has_headings(first, *options.columns) && sample.rows.size() > 1) ||
             has_numeric_header(sample, options, remarks)) {
    sample.header.rows = {std::move(sample.rows[0])};
    sample.rows.erase(sample.rows.begin());
  }
}

bool align_header(Sample& sample, char separator, std::size_t states, const Options& options) {
  if (sample.header.rows.empty()) return true;
  const std::vector<Row>& rows = sample.rows;
  Cells& headings = sample.header.rows[0].cells;
  std::size_t width = filled_end(rows[0].cells);
  for (const Row& row : rows) width = std::min(width, filled_end(row.cells));
  if (headings.size() >= width) return true;
  if (headings.size() + 1 < width) return false;

  const std::vector<const Cell*> names = column_of(rows, 0);
  const auto all = [&](auto test) { return std::all_of(names.begin(), names.end(), test); };
  const bool worded = all([](const Cell* cell) { return !cell->numeric(); });
  const bool quoted =
      all([](const Cell* cell) { return cell->quoted; }) && !rows[0].cells[width - 1].quoted;
  const bool ends_in_sum =
      width > states && rows_that_add_up(rows, width - 1 - states, width - 1) > 0;
  const bool ends_in_words = !rows[0].cells[width - 1].numeric();
  if (worded && may_head_labels(headings[0].text) && rows[0].cells[1].numeric()) {
    return ends_in_sum || ends_in_words || width == states + 1;
  }
  // A single 1 shows little, unless the separator is one of those that write.table is used with.
  const bool numbered = counts_up(names) && !ends_in_sum && !ends_in_words &&
                        (rows.size() > 1 || separator == ' ' || separator == '\t') &&
                        !(separator == ',' && may_start_with_thousands(rows));
  const bool named =
      worded && (width == states + 1 || !rows[0].cells[1].numeric()) && !ends_in_words;
  if (!options.labels && !numbered && !named && !(quoted && (!worded || !ends_in_sum))) {
    return ends_in_sum || ends_in_words;
  }
  for (Row& row : sample.header.rows) row.cells.insert(row.cells.begin(), Cell());
  return true;
}

}  // namespace fermatml::tables
