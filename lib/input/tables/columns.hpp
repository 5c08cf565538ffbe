#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "input/tables/options.hpp"
#include "input/tables/sample.hpp"

namespace fermatml::tables {

/// What a column holds. A vacant one has a heading and no cells, and an absent one has neither.
enum class Role { absent, vacant, numbers, percentages, totals, labels, text };

/// Columns are counted from 0.
struct Columns {
  std::vector<Role> roles;
  /// In the order of the states.
  std::vector<std::size_t> counts;
  std::optional<std::size_t> label;
  /// The cells that a row needs. With fewer, its numbers may have moved to the left.
  std::size_t fewest_cells = 0;
};

/// Throws BadInput unless exactly one choice of `states` columns is reasonable, or the options make
/// one.
Columns choose_columns(const Sample& sample, char separator, std::size_t states,
                       const Options& options, std::vector<std::string>& remarks);

/// Whether two neighbouring cells could be one number that a comma has cut, as in 1,030.
bool may_be_cut(const Cell& left, const Cell& right);

}  // namespace fermatml::tables
