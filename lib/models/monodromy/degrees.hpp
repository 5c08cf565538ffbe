#pragma once

#include <string>
#include <variant>
#include <vector>

#include "models/monodromy/general_points.hpp"

namespace fermatml::monodromy {

/// A parametrisation here has no redundant variable.
using CheckedModel = std::variant<models::Parametrisation, CheckedVariety>;

int dimension_of(const CheckedModel& model);

/// The general points of the model itself. Throws LimitExceeded for a model that is too large.
GeneralPoints general_points_of(const CheckedModel& model, const SearchOptions& options,
                                const Context& context);

struct Counts {
  /// A proved lower bound on the ML degree.
  long certified = 0;
  /// From the ML degree on, as far as the test of completeness passed.
  std::vector<Integer> degrees = {};
  /// Why they end early, if they do.
  std::string shortfall = {};
  std::uint64_t seed = 0;
  long paths = 0;
  long abandoned = 0;
};

/// The ML degree, and with `sectional` those after 1, 2, ... general cuts.
Counts count_points(const CheckedModel& model, bool sectional, const SearchOptions& options,
                    const Context& context);

}  // namespace fermatml::monodromy
