#pragma once

#include <array>
#include <map>
#include <vector>

#include "algebra/kernel.hpp"
#include "numbers/exact.hpp"

namespace fermatml {

using Bidegree = std::array<long, 2>;

/// The bigraded Hilbert series of a ring modulo a monomial ideal. The kernel's own series has one
/// grading, and wraps silently at 32 bits.
class HilbertSeries {
 public:
  /// `degrees` has one entry a variable.
  HilbertSeries(std::vector<kernel::Monomial> generators, std::vector<Bidegree> degrees);
  /// Graded by the ring's weights.
  HilbertSeries(std::vector<kernel::Monomial> generators, const kernel::Ring& ring);

  /// K(s, t): the series times the product of 1 - s^a t^b over the variables' degrees (a, b).
  const std::map<Bidegree, Integer>& numerator() const { return numerator_; }
  /// The coefficient of S^a T^b in K(1 - S, 1 - T). For a + b up to the codimension, it is the
  /// multidegree's coefficient (Miller and Sturmfels, Combinatorial Commutative Algebra, 8.5).
  Integer multidegree(long a, long b) const;
  /// The Krull dimension, or -1 for the unit ideal.
  long dimension() const;

  // For a single grading, in which each variable has degree (weight, 0):

  /// The degree of the components of largest dimension; a fraction in a weighted ring. It is 0
  /// when the projective scheme is empty.
  Rational degree() const;
  /// The same for a finite scheme. Throws Failure for one that is not.
  Rational points() const;

 private:
  std::vector<Bidegree> degrees_;
  std::map<Bidegree, Integer> numerator_;
};

/// The series of an ideal in its ring's grading, by way of a Groebner basis.
HilbertSeries hilbert_series(const kernel::Ideal& ideal, kernel::Algorithm algorithm);

/// Throws Failure unless the value is an integer, as the theory says.
Integer exact(const Rational& value);

}  // namespace fermatml
