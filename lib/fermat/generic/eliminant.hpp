#pragma once

#include "base/budget.hpp"
#include "fermat/problem.hpp"
#include "input/data.hpp"

// The fiber with its coordinates eliminated. With |u| = 1, a point with L = 1 solves
// c_i x_i^d = s (x_i - u_i) for some s, unless it is u itself. The *eliminant* is the product of
// 1 - x_0 - ... - x_n over all choices of roots. It is a polynomial in s whose degree is at most
// the ML degree, and each of its roots belongs to a point of the fiber, which determines it.
namespace fermatml {

/// Whether the prime is large enough, and divides no coefficient, for eliminant_is_squarefree.
bool eliminant_fits(const Problem& problem, long p);

/// Whether the eliminant modulo p has `degree` distinct roots, where that is the ML degree. If so,
/// the points of the fiber are distinct over Q, and in characteristic p if that is good. If not,
/// they may still be: points that differ by a swap of equal entries have the same s. The entries
/// are integers, and p does not divide their sum.
bool eliminant_is_squarefree(const Problem& problem, const Data& u, long degree, long p);

/// The cost of that.
Cost eliminant_cost(const Problem& problem);

}  // namespace fermatml
