#pragma once

#include <vector>

#include "base/budget.hpp"
#include "fermat/problem.hpp"

// Counting for c_0 x_0^d + ... + c_n x_n^d. Let V be the number of tuples with sum zero in which
// each y_i is a root of y - c_i y^d. The ML degree is (d^N - V) / m - 1 as for the Fermat
// hypersurface, and V is a product over the classes of fermat/radicals.hpp. See docs/diagonal.md.
namespace fermatml::counting {

/// V, for any number of nonzero coefficients. Estimates its cost first, and throws LimitExceeded,
/// naming the problem, if that is too high.
Integer diagonal_tuples(const Problem& problem, const std::vector<Integer>& coefficients,
                        const Context& context);

/// Of that, for the problem's own coefficients.
Cost diagonal_cost(const Problem& problem);

/// In increasing order. Every other coordinate is zero in every tuple with sum zero.
std::vector<long> active_coordinates(const Problem& problem);

}  // namespace fermatml::counting
