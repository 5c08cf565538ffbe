#pragma once

#include <map>
#include <string>

#include "base/context.hpp"
#include "input/polynomials/source.hpp"

// A model in a file, in one of two formats:
//
//   a, b, c        variables: a, b, c
//   0              equations:
//   b^2-4*a*c        b^2-4*a*c
//
// The first is msolve's, and gives the entries "variables" and "equations".
namespace fermatml::polynomials {

/// By name, in lower case: variables, equations, parameters, probabilities, functions and model.
using ModelFile = std::map<std::string, Source>;

/// From the file's text in UTF-8. Throws BadInput for a name that is unknown or repeated.
ModelFile split_model_file(const std::string& text);

/// Reads the file, in any ordinary encoding. Throws LimitExceeded beyond `kLongestText`.
ModelFile read_model_file(const std::string& path, Channel& channel);

}  // namespace fermatml::polynomials
