#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "numbers/exact.hpp"

namespace fermatml::tables {

struct Cell {
  /// Without its quotes, and without the spaces around them.
  std::string text;
  bool quoted = false;
};

/// As in RFC 4180, with any separator. A space stands for any run of white space. The empty cells
/// with which a spreadsheet pads a row are left out.
std::vector<Cell> split_cells(std::string_view line, char separator);

/// A decimal comma is read where commas do not separate. Throws BadInput for text that is no
/// number, and for one whose mark might stand between thousands.
Rational read_count(const Cell& cell, char separator);

/// Whether the cell is meant as a count, even if it is a faulty or a missing one.
bool looks_numeric(const Cell& cell);

}  // namespace fermatml::tables
