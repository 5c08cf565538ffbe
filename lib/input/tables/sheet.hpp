#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "base/context.hpp"
#include "input/tables/layout.hpp"
#include "input/tables/rows.hpp"

// Tables of counts, as spreadsheets, R, pandas and NumPy save them. A table with one reasonable
// reading is read. One with several is refused, with the line and the option that settles it.
// docs/tables.md has the rules. The steps are:
//
//   window   the first lines, and their separator
//   header   which of them names the columns
//   columns  which columns have counts, and which has labels
//   layout   all of that together, with the decimal mark
//   rows     one line read by the layout
//   sheet    each line in turn, and the report of what was used
namespace fermatml::tables {

/// Reads one row at a time, in bounded memory.
class Sheet {
 public:
  /// Throws BadInput for counts that the model cannot take, which makes their row a faulty one.
  using Check = std::function<void(const Data& counts)>;

  /// Decides the layout, or throws BadInput. What is passed over is noted on the channel.
  Sheet(ByteSource source, std::size_t states, Options options, Channel& channel, Check check = {});

  /// At the end it notes which lines and columns were used. Throws BadInput for a faulty row,
  /// unless the options pass over it, and if there was no row at all.
  std::optional<Observation> next();

  bool has_labels() const { return layout_.columns.label.has_value(); }
  /// The headings of the counts. Throws BadInput if one has none.
  std::vector<std::string> count_headings() const;
  /// Empty if there is none.
  std::string label_heading() const;

 private:
  std::optional<Line> next_line();
  void note_titles();
  /// Whether the line is a comment, a note or the header again, and so no row.
  bool passes_over(const Line& line);
  bool is_note(const Line& line) const;
  std::optional<Observation> read(const Line& line);
  void fault(const Line& line, const std::string& reason);
  /// A total that does not fit may show that the counts have moved into other columns.
  void compare_with_total(const Line& line, const Observation& row);
  void add_to_sums(const Observation& row);
  void note_passed(const Line& line, const std::string& what);
  void note_once(bool& noted, const Line& line, const std::string& what);
  void finish();
  std::string describe_use() const;

  Options options_;
  Channel& channel_;
  Check check_;
  Lines lines_;
  Window window_;
  Layout layout_;

  long rows_ = 0, first_row_ = 0, last_row_ = 0;
  long faulty_ = 0, comments_ = 0, passed_ = 0;
  bool after_blank_ = false, finished_ = false;
  /// Whether each of these has had its remark.
  bool hash_label_ = false, header_as_row_ = false, wrong_total_ = false;
  long previous_line_ = 0;
  /// The first note after a row. It is a footer only if no row follows.
  std::optional<Line> footer_;
  /// Of each column so far, and whether the latest row had the sums of those before it.
  std::vector<double> sums_;
  bool ends_in_sums_ = false;
};

}  // namespace fermatml::tables
