#pragma once

#include <vector>

#include "base/context.hpp"
#include "fermat/problem.hpp"
#include "input/data.hpp"

// The degrees of the fiber over given data, without a Groebner basis. docs/methods.md has the
// argument. A *support* is a set of entries of the data, of a size that a vanishing sum of m-th
// roots of unity can have. Only the supports that sum to zero take points from the fiber. For
// unequal coefficients, any two or more of the active_coordinates of diagonal.hpp are a support.
namespace fermatml::counting {

/// Every scheme here is finite, and its points are counted with multiplicity.
struct FiberDegrees {
  /// I^u, I^u + (L), I^u : L^infinity, and the part of that with no zero coordinate.
  Integer whole, on_hyperplane, fiber, critical;
  /// The indices of the first support that sums to zero, with supports ordered as binary numbers.
  /// It is empty if there is none.
  std::vector<long> zero_sum;
};

/// Over Q, for data whose sum is not zero. Throws LimitExceeded beyond the limits of counting, or
/// those of the work on special data. For unequal coefficients, throws BadInput if a support sums
/// to zero.
FiberDegrees fiber_degrees(const Problem& problem, const Data& u, const Context& context);

/// Whether a support sums to zero modulo p, for entries from 0 to p - 1, or over Q for p = 0.
bool has_zero_partial_sum(const Problem& problem, const Data& u, long p, const Context& context);

}  // namespace fermatml::counting
