#include "models/programs/derivatives.hpp"

namespace fermatml::models {
namespace {

/// The part of d(a b) that comes from b, where `product` is a b. For b = 1 / g it is written as
/// -(product b) dg, whose first factor serves every direction.
Formula part_from_factor(Graph& graph, Formula product, Formula a, Formula b,
                         const Formulas& derivatives) {
  const Graph::Node node = graph.nodes()[b.node];
  if (derivatives[b.node].is_zero()) return {};
  if (node.operation != Graph::Operation::invert) return graph.multiply(a, derivatives[b.node]);
  return -graph.multiply(graph.multiply(product, b), derivatives[node.first]);
}

}  // namespace

Formulas derivatives_along(Graph& graph, std::span<const Formula> formulas,
                           std::span<const Formula> direction) {
  using enum Graph::Operation;
  const std::vector<bool> needed = graph.needed_by(formulas);
  Formulas d(needed.size());
  for (std::uint32_t k = 0; k < needed.size(); ++k) {
    if (!needed[k]) continue;
    const auto [operation, a, b] = graph.nodes()[k];
    if (operation == input && a < direction.size()) {
      d[k] = direction[a];
    } else if (operation == add) {
      d[k] = graph.add(d[a], d[b]);
    } else if (operation == subtract) {
      d[k] = graph.subtract(d[a], d[b]);
    } else if (operation == multiply) {
      const Formula from_a = part_from_factor(graph, {k}, {b}, {a}, d);
      d[k] = graph.add(from_a, part_from_factor(graph, {k}, {a}, {b}, d));
    } else if (operation == invert && !d[a].is_zero()) {
      d[k] = -graph.multiply(graph.multiply({k}, {k}), d[a]);
    }
  }
  Formulas results;
  for (const Formula formula : formulas) results.push_back(image_of(formula, d));
  return results;
}

Formulas derivatives_by(Graph& graph, std::span<const Formula> formulas, std::size_t input) {
  Formulas direction(input + 1);
  direction[input] = Graph::kOne;
  return derivatives_along(graph, formulas, direction);
}

Formulas combined_gradient(Graph& graph, std::span<const Formula> formulas,
                           std::span<const Formula> factors, std::size_t inputs) {
  using enum Graph::Operation;
  // adjoints[k] is the derivative of the whole by node k. It is complete when k's turn comes.
  Formulas adjoints(graph.nodes().size());
  const auto pass_to = [&](std::uint32_t node, Formula share) {
    adjoints[node] = graph.add(adjoints[node], share);
  };
  for (std::size_t k = 0; k < formulas.size(); ++k) {
    pass_to(formulas[k].node, formulas[k].negated ? -factors[k] : factors[k]);
  }
  Formulas gradient(inputs);
  for (auto k = static_cast<std::uint32_t>(adjoints.size()); k-- > 0;) {
    const Formula own = adjoints[k];
    if (own.is_zero()) continue;
    const auto [operation, a, b] = graph.nodes()[k];
    if (operation == input && a < inputs) {
      gradient[a] = own;
    } else if (operation == add || operation == subtract) {
      pass_to(a, own);
      pass_to(b, operation == add ? own : -own);
    } else if (operation == multiply) {
      if (!graph.is_constant(a)) pass_to(a, graph.multiply(own, {b}));
      pass_to(b, graph.multiply(own, {a}));
    } else if (operation == invert) {
      pass_to(a, -graph.multiply(own, graph.multiply({k}, {k})));
    }
  }
  return gradient;
}

}  // namespace fermatml::models
