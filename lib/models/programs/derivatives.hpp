#pragma once

#include <span>

#include "models/programs/graph.hpp"

// Differentiation by the chain rule, one operation at a time. The derivatives join the same graph,
// and share what it has. Either way costs a few times the operations of the formulas themselves.
namespace fermatml::models {

/// Forward: the derivative of each formula along `direction`, which has an entry for each of the
/// first inputs. The other inputs are held fixed.
Formulas derivatives_along(Graph& graph, std::span<const Formula> formulas,
                           std::span<const Formula> direction);

/// The same along one input.
Formulas derivatives_by(Graph& graph, std::span<const Formula> formulas, std::size_t input);

/// In reverse: the sum of factors[k] times the gradient of formulas[k], in the first `inputs`.
Formulas combined_gradient(Graph& graph, std::span<const Formula> formulas,
                           std::span<const Formula> factors, std::size_t inputs);

}  // namespace fermatml::models
