#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "numbers/exact.hpp"

// Polynomials and rational functions as they were written. Nothing is expanded.
namespace fermatml::polynomials {

/// A stretch of the user's text, in bytes.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;
};

struct Node {
  enum class Kind { number, variable, negation, sum, product, quotient, power };

  Kind kind;
  /// Places in `Tree::nodes`, all before this node's own. A negation and a power have one, a
  /// quotient has two, and a sum and a product have two or more.
  std::vector<std::size_t> operands = {};
  /// A number's value, which is not negative.
  Integer number = 0;
  /// A variable's place in the list of variables.
  std::size_t variable = 0;
  /// A power's exponent. It is negative only where division by any expression is allowed.
  long exponent = 0;
  Span span = {};
};

/// A list of expressions.
struct Tree {
  std::vector<Node> nodes;
  /// For each expression in turn, its place in `nodes`.
  std::vector<std::size_t> roots;
  /// By the number of an expression, a factor before which the space may have been meant as a
  /// comma, as in "ac-b2 bd-c2". If so, the expression as it was read is not homogeneous.
  std::map<std::size_t, Span> spaced_factors;
};

}  // namespace fermatml::polynomials
