#pragma once

#include <numeric>
#include <vector>

#include "algebra/kernel.hpp"

// Any statistical model, as opposed to the diagonal hypersurfaces of the rest of the engine.
namespace fermatml::models {

/// The terms of a homogeneous polynomial, in descending lexicographic order. The coefficients are
/// coprime integers, the first of them positive.
using Form = std::vector<kernel::Term>;

/// The zeros of some forms in the projective space of `coordinates` variables.
struct Variety {
  int coordinates;
  /// None is zero, and no two are equal.
  std::vector<Form> equations;
};

inline long degree_of(const kernel::Monomial& monomial) {
  return std::accumulate(monomial.begin(), monomial.end(), 0L);
}

/// Of any equation; 0 if there is none.
long largest_degree(const Variety& variety);

}  // namespace fermatml::models
