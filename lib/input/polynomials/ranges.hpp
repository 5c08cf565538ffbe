#pragma once

#include <string>
#include <vector>

#include "input/polynomials/tokens.hpp"

// Ranges of variables. The last index runs fastest, as in Singular and Macaulay2. Both functions
// throw BadInput, and LimitExceeded beyond `kMostVariables`.
namespace fermatml::polynomials {

/// From one name to another: a..d, p0..p8, y_0..y_2 and p_(0,0)..p_(2,2).
std::vector<std::string> names_between(const Source& source, const Token& first, const Token& last);

/// Of a name with ranges among its indices: x(1..4), x(1..2)(1..3) and x[1:4]. Of any other,
/// itself.
std::vector<std::string> names_within(const Source& source, const Token& name);

void require_few_variables(std::size_t count);

}  // namespace fermatml::polynomials
