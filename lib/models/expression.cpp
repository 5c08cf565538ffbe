#include "models/expression.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"

namespace fermatml::models {
namespace {

constexpr double kMostBits = 100000;
/// Exponents and words of coefficients, over every step of the expansion.
constexpr double kMostWork = 2e7;

double bits_of(const Integer& value) {
  return abs(value) <= 1 ? 0 : static_cast<double>(mpz_sizeinbase(value.get_mpz_t(), 2));
}

/// The monomials of a degree in so many variables.
double monomial_count(double variables, double degree) {
  return std::round(
      std::exp(std::lgamma(variables + degree) - std::lgamma(variables) - std::lgamma(degree + 1)));
}

/// FLINT adds from left to right, which for a long sum would take quadratic time.
std::string balanced_sum(std::span<const Expression> pieces) {
  if (pieces.size() == 1) return pieces[0].text;
  const std::size_t half = pieces.size() / 2;
  return "(" + balanced_sum(pieces.first(half)) + "+" + balanced_sum(pieces.subspan(half)) + ")";
}

}  // namespace

Expression constant_expression(const Integer& value) {
  return {value.get_str(), 1, 0, bits_of(value)};
}

void add_bounds(Expression& total, const Expression& piece) {
  total.terms += piece.terms;
  total.degree = std::max(total.degree, piece.degree);
  total.bits = std::max(total.bits, piece.bits);
  total.denominator = lcm(total.denominator, piece.denominator);
  require_small_number(total.bits + bits_of(total.denominator));
}

void require_small_number(double bits) {
  if (bits > kMostBits) throw LimitExceeded("equations: a number may have about 30,000 digits");
}

void refuse_degree() {
  throw LimitExceeded("equations: degrees and exponents may be at most 10^6");
}

void Arithmetic::close_sum(Expression& total, std::span<const Expression> pieces) {
  total.bits += std::log2(static_cast<double>(pieces.size()));
  total.text = balanced_sum(pieces);
  charge(total);
}

void Arithmetic::divide(Expression& piece, const Integer& base, long exponent) {
  require_small_number(bits_of(base) * static_cast<double>(exponent));
  const Integer divisor = power(base, exponent);
  piece.text += "/" + divisor.get_str();
  piece.denominator *= divisor;
  charge(piece);
}

void Arithmetic::multiply(Expression& piece, const Expression& other) {
  piece.text.append("*").append(other.text);
  piece.terms *= other.terms;
  piece.degree += other.degree;
  piece.bits += other.bits;
  piece.denominator *= other.denominator;
  charge(piece);
}

void Arithmetic::raise(Expression& piece, long exponent) {
  const auto times = static_cast<double>(exponent);
  require_small_number((piece.bits + bits_of(piece.denominator)) * times);
  piece.text += "^" + std::to_string(exponent);
  piece.degree *= times;
  piece.bits *= times;
  piece.denominator = power(piece.denominator, exponent);
  const double base = piece.terms;
  piece.terms = std::min(monomial_count(base, times), dense_terms(piece));
  // Each term of a power costs a pass over the base.
  charge(piece, std::max(1.0, base / 16));
}

double Arithmetic::dense_terms(const Expression& piece) const {
  return monomial_count(variables_ + 1, piece.degree);
}

void Arithmetic::charge(Expression& piece, double passes) {
  const double bits = piece.bits + bits_of(piece.denominator);
  require_small_number(bits);
  if (piece.degree > kLargestDegree) refuse_degree();
  work_ += passes * piece.terms * (variables_ + bits / 32);
  if (!(work_ <= kMostWork)) {
    throw LimitExceeded(
        "equations: too large once expanded; the terms times the variables may be about 10^7");
  }
  if (piece.terms > 1) piece.terms = std::min(piece.terms, dense_terms(piece));
}

}  // namespace fermatml::models
