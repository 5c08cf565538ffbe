#pragma once

#include <numeric>
#include <optional>
#include <vector>

#include "kernel/kernel.hpp"
#include "model/problem.hpp"

// Any statistical model, as opposed to the diagonal hypersurfaces of the rest of the engine.
namespace fermatml::varieties {

/// The terms of a homogeneous polynomial, in descending lexicographic order. The coefficients are
/// coprime integers, the first of them positive.
using Form = std::vector<kernel::Term>;

/// The zeros of some forms in the projective space of `coordinates` variables.
struct Variety {
  int coordinates;
  /// None is zero, and no two are equal.
  std::vector<Form> equations;
};

inline constexpr long kMostVariables = 1000;
inline constexpr long kLargestDegree = 1000000;

inline long degree_of(const kernel::Monomial& monomial) {
  return std::accumulate(monomial.begin(), monomial.end(), 0L);
}

/// Of any equation; 0 if there is none.
long largest_degree(const Variety& variety);

/// The diagonal hypersurface that the variety is, or is a cone over. A cone has the ML degree of
/// its base: the likelihood equation of a variable that no form uses fixes only that variable.
std::optional<Problem> as_diagonal(const Variety& variety);

/// Throws LimitExceeded past the two bounds above.
Variety as_variety(const Problem& problem);

}  // namespace fermatml::varieties
