#pragma once

#include <string>
#include <vector>

#include "singular/interpreter.hpp"

// A model of the basering as the engine's text. Its names are x0, x1, ... for the field's
// parameters and then the ring's variables, whatever the user calls them.
namespace fermatml::singular {

/// The generators of an ideal. The field must be Q.
std::string equations_text(ideal equations);

struct FunctionsText {
  std::string functions;
  /// Only those that occur: as the engine's list, and by the user's names.
  std::string parameters;
  std::vector<std::string> names;
};

/// Each entry is a polynomial or a number, or a list of a numerator and a denominator. Throws
/// std::invalid_argument for any other, and if the field is neither Q nor Q(s, t, ...).
FunctionsText functions_text(lists functions);

}  // namespace fermatml::singular
