#pragma once

#include <vector>

#include "input/polynomials/source.hpp"
#include "input/polynomials/tree.hpp"
#include "models/variety.hpp"

namespace fermatml::models {

/// The terms of each polynomial of a tree, scaled as those of a Form; none for zero. The cost of
/// each step is bounded before it is taken, and LimitExceeded is thrown if all together pass the
/// limit. Throws BadInput for a division by zero. `source` is what the tree was read from.
std::vector<std::vector<kernel::Term>> expand(const polynomials::Tree& tree, std::size_t variables,
                                              const polynomials::Source& source);

}  // namespace fermatml::models
