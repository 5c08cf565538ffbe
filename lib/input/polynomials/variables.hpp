#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/polynomials/tokens.hpp"

// Lists of variables. Both functions throw BadInput and LimitExceeded.
namespace fermatml::polynomials {

inline constexpr long kMostVariables = 1000;

/// Names such as a, p01, x(1), θ and p_(0,1), ranges of them, or the declaration of a ring over Q.
/// They come back without spaces, and with y_1 for y₁.
std::vector<std::string> read_variables(const Source& source);

/// Removes a ring, as one of the usual systems declares or prints it, from the start of the tokens,
/// and gives its variables. Nothing if no ring stands there.
std::optional<std::vector<std::string>> take_ring(const Source& source, Tokens& tokens);

}  // namespace fermatml::polynomials
