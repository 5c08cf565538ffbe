#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "input/polynomials/tree.hpp"
#include "models/programs/graph.hpp"

namespace fermatml::models {

/// A model as the image of rational functions f_i, with p_i = f_i / total. Without a total it is a
/// master function, and p_i = f_i.
struct Parametrisation {
  Graph graph = {};
  /// The graph's inputs.
  int variables = 0;
  Formulas functions = {};
  std::optional<Formula> total = {};
  /// The parameters as the user knows them. They need not be the variables.
  std::vector<std::string> names = {};
  Formulas parameters = {};
  /// About the bits of the largest coefficient. A model can be within 2^-height of a degenerate
  /// one, so the precision follows it.
  long height = 0;
  /// How many variables were redundant, and have been given values.
  int fixed = 0;
};

/// The largest height that any model may have. A trip to weights of 2^-height must stay within the
/// range of a double.
inline constexpr long kLargestHeight = 1000;

/// Each throws LimitExceeded if such a model is refused.
void require_within(double size, const Cap& cap);
void require_size(double parameters, double states);
void require_height_and_degree(double height, double degree);

/// From formulas in the named parameters. Throws BadInput for a division by the number 0.
Parametrisation parametrisation_of(const polynomials::Tree& tree, std::vector<std::string> names,
                                   bool normalised);

/// The same model with as many variables as it has dimensions. Throws BadInput if a function, the
/// total or a divisor is zero throughout.
///
/// The rank of the Jacobian is taken at a random point modulo a prime above 2^58. If it is full,
/// that is a proof. A lower rank is wrong with a chance of about the degree over that prime.
Parametrisation without_redundancy(const Parametrisation& model, std::uint64_t seed);

}  // namespace fermatml::models
