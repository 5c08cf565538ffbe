#pragma once

#include <optional>
#include <span>
#include <vector>

#include "models/programs/graph.hpp"
#include "numbers/modular/prime_field.hpp"

namespace fermatml::models {

/// The values of a graph's nodes at one point, modulo a prime.
class Residues {
 public:
  using Word = modular::Word;

  /// Nothing if one of the formulas divides by zero there.
  static std::optional<Residues> at(const Graph& graph, std::span<const Formula> formulas,
                                    const modular::PrimeField& field, std::span<const Word> inputs);

  /// Of one of those formulas.
  Word operator[](Formula formula) const {
    return formula.negated ? field_.negative(values_[formula.node]) : values_[formula.node];
  }
  /// The same for the derivatives by one input.
  Residues derivatives(const Graph& graph, std::size_t input) const;

 private:
  Residues(const modular::PrimeField& field, std::size_t size) : field_(field), values_(size) {}

  modular::PrimeField field_;
  std::vector<Word> values_;
};

}  // namespace fermatml::models
