#pragma once

#include <string>
#include <vector>

#include "numbers/exact.hpp"

namespace fermatml {

/// The diagonal hypersurface c_0 x_0^d + ... + c_n x_n^d = 0, which for equal coefficients is the
/// Fermat hypersurface F_{n,d}. Always has n >= 2 and d >= 2.
class Problem {
 public:
  /// Throws BadInput below those bounds, and LimitExceeded for an n that no method could take.
  Problem(const Integer& n, Integer d);
  /// Also throws BadInput unless there are n + 1 coefficients, none of them zero.
  Problem(const Integer& n, Integer d, const std::vector<Rational>& coefficients);

  long n() const { return n_; }
  const Integer& d() const { return d_; }
  /// N = n + 1.
  long coordinates() const { return n_ + 1; }
  /// m = d - 1, the order of the roots of unity on L = 0.
  Integer m() const { return d_ - 1; }
  bool is_fermat() const { return coefficients_.empty(); }
  /// Coprime integers, the first of them positive. Empty if they are all equal.
  const std::vector<Integer>& coefficients() const { return coefficients_; }
  Integer coefficient(long i) const { return is_fermat() ? 1 : coefficients_[i]; }
  /// "n = 3, d = 4", with any coefficients, for messages.
  std::string describe() const;

 private:
  long n_;
  Integer d_;
  std::vector<Integer> coefficients_;
};

/// The check on n alone, for requests that have no d.
long checked_dimension(const Integer& n);

}  // namespace fermatml
