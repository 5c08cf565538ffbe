#pragma once

#include <vector>

#include "base/context.hpp"
#include "input/polynomials/expressions.hpp"
#include "input/polynomials/wrappers.hpp"

// Where one expression of a list ends and the next begins.
namespace fermatml::polynomials {

struct Entry {
  Tokens tokens;
  /// The place just after them.
  Span end;
};

/// Cuts at commas, semicolons and Singular's labels I[2]=. In a list with none of these, it cuts at
/// line ends. Throws BadInput for a line that could as well go on from the one before.
std::vector<Entry> split_entries(const Source& source, const Listing& listing, const Names& names,
                                 Grammar grammar, Channel& channel);

}  // namespace fermatml::polynomials
