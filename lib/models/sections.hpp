#pragma once

#include <vector>

#include "numbers/exact.hpp"

// With s_k the ML degree of a model cut by k general hyperplanes, and b_k the coefficients of its
// bidegree, s_0 = b_0 and the sum over k >= 1 of s_k u^(k-1) is that of b_k (u + 1)^(k-1). J. Huh
// and B. Sturmfels conjectured that (Likelihood geometry, 2014), and L. Maxim, J. Rodriguez, B.
// Wang and L. Wu proved it (Logarithmic cotangent bundles, Chern-Mather classes, and the
// Huh-Sturmfels involution conjecture). Both lists start with the ML degree and end with the
// degree.
namespace fermatml::models {

std::vector<Integer> sectional_from_bidegree(std::vector<Integer> bidegree);
std::vector<Integer> bidegree_from_sectional(std::vector<Integer> sectional);

}  // namespace fermatml::models
