#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <unordered_map>
#include <vector>

#include "numbers/exact.hpp"

// Rational functions over Q, held as the operations that compute them. Nothing is expanded, and an
// operation that is asked for twice is held once.
namespace fermatml::models {

/// A node of a graph, or its negative. The default is 0.
struct Formula {
  std::uint32_t node = 0;
  bool negated = false;

  bool is_zero() const { return node == 0; }
  Formula operator-() const { return {node, !negated && !is_zero()}; }
  bool operator==(const Formula&) const = default;
};

using Formulas = std::vector<Formula>;

class Graph {
 public:
  enum class Operation : std::uint8_t { constant, input, add, subtract, multiply, invert };

  /// The operands are earlier nodes. For a constant or an input, `first` is its number.
  struct Node {
    Operation operation;
    std::uint32_t first = 0;
    std::uint32_t second = 0;
  };

  /// A graph that passes this size throws LimitExceeded.
  static constexpr std::size_t kMostNodes = 4'000'000;
  static constexpr Formula kOne{1};

  Graph();

  Formula constant(const Rational& value);
  Formula input(std::size_t index);
  Formula add(Formula a, Formula b);
  Formula subtract(Formula a, Formula b) { return add(a, -b); }
  Formula multiply(Formula a, Formula b);
  Formula scale(const Rational& factor, Formula a) { return multiply(constant(factor), a); }
  /// Throws BadInput for the constant 0.
  Formula invert(Formula a);
  Formula divide(Formula a, Formula b) { return multiply(a, invert(b)); }
  Formula power(Formula a, long exponent);
  Formula sum(std::span<const Formula> terms);
  Formula dot(std::span<const Formula> a, std::span<const Formula> b);
  Formula product(std::span<const Formula> factors);

  /// Copies formulas from another graph, with `inputs` in the place of that graph's inputs.
  Formulas import(const Graph& other, std::span<const Formula> formulas,
                  std::span<const Formula> inputs);

  const std::vector<Rational>& constants() const { return constants_; }
  const std::vector<Node>& nodes() const { return nodes_; }
  /// For each node, whether one of the formulas depends on it.
  std::vector<bool> needed_by(std::span<const Formula> formulas) const;
  bool is_constant(std::uint32_t node) const {
    return nodes_[node].operation == Operation::constant;
  }
  /// Of a constant. The value of a node is never negative.
  Rational value(Formula constant) const;

 private:
  Formula find_or_add(Operation operation, std::uint32_t first, std::uint32_t second, bool negated);

  std::vector<Node> nodes_;
  std::unordered_map<std::uint64_t, std::uint32_t> places_;
  std::vector<Rational> constants_;
  std::map<Rational, std::uint32_t> constant_numbers_;
};

/// The formula that `formula` becomes when each node is replaced by its image.
inline Formula image_of(Formula formula, const Formulas& images) {
  return formula.negated ? -images[formula.node] : images[formula.node];
}

/// A node that is no product, and its exponent.
struct Factor {
  std::uint32_t node;
  long exponent;
};

/// The formula as a constant times powers of sums and inputs, as far as it is written so.
std::vector<Factor> factors_of(const Graph& graph, Formula formula);

}  // namespace fermatml::models
