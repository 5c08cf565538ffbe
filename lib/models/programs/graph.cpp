#include "models/programs/graph.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"

namespace fermatml::models {

using Operation = Graph::Operation;

Graph::Graph() {
  constant(0);
  constant(1);
}

Formula Graph::find_or_add(Operation operation, std::uint32_t first, std::uint32_t second,
                           bool negated) {
  static_assert(kMostNodes < 1 << 28);
  const std::uint64_t key =
      static_cast<std::uint64_t>(operation) << 56 | std::uint64_t{first} << 28 | second;
  const auto [place, fresh] = places_.emplace(key, nodes_.size());
  if (fresh) nodes_.push_back({operation, first, second});
  if (nodes_.size() > kMostNodes) {
    throw LimitExceeded(
        "the model is too large: with its derivatives it may have 4 million operations");
  }
  return {place->second, negated};
}

Formula Graph::constant(const Rational& value) {
  const auto [place, fresh] = constant_numbers_.emplace(abs(value), constants_.size());
  if (fresh) constants_.push_back(place->first);
  return find_or_add(Operation::constant, place->second, 0, value < 0);
}

Rational Graph::value(Formula constant) const {
  const Rational& size = constants_[nodes_[constant.node].first];
  return constant.negated ? Rational(-size) : size;
}

Formula Graph::input(std::size_t index) { return find_or_add(Operation::input, index, 0, false); }

Formula Graph::add(Formula a, Formula b) {
  if (a.node > b.node) std::swap(a, b);
  if (a.is_zero()) return b;
  if (a == -b) return {};
  if (is_constant(a.node) && is_constant(b.node)) return constant(value(a) + value(b));
  return find_or_add(a.negated == b.negated ? Operation::add : Operation::subtract, a.node, b.node,
                     a.negated);
}

Formula Graph::multiply(Formula a, Formula b) {
  if (a.node > b.node) std::swap(a, b);
  if (a.is_zero()) return {};
  if (a.node == kOne.node) return a.negated ? -b : b;
  if (is_constant(a.node) && is_constant(b.node)) return constant(value(a) * value(b));
  // A constant stands first, where the compiler of programs looks for it.
  if (is_constant(b.node)) std::swap(a, b);
  return find_or_add(Operation::multiply, a.node, b.node, a.negated != b.negated);
}

Formula Graph::invert(Formula a) {
  if (a.is_zero()) throw BadInput("the model divides by zero");
  if (is_constant(a.node)) return constant(1 / value(a));
  return find_or_add(Operation::invert, a.node, a.node, a.negated);
}

Formula Graph::power(Formula a, long exponent) {
  if (exponent < 0) return power(invert(a), -exponent);
  if (exponent == 0) return kOne;
  // Small powers come one from another, since a model that has one mostly has them all.
  if (exponent % 2 == 1) return multiply(power(a, exponent - 1), a);
  const Formula half = power(a, exponent / 2);
  return multiply(half, half);
}

Formula Graph::sum(std::span<const Formula> terms) {
  Formula total;
  for (const Formula term : terms) total = add(total, term);
  return total;
}

Formula Graph::dot(std::span<const Formula> a, std::span<const Formula> b) {
  Formula total;
  for (std::size_t k = 0; k < a.size(); ++k) total = add(total, multiply(a[k], b[k]));
  return total;
}

Formula Graph::product(std::span<const Formula> factors) {
  // The constants come last, so that 3 x y and 6 x y share x y.
  Formula number = kOne;
  Formula rest = kOne;
  for (const Formula factor : factors) {
    Formula& part = is_constant(factor.node) ? number : rest;
    part = multiply(part, factor);
  }
  return multiply(number, rest);
}

std::vector<bool> Graph::needed_by(std::span<const Formula> formulas) const {
  std::vector<bool> needed(nodes_.size());
  for (const Formula formula : formulas) needed[formula.node] = true;
  for (std::size_t k = nodes_.size(); k-- > 0;) {
    const Node& node = nodes_[k];
    if (!needed[k] || node.operation <= Operation::input) continue;
    needed[node.first] = true;
    needed[node.second] = true;
  }
  return needed;
}

Formulas Graph::import(const Graph& other, std::span<const Formula> formulas,
                       std::span<const Formula> inputs) {
  const std::vector<bool> needed = other.needed_by(formulas);
  Formulas images(needed.size());
  const auto image = [&](std::uint32_t k) {
    const auto [operation, first, second] = other.nodes_[k];
    switch (operation) {
      case Operation::constant:
        return constant(other.value({k}));
      case Operation::input:
        return inputs[first];
      case Operation::add:
        return add(images[first], images[second]);
      case Operation::subtract:
        return subtract(images[first], images[second]);
      case Operation::multiply:
        return multiply(images[first], images[second]);
      default:
        return invert(images[first]);
    }
  };
  for (std::uint32_t k = 0; k < needed.size(); ++k) {
    if (needed[k]) images[k] = image(k);
  }
  Formulas copies;
  for (const Formula formula : formulas) copies.push_back(image_of(formula, images));
  return copies;
}

std::vector<Factor> factors_of(const Graph& graph, Formula formula) {
  // From the last node down, so that each has its whole exponent when its turn comes.
  std::map<std::uint32_t, long, std::greater<>> open{{formula.node, 1}};
  std::vector<Factor> factors;
  while (!open.empty()) {
    const auto [place, exponent] = *open.begin();
    open.erase(open.begin());
    const Graph::Node& node = graph.nodes()[place];
    if (node.operation == Operation::multiply) {
      open[node.first] += exponent;
      open[node.second] += exponent;
    } else if (node.operation == Operation::invert) {
      open[node.first] -= exponent;
    } else if (node.operation != Operation::constant && exponent != 0) {
      factors.push_back({place, exponent});
    }
  }
  return factors;
}

}  // namespace fermatml::models
