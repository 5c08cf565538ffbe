#pragma once

#include <string>
#include <vector>

#include "base/context.hpp"
#include "input/polynomials/source.hpp"
#include "input/polynomials/tree.hpp"

// Reads a list of polynomials or rational functions, by one rule: text with one reasonable reading
// is read so, and text with several is refused with the place and what would settle it.
//
// The steps have a file each: transcript (characters), display (Macaulay2's raised exponents),
// comments, tokens, wrappers (ideal(...) and the like), entries (commas and lines), and the
// grammar.
namespace fermatml::polynomials {

inline constexpr long kLargestDegree = 1000000;
/// Of any number, as written or once expanded: about 30,000 digits.
inline constexpr double kMostBits = 100000;

enum class Grammar {
  /// Polynomials, which divide only by constants. lhs = rhs is read as lhs - rhs.
  equations,
  /// Rational functions, with division by anything and negative exponents, and without =.
  functions
};

/// Every expression has its root, in order, even if it is zero or repeated. A list in brackets may
/// be empty. A path from a root has at most a few hundred nodes, so the tree can be walked by
/// recursion. A divisor is never the number 0, but may still be zero.
///
/// Throws BadInput and LimitExceeded. `channel` gets a note if a comma may be missing.
Tree read_expressions(const Source& source, const std::vector<std::string>& variables,
                      Grammar grammar, Channel& channel);

/// Both throw LimitExceeded.
void require_small_number(const Source& source, double bits);
void require_small_degree(const Source& source, double degree);

}  // namespace fermatml::polynomials
