#pragma once

#include "models/monodromy/tracking/equations.hpp"

namespace fermatml::monodromy {

/// Solves H y = b for a complex symmetric H, as H = L D L^T with L unit lower triangular.
///
/// It does not pivot, so all lanes do the same work. A pivot is a ratio of leading minors, and on a
/// path through complex data it is below e times its usual size with a chance of about e^2.
/// Newton's method mends the error that a small one leaves. The multipliers, whose diagonal is 0,
/// come last.
template <class Arithmetic>
class SymmetricSolver {
 public:
  using Number = typename Arithmetic::Number;

  SymmetricSolver(int size, const Arithmetic& arithmetic)
      : size_(size), arithmetic_(arithmetic), factors_(in_triangle(size, 0)), row_(size) {}

  /// Factors the triangle that starts at the machine's output `first`.
  [[gnu::noinline]] void factor(const Machine<Arithmetic>& machine, int first) {
    for (int i = 0; i < size_; ++i) {
      Number* const lower = &factors_[in_triangle(i, 0)];
      for (int j = 0; j <= i; ++j) {
        // row_[j] = L_ij D_j = H_ij - sum over k < j of (L_ik D_k) L_jk.
        const Number* const earlier = &factors_[in_triangle(j, 0)];
        subtract_products(row_[j], machine.output(first++), &row_[0], earlier, j);
        if (j < i) arithmetic_.multiply(lower[j], row_[j], earlier[j]);
      }
      arithmetic_.invert(lower[i], row_[i]);
    }
  }

  /// For the right side that starts at the machine's output `first`.
  [[gnu::noinline]] void solve(const Machine<Arithmetic>& machine, int first, Array<Number>& y) {
    for (int i = 0; i < size_; ++i) {
      const Number* const lower = &factors_[in_triangle(i, 0)];
      subtract_products(row_[i], machine.output(first + i), &row_[0], lower, i);
      arithmetic_.multiply(y[i], row_[i], lower[i]);
    }
    for (int i = size_ - 1; i > 0; --i) {
      const Number* const lower = &factors_[in_triangle(i, 0)];
      for (int k = 0; k < i; ++k) arithmetic_.multiply_subtract(y[k], lower[k], y[i], y[k]);
    }
  }

 private:
  /// result = start - the sum over k < count of a[k] b[k].
  [[gnu::always_inline]] void subtract_products(Number& result, const Number& start,
                                                const Number* a, const Number* b, int count) const {
    if constexpr (Arithmetic::kInPlace) {
      arithmetic_.copy(result, start);
      for (int k = 0; k < count; ++k) arithmetic_.multiply_subtract(result, a[k], b[k], result);
    } else {
      // A local sum stays in registers.
      Number total = start;
      for (int k = 0; k < count; ++k) arithmetic_.multiply_subtract(total, a[k], b[k], total);
      result = total;
    }
  }

  int size_;
  const Arithmetic& arithmetic_;
  /// L, with 1 / D on its diagonal.
  Array<Number> factors_;
  Array<Number> row_;
};

}  // namespace fermatml::monodromy
