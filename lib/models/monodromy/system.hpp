#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "input/data.hpp"
#include "models/monodromy/vector/routines.hpp"
#include "models/programs/compiler.hpp"
#include "numbers/balls/ball.hpp"

namespace fermatml::monodromy {

using models::Formula;
using models::Formulas;
using models::Graph;

/// The function sum u_i log p_i(x) + sum w_b q_b(x), whose critical points are wanted. A plain term
/// q_b is a sum of multipliers times constraints.
struct Potential {
  Graph graph = {};
  /// The graph's inputs, with the multipliers last.
  int variables = 0;
  int multipliers = 0;
  /// The p_i, by which points are told apart.
  Formulas coordinates = {};
  Formulas plain_terms = {};
  /// A square matrix, by rows. A critical point counts only if this is invertible there.
  Formulas guard = {};
  Formulas parameters = {};
  /// As that of a Parametrisation.
  long height = 0;
};

/// One for each term of Equations.
struct Weights {
  explicit Weights(ComplexData values);
  Balls at(long bits) const;

  ComplexData exact;
  std::vector<Doubled> doubled;
};

/// A potential as programs.
///
/// Each p_i is a constant times powers of *atoms*: the sums and the variables that it is written as
/// a product of. Its weight u_i goes to those, times their exponents. So a monomial costs nothing,
/// and the total of a parametrisation is one more atom, of weight -|u|.
class System {
 public:
  /// Throws LimitExceeded if the derivatives are too large.
  explicit System(Potential potential, const Routines& routines = *supported_routines().front());
  System(const System&) = delete;
  System& operator=(const System&) = delete;

  const Equations& equations() const { return equations_; }
  const Routines& routines() const { return routines_; }
  int variables() const { return equations_.variables; }
  int multipliers() const { return potential_.multipliers; }
  int states() const { return equations_.coordinates; }
  int parameters() const { return static_cast<int>(potential_.parameters.size()); }
  long height() const { return potential_.height; }

  /// For the data u, scaled by a power of 2 to a size near 1. Each plain term has the weight
  /// `plain`.
  Weights weights(const ComplexData& u, const Rational& plain = 1) const;
  /// The same with no scaling, and a weight for each plain term.
  Weights weights_as_given(const ComplexData& u, const ComplexData& plain) const;

  const std::vector<Doubled>& doubled_constants() const { return doubled_constants_; }
  Balls constants(long bits) const;

  /// Of one step along a path, in one lane.
  double step_operations() const;
  /// Names the equations in files: their sizes, and their fingerprint.
  std::string name() const;

 private:
  /// A value of the potential's formulas modulo a prime.
  std::uint64_t fingerprint() const;
  models::Programs compile();

  Potential potential_;
  const Routines& routines_;
  /// For each coordinate, its atoms by their numbers.
  std::vector<std::vector<models::Factor>> factors_;
  Equations equations_{};
  models::Programs programs_;
  std::vector<Doubled> doubled_constants_;
};

/// Infinite beyond the range of doubles.
Doubled to_doubled(const Ball& z);
/// The centre, which must be finite.
GaussianRational to_exact(const Ball& z);
inline GaussianRational to_exact(const Complex& z) { return {z.re, z.im}; }

}  // namespace fermatml::monodromy
