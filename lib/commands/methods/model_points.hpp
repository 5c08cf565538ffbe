#pragma once

#include <optional>

#include "commands/framework/command.hpp"
#include "input/data.hpp"

namespace fermatml::commands {

/// What `points` was asked to list.
struct PointsWanted {
  std::optional<std::string> data;
  bool summary;
  bool real_only;
  bool says_certified;
  std::optional<Integer> digits;
};

/// The command `points` for a model that the arguments name.
Result points_of_model(const Arguments& arguments, const PointsWanted& wanted,
                       const Context& context);

/// Real entries stay rationals, which every ring of a host can hold.
List describe_data(const ComplexData& u);

}  // namespace fermatml::commands
