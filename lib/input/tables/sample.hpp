#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "input/tables/cells.hpp"
#include "input/tables/lines.hpp"

namespace fermatml::tables {

struct Row {
  const Line* line;
  Cells cells;
};

/// What stands above each column.
struct Header {
  /// The lowest line first. None if the table has no header.
  std::vector<Row> rows;

  /// The lowest line's, or where that is empty the next one's.
  std::string heading(std::size_t column) const;
  /// Whether `test` holds for a cell above the column.
  bool says(std::size_t column, bool (*test)(std::string_view)) const;
  /// The column after the last heading.
  std::size_t width() const;
};

/// The lines of the window that are surely rows, and the header above them.
struct Sample {
  std::vector<Row> rows;
  Header header = {};
};

/// The value of a cell that is an integer of at most 15 digits, in which sums are exact.
std::optional<long> small_integer(const Cell& cell);

/// Whether they are 0, 1, 2, ... or 1, 2, 3, ..., as programs number rows and columns.
bool counts_up(const std::vector<const Cell*>& cells);

/// Whether they are two or more years of our time, at equal steps.
bool are_years(const std::vector<const Cell*>& cells);

/// Whether they are like 00, 01, 10, 11 or 1/1, 1/2, 2/2, which name cells and genotypes.
bool are_state_codes(const std::vector<const Cell*>& cells);

std::vector<const Cell*> column_of(const std::vector<Row>& rows, std::size_t column);

/// In how many rows the column `total` is the sum of the others from it to `end`, which may be on
/// either side. It is 0 if that fails in a row where all of them are numbers.
std::size_t rows_that_add_up(const std::vector<Row>& rows, std::size_t end, std::size_t total);

}  // namespace fermatml::tables
