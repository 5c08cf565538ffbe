#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "input/data.hpp"
#include "input/tables/cells.hpp"
#include "input/tables/lines.hpp"

// Tables of counts, as spreadsheets, R and NumPy save them. docs/estimates.md has the rules.
namespace fermatml::tables {

struct Observation {
  long line;
  std::optional<std::string> label;
  Data counts;
};

/// What the user says of a file, where it cannot be told from the file.
struct Hints {
  /// Lines at the start that hold no counts.
  long skip = 0;
  /// The first column has labels, even if they are numbers.
  bool labels = false;
};

/// Reads one row at a time. The first row of counts fixes the separator and the columns. From then
/// on, a line is a row of that shape, or empty, or a comment, or an error that names it.
class Sheet {
 public:
  /// Reads up to the first row, and throws BadInput if there is none.
  Sheet(Source source, std::size_t states, Hints hints);

  std::optional<Observation> next();
  bool has_labels() const { return label_column_.has_value(); }
  /// What was passed over before the first row, or taken in doubt.
  const std::vector<std::string>& remarks() const { return remarks_; }

 private:
  bool is_first_row(const std::string& line, const std::string& above);
  void place_columns(const std::vector<Cell>& cells, const std::vector<Cell>& header);
  Observation read_row(const std::vector<Cell>& cells) const;
  [[noreturn]] void wrong_width(std::size_t cells, const std::string& advice) const;

  Lines lines_;
  std::size_t states_;
  Hints hints_;
  char separator_ = ',';
  /// The columns before `margin_` are empty.
  std::size_t margin_ = 0;
  std::size_t first_count_ = 0;
  std::optional<std::size_t> label_column_;
  std::optional<Observation> first_row_;
  std::vector<std::string> remarks_;
};

}  // namespace fermatml::tables
