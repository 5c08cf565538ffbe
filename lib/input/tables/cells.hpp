#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace fermatml::tables {

/// A gap is a word for a missing number, such as NA.
enum class Kind { empty, number, percentage, gap, text };

struct Cell {
  /// Without its quotes, and without the spaces around them.
  std::string text;
  bool quoted = false;
  Kind kind = Kind::empty;

  bool filled() const { return kind != Kind::empty; }
  bool numeric() const { return kind == Kind::number || kind == Kind::percentage; }
};

using Cells = std::vector<Cell>;

/// The separators that are recognised. A later one may stand within a cell of an earlier one.
inline constexpr std::string_view kSeparators = "\t;|, ";

/// As in RFC 4180, with any separator. A space stands for any run of white space, and
/// then "# " after a number starts a comment.
Cells split_cells(std::string_view line, char separator);

/// Makes one cell of the words before the first number, as in "New York 30 41 29".
void join_leading_words(Cells& cells);

/// "<5", "12*" or "NA": no number, but more like one than like a word.
bool is_spoilt_count(const Cell& cell);

/// An empty one past the end.
const Cell& cell_at(const Cells& cells, std::size_t column);

/// The first cell that is filled, and the one after the last.
std::size_t filled_begin(const Cells& cells);
std::size_t filled_end(const Cells& cells);

std::size_t count_filled(const Cells& cells);
std::size_t count_numeric(const Cells& cells);

/// Whether the line has only separators, or is drawn across the table as in "|---|---|", or
/// is the fence around a block of Markdown.
bool is_blank(std::string_view line);

/// Whether the line starts with a # that is not a part of a label such as "#7" or "# 7". That takes
/// at least `fewest` numbers after it.
bool is_comment(std::string_view line, char separator, std::size_t fewest);

/// The line without the # and the spaces that start it.
std::string_view uncommented(std::string_view line);

}  // namespace fermatml::tables
