#pragma once

#include <string>

#include "input/polynomials/expressions.hpp"
#include "input/polynomials/variables.hpp"
#include "models/monodromy/quest.hpp"
#include "numbers/gaussian.hpp"

namespace fermatml::monodromy {

inline models::Parametrisation typed_map(const std::string& parameters,
                                         const std::string& functions, bool normalised = true) {
  Channel silent;
  const auto names =
      polynomials::read_variables(polynomials::option_source("parameters", parameters));
  const auto tree = read_expressions(polynomials::option_source("probabilities", functions), names,
                                     polynomials::Grammar::functions, silent);
  return models::parametrisation_of(tree, names, normalised);
}

/// In double-doubles.
inline Position position_at(const ComplexData& x) { return {Weights(x).doubled}; }

}  // namespace fermatml::monodromy
