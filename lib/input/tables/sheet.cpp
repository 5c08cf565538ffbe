#include "input/tables/sheet.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/tables/selection.hpp"
#include "input/tables/words.hpp"

namespace fermatml::tables {
namespace {

/// Of the lines that cannot be data, so many are quoted, and the others are counted.
constexpr long kMostQuoted = 10;

std::string so_many(long count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string lines_from(long first, long last) {
  if (first == last) return "line " + std::to_string(first);
  return "lines " + std::to_string(first) + " to " + std::to_string(last);
}

}  // namespace

Sheet::Sheet(ByteSource source, std::size_t states, Options options, Channel& channel, Check check)
    : options_(std::move(options)),
      channel_(channel),
      check_(std::move(check)),
      lines_(std::move(source), options_.skip),
      window_(read_window(lines_, options_)),
      layout_(find_layout(window_, states, options_)),
      sums_(states) {
  note_titles();
  for (const std::string& remark : layout_.remarks) channel_.note(remark);
}

void Sheet::note_titles() {
  for (; window_.lines.front().number < layout_.body; window_.lines.pop_front()) {
    const Line& line = window_.lines.front();
    previous_line_ = line.number;
    const bool heads = std::any_of(layout_.header.begin(), layout_.header.end(),
                                   [&](const Line& each) { return each.number == line.number; });
    if (line.number <= options_.skip) continue;
    if (heads) {
      channel_.note("Line " + std::to_string(line.number) +
                    " is taken as a header: " + cite_line(line));
    } else if (trim(line.text).starts_with('#') && !layout_.could_be_data(uncommented(line.text))) {
      ++comments_;
    } else {
      note_passed(line, "a title");
    }
  }
  passed_ += window_.dropped;
}

void Sheet::note_passed(const Line& line, const std::string& what) {
  if (++passed_ > kMostQuoted && !options_.skip_faulty &&
      !layout_.could_be_data(uncommented(line.text)))
    return;
  channel_.note("Line " + std::to_string(line.number) + " is passed over as " + what + ": " +
                cite_line(line));
}

void Sheet::note_once(bool& noted, const Line& line, const std::string& what) {
  if (std::exchange(noted, true)) return;
  channel_.note("Line " + std::to_string(line.number) + " " + what +
                ", as is any later one like it: " + cite_line(line));
}

std::optional<Line> Sheet::next_line() {
  std::optional<Line> line;
  if (window_.lines.empty()) {
    do line = lines_.next();
    while (line && is_blank(line->text));
    if (line) window_.unframe(*line);
  } else {
    line = std::move(window_.lines.front());
    window_.lines.pop_front();
  }
  if (line) {
    after_blank_ = line->number > previous_line_ + 1;
    previous_line_ = line->number + std::count(line->text.begin(), line->text.end(), '\n');
  }
  return line;
}

bool Sheet::passes_over(const Line& line) {
  if (is_comment(line.text, layout_.separator, layout_.columns.label == 0U ? 1 : sums_.size())) {
    if (layout_.could_be_data(uncommented(line.text))) {
      note_passed(line, "a comment");
    } else {
      ++comments_;
    }
    return true;
  }
  // Files that were joined repeat their header.
  const auto repeats = [&](const Line& header) { return header.text == line.text; };
  if (std::none_of(layout_.header.begin(), layout_.header.end(), repeats)) return false;
  if (!has_labels() && layout_.could_be_data(line.text)) {
    note_once(header_as_row_, line, "is taken as a row, although it is the same as the header");
    return false;
  }
  note_passed(line, "the header again");
  return true;
}

bool Sheet::is_note(const Line& line) const {
  if (layout_.could_be_data(line.text)) return false;
  const Cells cells = split_cells(line.text, layout_.separator);
  const std::string_view start =
      trim(layout_.separator == ' ' ? line.text : cell_at(cells, filled_begin(cells)).text);
  if (layout_.separator == ' ' && cells.size() == layout_.columns.roles.size() &&
      count_numeric(cells) > 0 && !cells[0].text.ends_with(':'))
    return false;
  if (reads_as_note(start)) return true;
  // A word alone may be the label of a row whose counts are all missing.
  return starts_with_letter(start) && count_filled(cells) < sums_.size() &&
         (after_blank_ || footer_ || (!has_labels() && count_filled(cells) == 1));
}

void Sheet::fault(const Line& line, const std::string& reason) {
  if (options_.skip_faulty) {
    ++faulty_;
    const long last = line.number + std::count(line.text.begin(), line.text.end(), '\n');
    channel_.note("Passed over as faulty: " + lines_from(line.number, last) + ", " +
                  cite_line(line) + ": " + reason + ".");
    return;
  }
  const Cells cells = layout_.split(line.text);
  const auto& counts = layout_.columns.counts;
  const auto counts_of_kind = [&](Kind kind) -> std::size_t {
    return std::count_if(counts.begin(), counts.end(),
                         [&](std::size_t column) { return cell_at(cells, column).kind == kind; });
  };
  const std::string number = std::to_string(line.number);
  std::string advice;
  // Rows of percentages come in whole tables, of which nothing would be left.
  if (counts_of_kind(Kind::percentage) < counts.size()) {
    advice = ". To pass over such rows, give " + options_.spell("skip-faulty", "");
  }
  if (rows_ > 0 && counts_of_kind(Kind::text) == counts.size()) {
    // The rows below another header may have their counts in another order.
    advice = ". If this line is the header, give " + options_.spell("header", number) +
             ", and the lines above it are not read. If it is a note or a faulty row, give " +
             options_.spell("skip-faulty", "");
  } else if (rows_ == 0 && !options_.header) {
    if (counts_of_kind(Kind::text) > 0 && counts_of_kind(Kind::empty) == 0) {
      advice += ". If this line is the header, give " + options_.spell("header", number);
    } else if (layout_.header.empty()) {
      advice += ". If the table starts after this line, give " + options_.spell("skip", number);
    }
  }
  reject(line.number, reason + advice);
}

std::optional<Observation> Sheet::read(const Line& line) {
  try {
    Observation row = read_row(line, layout_, options_);
    if (check_) check_(row.counts);
    return row;
  } catch (const OpenMark& error) {
    reject(line.number, error.what());
  } catch (const BadInput& error) {
    if (!is_note(line) || (rows_ == 0 && options_.header == 0)) {
      fault(line, error.what());
    } else {
      if (rows_ > 0 && !footer_) footer_ = line;
      note_passed(line, "a note");
    }
  } catch (const Error& error) {
    throw Error(error.status(), at_line(line.number, error.what()));
  }
  return std::nullopt;
}

void Sheet::compare_with_total(const Line& line, const Observation& row) {
  const std::vector<Role>& roles = layout_.columns.roles;
  if (wrong_total_ || options_.columns || std::count(roles.begin(), roles.end(), Role::totals) != 1)
    return;
  const Cells cells = layout_.split(line.text);
  const Cell& total =
      cell_at(cells, std::find(roles.begin(), roles.end(), Role::totals) - roles.begin());
  if (!all_digits(total.text)) return;
  if (total.text.empty() || Integer(total.text, 10) != sum(row.counts)) {
    note_once(wrong_total_, line,
              "is taken as a row, although its total is not the sum of its counts");
  }
}

void Sheet::add_to_sums(const Observation& row) {
  constexpr double kRounding = 1e-12;
  ends_in_sums_ = rows_ >= 2;
  for (std::size_t k = 0; k < sums_.size(); ++k) {
    const double count = row.counts[k].get_d();
    ends_in_sums_ = ends_in_sums_ && std::abs(count - sums_[k]) <= kRounding * count;
    sums_[k] += count;
  }
}

std::optional<Observation> Sheet::next() {
  while (const auto line = next_line()) {
    if (passes_over(*line)) continue;
    auto row = read(*line);
    if (!row) continue;
    if (footer_ && !options_.skip_faulty) {
      fault(*footer_, cite_line(*footer_) + " is no row, and more rows follow it");
    }
    footer_.reset();
    if (line->text.starts_with('#')) {
      note_once(hash_label_, *line, "is taken as a row, and not as a comment");
    }
    compare_with_total(*line, *row);
    add_to_sums(*row);
    if (rows_++ == 0) first_row_ = row->line;
    last_row_ = row->line;
    return row;
  }
  if (!std::exchange(finished_, true)) finish();
  return std::nullopt;
}

void Sheet::finish() {
  if (rows_ == 0) {
    throw BadInput("the data file has no sound row of " + std::to_string(sums_.size()) + " counts");
  }
  if (ends_in_sums_) {
    channel_.note("Line " + std::to_string(last_row_) +
                  " has the totals of the rows above it. It is taken as a row like them.");
  }
  const Columns& columns = layout_.columns;
  const bool all_used = first_row_ == 1 && faulty_ + comments_ + passed_ == 0 &&
                        columns.roles.size() == columns.counts.size() &&
                        layout_.decimal_mark != ',';
  if (!all_used) channel_.note(describe_use());
}

std::string Sheet::describe_use() const {
  const Columns& columns = layout_.columns;
  const auto described = [&](const std::vector<std::size_t>& places) {
    std::string headings;
    for (const std::size_t column : places) {
      if (layout_.headings.empty() || layout_.headings[column].empty()) continue;
      headings += (headings.empty() ? "" : ", ") + layout_.headings[column];
    }
    return describe_columns(places) + (headings.empty() ? "" : " (" + abbreviate(headings) + ")");
  };
  std::string text = "Read " + so_many(rows_, "row") + " from " +
                     lines_from(first_row_, last_row_) + ", with the counts in " +
                     described(columns.counts);
  if (columns.label) text += " and the labels in " + described({*columns.label});
  text += ".";
  if (layout_.decimal_mark) {
    text += layout_.decimal_mark == ',' ? " The decimal mark is a comma."
                                        : " The decimal mark is a point.";
  }
  std::vector<Role> roles = columns.roles;
  for (const std::size_t column : columns.counts) roles[column] = Role::absent;
  std::vector<std::size_t> unused;
  for (std::size_t column = 0; column < roles.size(); ++column) {
    if (roles[column] != Role::absent && column != columns.label) unused.push_back(column);
  }
  std::string left = unused.empty() ? "" : "; " + described(unused);
  if (faulty_ > 0) left += "; " + so_many(faulty_, "faulty row");
  if (passed_ > 0) left += "; " + so_many(passed_, "line") + " of titles or notes";
  if (comments_ > 0) left += "; " + so_many(comments_, "comment");
  return left.empty() ? text : text + " Not used: " + left.substr(2) + ".";
}

std::vector<std::string> Sheet::count_headings() const {
  std::vector<std::string> headings;
  for (const std::size_t column : layout_.columns.counts) {
    if (layout_.headings.empty() || layout_.headings[column].empty()) {
      throw BadInput(options_.spell("names", "") + " needs a heading for each count, and " +
                     describe_columns({column}) +
                     " has none. If the file has a header, give its line with " +
                     options_.spell("header", ""));
    }
    headings.push_back(layout_.headings[column]);
  }
  return headings;
}

std::string Sheet::label_heading() const {
  const auto& label = layout_.columns.label;
  return label && !layout_.headings.empty() ? layout_.headings[*label] : "";
}

}  // namespace fermatml::tables
