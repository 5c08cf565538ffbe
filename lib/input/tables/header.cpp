#include "input/tables/header.hpp"

#include <algorithm>
#include <cstdlib>
#include <set>
#include <span>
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

/// "0/0,0/1,1/1" looks like fractions, but for the first.
bool names_genotypes(const Cells& cells) {
  return std::adjacent_find(cells.begin(), cells.end(), [](const Cell& a, const Cell& b) {
           return a.text == "0/0" && b.text == "0/1";
         }) != cells.end();
}

/// Whether the cells name the columns of `row`: they are words, and enough of them.
bool are_headings(const Cells& cells, const Cells& row, char separator, std::size_t states) {
  std::size_t words_over_numbers = 0;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const Cell& cell = cells[column];
    if (separator == ' ' && !cell.quoted && joins_sentence(cell.text)) return false;
    if (cell.kind == Kind::text && cell_at(row, column).numeric()) ++words_over_numbers;
  }
  // Spaces also stand between the words of a title. But below "id a b c", a row may lack a count.
  const bool fits = cells.size() == row.size() || cells.size() + 1 == row.size() ||
                    (cells.size() == row.size() + 1 && heads_labels(cells[0].text));
  if (separator == ' ' && !fits) return false;
  const std::size_t filled = count_filled(cells);
  if (words_over_numbers == 0 || filled < 2) return false;
  if (names_genotypes(cells)) return true;
  if (count_numeric(cells) > 0) {
    // "site,0,1-2,3+"
    return filled > states && may_head_labels(cells[filled_begin(cells)].text);
  }
  return filled >= std::min(states, count_numeric(row) - 1);
}

/// Below a header, "hill,<5,n.d.,?" is a faulty row, and ",(n),(n),(n)" is more of the header.
bool has_spoilt_counts(const Cells& cells, const Cells& row) {
  std::size_t spoilt = 0;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const bool like_number = cells[column].numeric() || is_spoilt_count(cells[column]);
    spoilt += like_number && cell_at(row, column).numeric() ? 1 : 0;
  }
  return spoilt > 0 && 2 * spoilt + 1 >= count_filled(cells);
}

/// "Date,2024-01-31" or "Site: north": too short for a header, unless it stands right above the
/// rows and is all words.
bool is_short_title(const Row& line, const Row& first, std::size_t states) {
  const Cells& cells = line.cells;
  return count_filled(cells) < states &&
         (line.line->number + 1 < first.line->number || reads_as_note(line.line->text) ||
          is_spoilt_count(cells[filled_end(cells) - 1]));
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

/// Adds the lines above the header's lowest that belong to it. If the lowest turns out to be a
/// comment or a faulty row, the one above takes its place.
void extend_upwards(Header& header, std::span<const Row> above, const Cells& row, char separator,
                    std::size_t states) {
  for (auto upper = above.rbegin(); upper != above.rend(); ++upper) {
    if (is_comment(upper->line->text, separator, states)) return;
    const Row& lower = header.rows.back();
    const std::size_t filled = count_filled(upper->cells);
    if (filled < states || !are_headings(upper->cells, row, separator, states)) {
      // "site,counts,," above ",a,b,c" fills the corner.
      const std::size_t corner = filled_begin(row);
      if (header.heading(corner).empty() && filled >= 2 && count_numeric(upper->cells) == 0) {
        header.rows.push_back(*upper);
        header.rows.back().cells.resize(corner + 1);
      }
      return;
    }
    if (is_comment(lower.line->text, separator, states) || has_spoilt_counts(lower.cells, row)) {
      header.rows.clear();
    } else if (separator == ' ' || upper->line->number + 1 < lower.line->number) {
      return;
    }
    header.rows.push_back(*upper);
  }
}

/// The header that consists of words, of one line or of several.
Header worded_header(std::span<const Row> above, const Row& first, char separator,
                     std::size_t states, const Options& options) {
  if (!above.empty() && above[0].line->number <= options.skip) above = above.subspan(1);
  for (std::size_t k = above.size(); k-- > 0;) {
    const Row line = with_joined_corner(above[k], first.cells, separator);
    if ((are_headings(line.cells, first.cells, separator, states) &&
         !is_short_title(line, first, states)) ||
        (options.columns && has_headings(line.cells, *options.columns))) {
      Header header{{line}};
      extend_upwards(header, above.first(k), first.cells, separator, states);
      return header;
    }
  }
  return {};
}

/// What a first line of numbers is, by its own look and that of the rows below it.
enum class Verdict { header, open, likely_row, row };

/// "count,count,count" leaves it to the next line to tell the columns apart.
bool tells_columns_apart(const Header& header, const Cells& row) {
  std::set<std::string> headings;
  for (std::size_t column = 0; column < row.size(); ++column) {
    for (const Row& line : header.rows) {
      if (row[column].numeric()) headings.insert(cell_at(line.cells, column).text);
    }
  }
  return headings.size() > 1;
}

/// As in "5,10,20,Total".
bool has_telling_heading(const Cells& first, const Cells& second) {
  for (std::size_t column = filled_begin(second) + 1; column < first.size(); ++column) {
    const std::string& text = first[column].text;
    if (cell_at(second, column).numeric() && (names_total(text) || heads_labels(text))) return true;
  }
  return false;
}

Verdict judge_first_row(const Sample& sample) {
  const Cells& first = sample.rows[0].cells;
  const std::vector<const Cell*> numbers = numbers_in(first);
  const bool headed = tells_columns_apart(sample.header, first);
  const bool numbered = counts_up(numbers);
  if (sample.rows.size() == 1) return numbered && !headed ? Verdict::likely_row : Verdict::row;

  const auto others = std::span(sample.rows).subspan(1);
  const Cells& second = others[0].cells;
  const std::size_t margin = filled_begin(second);
  const Cell& corner = cell_at(first, margin);
  const bool years = are_years(numbers);
  if (headed) {
    const bool no_label = !corner.filled() && (numbered || sample.header.heading(margin).empty());
    return years || no_label || (numbered && heads_labels(corner.text)) ? Verdict::open
                                                                        : Verdict::row;
  }
  // R quotes headings, and not numbers.
  const auto ends_unquoted = [](const Row& row) { return !numbers_in(row.cells).back()->quoted; };
  if (std::all_of(numbers.begin(), numbers.end(), is_quoted_integer) &&
      std::all_of(others.begin(), others.end(), ends_unquoted)) {
    return Verdict::header;
  }
  const bool no_corner = !corner.filled() || first.size() + 1 == second.size();
  const bool codes = are_state_codes(numbers);
  if ((numbered || years || codes) && (no_corner || may_head_labels(corner.text)))
    return Verdict::header;
  if (has_telling_heading(first, second)) return Verdict::header;
  if (years || codes || !corner.filled()) return Verdict::open;
  if (numbered) {
    // pandas numbers columns from 0. From 1 they are a likely row, in a table of small counts.
    constexpr double kAlike = 3;
    const auto alike = [&](const Row& row) { return sum_of(row.cells) <= kAlike * sum_of(first); };
    const bool likely = numbers[0]->text != "0" && std::any_of(others.begin(), others.end(), alike);
    return likely ? Verdict::likely_row : Verdict::open;
  }
  // Headings that are numbers ascend, as in "dose,10,20,50".
  if (corner.kind != Kind::text || !ascend(numbers)) return Verdict::row;
  if (heads_labels(corner.text)) return Verdict::open;
  const auto has_number_there = [&](const Row& row) {
    return cell_at(row.cells, margin).numeric();
  };
  return may_head_labels(corner.text) || std::all_of(others.begin(), others.end(), has_number_there)
             ? Verdict::likely_row
             : Verdict::row;
}

/// Whether the first row has the headings, although they are numbers.
bool has_numeric_header(const Sample& sample, const Options& options,
                        std::vector<std::string>& remarks) {
  const Verdict verdict = judge_first_row(sample);
  const Line& line = *sample.rows[0].line;
  const std::string number = std::to_string(line.number);
  if (verdict == Verdict::likely_row) {
    remarks.push_back("Line " + number + " is taken as counts. If it is a header, give " +
                      options.spell("header", number) + " or " + options.spell("skip", number) +
                      ".");
  }
  if (verdict != Verdict::open) return verdict == Verdict::header;
  std::string as_counts = options.spell("header", "none");
  if (!sample.header.rows.empty()) {
    as_counts = options.spell("header", std::to_string(sample.header.rows[0].line->number));
  } else if (line.number > 1) {
    as_counts += " and " + options.spell("skip", std::to_string(line.number - 1));
  }
  reject(line.number, cite_line(line) +
                          " could be a header or a row of counts. For a header give " +
                          options.spell("header", number) + ", and for counts give " + as_counts);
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
    if (stated == above.end()) reject(*options.header, "it is blank, and so cannot be the header");
    sample.header.rows = {with_joined_corner(*stated, sample.rows[0].cells, separator)};
    return;
  }
  const Cells first = sample.rows[0].cells;
  sample.header = worded_header(above, sample.rows[0], separator, states, options);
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
  // Where spaces separate, a heading of several words moves the others.
  const auto is_narrower = [&](const Row& row) { return row.cells.size() < headings.size(); };
  if (headings.size() >= width)
    return separator != ' ' || !std::all_of(rows.begin(), rows.end(), is_narrower);
  if (headings.size() + 1 < width) return false;

  // One heading is missing: either the first, over the names of the rows, as R writes a table, or
  // the last, over totals or notes that were added by hand. The two end columns tell which.
  const std::vector<const Cell*> names = column_of(rows, 0);
  const auto all = [&](auto test) { return std::all_of(names.begin(), names.end(), test); };
  const bool worded = all([](const Cell* cell) { return !cell->numeric(); });
  const bool quoted =
      all([](const Cell* cell) { return cell->quoted; }) && !rows[0].cells[width - 1].quoted;
  const bool ends_in_sum =
      width > states && rows_that_add_up(rows, width - 1 - states, width - 1) > 0;
  const bool ends_in_words = !rows[0].cells[width - 1].numeric();
  const bool last_is_unheaded = ends_in_sum || ends_in_words;
  const bool first_is_headed =
      worded && may_head_labels(headings[0].text) && rows[0].cells[1].numeric();
  if (first_is_headed) return last_is_unheaded || width == states + 1;
  // A single 1 shows little, unless the separator is one of those that write.table is used with.
  const bool numbered = counts_up(names) && !last_is_unheaded &&
                        (rows.size() > 1 || separator == ' ' || separator == '\t') &&
                        !(separator == ',' && may_start_with_thousands(rows));
  const bool named =
      worded && (width == states + 1 || !rows[0].cells[1].numeric()) && !ends_in_words;
  const bool first_is_unheaded =
      options.labels || numbered || named || (quoted && (!worded || !ends_in_sum));
  if (!first_is_unheaded) return last_is_unheaded;
  for (Row& row : sample.header.rows) row.cells.insert(row.cells.begin(), Cell());
  return true;
}

}  // namespace fermatml::tables
