#include "models/description/parametrisation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/budget.hpp"

namespace fermatml::models {
namespace {

using polynomials::Node;

/// Of the numerator and the denominator together, once an expression is expanded.
struct Growth {
  /// log2 of the sum of the coefficients' sizes.
  double height = 0;
  double degree = 0;
};

Growth growth_of(const Node& node, const std::vector<Growth>& earlier) {
  if (node.kind == Node::Kind::variable) return {0, 1};
  if (node.kind == Node::Kind::number) {
    if (node.number <= 1) return {};
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, node.number.get_mpz_t());
    return {std::log2(mantissa) + static_cast<double>(exponent), 0};
  }
  Growth total;
  for (const std::size_t operand : node.operands) {
    const auto [height, degree] = earlier[operand];
    total = node.kind == Node::Kind::sum
                ? Growth{std::max(total.height, height), std::max(total.degree, degree)}
                : Growth{total.height + height, total.degree + degree};
  }
  if (node.kind == Node::Kind::sum) total.height += std::log2(node.operands.size());
  const double times = node.kind == Node::Kind::power ? std::abs(node.exponent) : 1;
  return {total.height * times, total.degree * times};
}

Formula formula_of(const Node& node, const Formulas& earlier, Graph& graph) {
  Formulas operands;
  for (const std::size_t operand : node.operands) operands.push_back(earlier[operand]);
  switch (node.kind) {
    case Node::Kind::number:
      return graph.constant(node.number);
    case Node::Kind::variable:
      return graph.input(node.variable);
    case Node::Kind::negation:
      return -operands[0];
    case Node::Kind::sum:
      return graph.sum(operands);
    case Node::Kind::quotient:
      return graph.divide(operands[0], operands[1]);
    case Node::Kind::power:
      return graph.power(operands[0], node.exponent);
    default:
      return graph.product(operands);
  }
}

}  // namespace

void require_within(double size, const Cap& cap) {
  if (const auto obstacle = Budget(Context()).obstacle(size, cap))
    refuse("the model", *obstacle, "");
}

void require_size(double parameters, double states) {
  // A step along a path costs the cube of the first, and a point's certificate grows with both.
  require_within(parameters, {200, "parameters", Cap::fixed});
  require_within(states, {10000, "states", Cap::fixed});
}

void require_height_and_degree(double height, double degree) {
  require_within(height, {kLargestHeight, "bits in a coefficient, once expanded", Cap::fixed});
  require_within(degree, {1000, "factors in a term, once expanded", Cap::fixed});
}

Parametrisation parametrisation_of(const polynomials::Tree& tree, std::vector<std::string> names,
                                   bool normalised) {
  require_size(static_cast<double>(names.size()), static_cast<double>(tree.roots.size()));
  Parametrisation model{.variables = static_cast<int>(names.size())};
  model.names = std::move(names);
  for (int j = 0; j < model.variables; ++j) model.parameters.push_back(model.graph.input(j));
  std::vector<Growth> growths;
  Formulas formulas;
  for (const Node& node : tree.nodes) {
    const Growth growth = growths.emplace_back(growth_of(node, growths));
    require_height_and_degree(growth.height, growth.degree);
    model.height = std::max(model.height, std::lround(growth.height));
    formulas.push_back(formula_of(node, formulas, model.graph));
  }
  for (const std::size_t root : tree.roots) model.functions.push_back(formulas[root]);
  if (normalised) model.total = model.graph.sum(model.functions);
  return model;
}

}  // namespace fermatml::models
