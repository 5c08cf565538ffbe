#pragma once

#include <array>
#include <string_view>

#include "base/context.hpp"
#include "fermat/ideals/fiber_report.hpp"
#include "fermat/problem.hpp"

// The degrees of the fiber over given data, and the choice between the two ways to find them.
namespace fermatml {

enum class FiberStrategy { automatic, series, groebner };

inline constexpr std::array<std::string_view, 3> kFiberStrategyNames{"auto", "series", "groebner"};

FiberStrategy parse_fiber_strategy(std::string_view text);
std::string_view name_of(FiberStrategy strategy);

struct FiberFinding {
  FiberReport report;
  /// The one that was used.
  FiberStrategy strategy;
};

/// `automatic` takes the series wherever they are proved: for data with a nonzero sum, over Q or in
/// a good characteristic in which no partial sum that matters is zero. Elsewhere `series` throws
/// BadInput.
FiberFinding find_fiber(const Problem& problem, const Data& u, long characteristic,
                        FiberStrategy strategy, const Context& context);

}  // namespace fermatml
