#pragma once

#include "base/error.hpp"
#include "models/groebner/draw.hpp"
#include "models/groebner/lagrange.hpp"

namespace fermatml::models {

/// Of the components that are not inside the arrangement x_0 ... x_n L = 0.
struct Shape {
  long dimension;
  Integer degree;
  /// Whether the ideal has other components, which count for nothing.
  bool trimmed = false;
};

struct Checked {
  Shape shape;
  /// The G_j of the likelihood equations, for general data and this draw's prime.
  std::vector<Terms> constraints;
};

/// A trial's choices were not general, and it has no outcome.
struct Unlucky : Failure {
  Unlucky() : Failure("a random choice was not general; try another seed") {}
};

/// Works modulo the draw's prime. Throws BadInput unless the likelihood equations would count every
/// one of those components: there is one, they have one dimension, and each is reduced at its
/// general point. Embedded components do no harm.
Checked check(const Variety& variety, Draw& draw);

}  // namespace fermatml::models
