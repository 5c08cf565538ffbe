#include "models/programs/residues.hpp"

namespace fermatml::models {

std::optional<Residues> Residues::at(const Graph& graph, std::span<const Formula> formulas,
                                     const modular::PrimeField& field,
                                     std::span<const Word> inputs) {
  using enum Graph::Operation;
  const std::vector<bool> needed = graph.needed_by(formulas);
  Residues residues(field, needed.size());
  std::vector<Word>& values = residues.values_;
  for (std::uint32_t k = 0; k < needed.size(); ++k) {
    if (!needed[k]) continue;
    const auto [operation, a, b] = graph.nodes()[k];
    if (operation == constant) {
      const Rational value = graph.value({k});
      if (field.from(value.get_den()) == 0) return std::nullopt;
      values[k] = field.from(value);
    } else if (operation == input) {
      values[k] = inputs[a];
    } else if (operation == invert) {
      if (values[a] == 0) return std::nullopt;
      values[k] = field.inverse(values[a]);
    } else {
      values[k] = operation == add        ? field.add(values[a], values[b])
                  : operation == subtract ? field.subtract(values[a], values[b])
                                          : field.multiply(values[a], values[b]);
    }
  }
  return residues;
}

Residues Residues::derivatives(const Graph& graph, std::size_t input) const {
  using Operation = Graph::Operation;
  Residues residues(field_, values_.size());
  std::vector<Word>& d = residues.values_;
  for (std::size_t k = 0; k < d.size(); ++k) {
    const auto [operation, a, b] = graph.nodes()[k];
    if (operation == Operation::input && a == input) {
      d[k] = field_.one();
    } else if (operation == Operation::add) {
      d[k] = field_.add(d[a], d[b]);
    } else if (operation == Operation::subtract) {
      d[k] = field_.subtract(d[a], d[b]);
    } else if (operation == Operation::multiply) {
      d[k] = field_.add(field_.multiply(d[a], values_[b]), field_.multiply(values_[a], d[b]));
    } else if (operation == Operation::invert) {
      d[k] = field_.negative(field_.multiply(field_.multiply(values_[k], values_[k]), d[a]));
    }
  }
  return residues;
}

}  // namespace fermatml::models
