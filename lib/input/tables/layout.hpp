#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/tables/cells.hpp"
#include "input/tables/columns.hpp"
#include "input/tables/options.hpp"
#include "input/tables/window.hpp"

namespace fermatml::tables {

/// How the rows of one table are to be read.
struct Layout {
  char separator = ',';
  /// Whether a label may have several words although spaces separate.
  bool joins_words = false;
  /// As stated, or as the window's numbers show it.
  std::optional<char> decimal_mark;
  /// Whether 1.250 is a decimal even where nothing shows the mark.
  bool trusts_point = false;
  Columns columns;
  /// One for each column, or none if there is no header that fits.
  std::vector<std::string> headings;
  /// The lines of the header, and the first line after it and the titles.
  std::vector<Line> header;
  long body = 1;
  /// What was decided in some doubt.
  std::vector<std::string> remarks;

  Cells split(std::string_view line) const;
  /// Whether the line might be meant as a row, even as a faulty one.
  bool could_be_data(std::string_view line) const;
};

/// Throws BadInput if the window has no reasonable reading as a table with `states` counts in a
/// row, or several.
Layout find_layout(const Window& window, std::size_t states, const Options& options);

}  // namespace fermatml::tables
