#pragma once

#include <string>

#include "singular/interpreter.hpp"

namespace fermatml::singular {

/// What an argument is for, which decides what it may be.
enum class Role {
  /// n, d and the like, which a residue cannot stand for.
  integer,
  /// Data for work in the basering's characteristic.
  data,
  /// Data for the points, which may be complex but no residue.
  point_data,
};

/// The text that the engine reads as exactly this value; the entries of a list are separated by
/// commas. A number with a parameter comes as Singular prints it. Throws std::invalid_argument for
/// a value that may not be the one that the user meant.
std::string to_text(leftv value, Role role);

/// As Singular prints it in its long form.
std::string printed(number value, coeffs field);

}  // namespace fermatml::singular
