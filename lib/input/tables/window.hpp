#pragma once

#include <cstddef>
#include <deque>
#include <optional>

#include "input/tables/lines.hpp"
#include "input/tables/options.hpp"

namespace fermatml::tables {

/// Enough to tell a column's kind from a stray cell, and few enough to cost nothing.
inline constexpr std::size_t kWindowLines = 200;

/// The start of a file, from which its layout is decided.
struct Window {
  /// Without the blank ones. Of those that the options skip, only the last is here.
  std::deque<Line> lines;
  /// Lines of a long preamble, with no number in them, that had to make room.
  long dropped = 0;
  /// From a line such as "sep=;", which Excel reads.
  std::optional<char> declared_separator;
  /// Whether a rule such as "|---|" shows that bars are drawn around the table, as in Markdown.
  bool framed = false;

  /// Removes the bar that opens a line of such a table, as it opens no cell.
  void unframe(Line& line) const;
};

Window read_window(Lines& lines, const Options& options);

/// The separator that gives rows of `states` numbers. Throws BadInput if two do equally well.
char find_separator(const Window& window, std::size_t states, const Options& options);

}  // namespace fermatml::tables
