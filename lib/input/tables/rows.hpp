#pragma once

#include <optional>
#include <string>

#include "base/error.hpp"
#include "input/data.hpp"
#include "input/tables/layout.hpp"

namespace fermatml::tables {

struct Observation {
  long line;
  std::optional<std::string> label;
  Data counts;
};

/// A count such as 1.250 has two readings. That is no fault of its row, and an option settles it.
struct OpenMark : BadInput {
  using BadInput::BadInput;
};

/// Throws BadInput, with the reason alone, unless the line is a sound row of the layout.
Observation read_row(const Line& line, const Layout& layout, const Options& options);

}  // namespace fermatml::tables
