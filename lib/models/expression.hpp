#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "models/variety.hpp"

// Builds polynomials as text for FLINT's parser, and bounds the cost of expanding them before that
// begins. What passes a limit throws LimitExceeded.
namespace fermatml::models {

/// A polynomial as text, with bounds on what it expands to.
struct Expression {
  std::string text;
  double terms = 1;
  double degree = 0;
  /// log2 of the sum of the coefficients' absolute values, and a common denominator.
  double bits = 0;
  Integer denominator = 1;
};

Expression constant_expression(const Integer& value);

/// Adds the bounds of one more piece of a sum. The text comes with `Arithmetic::close_sum`.
void add_bounds(Expression& total, const Expression& piece);

void require_small_number(double bits);
[[noreturn]] void refuse_degree();

/// The operations of one list of equations, which share one limit on their work.
class Arithmetic {
 public:
  explicit Arithmetic(std::size_t variables) : variables_(static_cast<double>(variables)) {}

  void close_sum(Expression& total, std::span<const Expression> pieces);
  void multiply(Expression& piece, const Expression& other);
  /// By base^exponent.
  void divide(Expression& piece, const Integer& base, long exponent);
  void raise(Expression& piece, long exponent);

 private:
  double dense_terms(const Expression& piece) const;
  void charge(Expression& piece, double passes = 1);

  double variables_;
  double work_ = 0;
};

}  // namespace fermatml::models
