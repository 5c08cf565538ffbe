#pragma once

#include <optional>
#include <vector>

#include "base/context.hpp"
#include "fermat/strategies/strategy.hpp"
#include "input/parse.hpp"

namespace fermatml {

struct Table {
  long first_n;
  Integer first_d;
  /// values[n - first_n][d - first_d]. A shard has only its own cells.
  std::vector<std::vector<std::optional<Integer>>> values;
};

/// Uses the context's journals and shard. Their pieces are columns for counting, where one series
/// gives a whole column, and cells otherwise.
Table ml_table(const Range& n, const Range& d, const Method& method, const Context& context);

}  // namespace fermatml
