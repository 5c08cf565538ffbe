#pragma once

#include <string>
#include <vector>

#include "input/polynomials/expressions.hpp"
#include "input/polynomials/variables.hpp"

// The tests compare expressions by their values at one point, and so need no expansion.
namespace fermatml::polynomials {

/// The coordinates of that point have no small relation.
inline Rational coordinate(std::size_t variable) {
  return {power(1009 + 2 * static_cast<long>(variable), variable + 3)};
}

inline Rational value_of(const Tree& tree, std::size_t place) {
  const Node& node = tree.nodes[place];
  std::vector<Rational> values;
  values.reserve(node.operands.size());
  for (const std::size_t operand : node.operands) values.push_back(value_of(tree, operand));
  if (node.kind == Node::Kind::number) return {node.number};
  if (node.kind == Node::Kind::variable) return coordinate(node.variable);
  if (node.kind == Node::Kind::negation) return -values[0];
  if (node.kind == Node::Kind::quotient) return values[0] / values[1];
  if (node.kind == Node::Kind::power) {
    values.assign(std::abs(node.exponent), node.exponent < 0 ? 1 / values[0] : Rational(values[0]));
  }
  Rational result = node.kind == Node::Kind::sum ? 0 : 1;
  for (const Rational& value : values) {
    result = node.kind == Node::Kind::sum ? Rational(result + value) : Rational(result * value);
  }
  return result;
}

inline std::vector<Rational> values_of(const Source& variables, const Source& expressions,
                                       Grammar grammar) {
  Channel silent;
  const Tree tree = read_expressions(expressions, read_variables(variables), grammar, silent);
  std::vector<Rational> values;
  values.reserve(tree.roots.size());
  for (const std::size_t root : tree.roots) values.push_back(value_of(tree, root));
  return values;
}

inline std::vector<Rational> equations_in(const std::string& variables, const std::string& text) {
  return values_of(option_source("variables", variables), option_source("equations", text),
                   Grammar::equations);
}

}  // namespace fermatml::polynomials
