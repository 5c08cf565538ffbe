#include "models/expansion.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <span>

#include "base/error.hpp"
#include "input/polynomials/expressions.hpp"

#include <flint/fmpq_mpoly.h>

namespace fermatml::models {
namespace {

using polynomials::Node;

/// Exponents and words of coefficients, over every step of the expansion: about a second.
constexpr double kMostWork = 2e7;

/// The monomials of a degree in so many variables.
double monomial_count(double variables, double degree) {
  return std::round(
      std::exp(std::lgamma(variables + degree) - std::lgamma(variables) - std::lgamma(degree + 1)));
}

/// log2 |value|, and 0 for 0.
double bits_of(const fmpz* value) {
  if (fmpz_is_zero(value) != 0 || fmpz_is_pm1(value) != 0) return 0;
  slong exponent = 0;
  const double mantissa = fmpz_get_d_2exp(&exponent, value);
  return std::log2(std::abs(mantissa)) + static_cast<double>(exponent);
}

class Expander {
 public:
  Expander(const polynomials::Tree& tree, std::size_t variables, const polynomials::Source& source)
      : tree_(tree), variables_(variables), source_(source) {
    fmpq_mpoly_ctx_init(context_, static_cast<slong>(variables), ORD_LEX);
  }
  Expander(const Expander&) = delete;
  Expander& operator=(const Expander&) = delete;
  ~Expander() { fmpq_mpoly_ctx_clear(context_); }

  std::vector<kernel::Term> terms_of(std::size_t index) {
    index_ = index;
    const Value value = value_of(tree_.roots[index]);
    // FLINT keeps the content apart from a primitive polynomial whose first term is positive.
    const fmpz_mpoly_struct* primitive = value.flint->zpoly;
    // A sum has paid for its terms.
    if (tree_.nodes[tree_.roots[index]].kind != Node::Kind::sum) charge(value.terms(), 0);
    std::vector<kernel::Term> terms(primitive->length);
    std::vector<ulong> exponents(variables_);
    for (slong k = 0; k < primitive->length; ++k) {
      fmpz_get_mpz(terms[k].coefficient.get_num_mpz_t(), primitive->coeffs + k);
      fmpq_mpoly_get_term_exp_ui(exponents.data(), value.flint.get(), k, context_);
      terms[k].monomial.assign(exponents.begin(), exponents.end());
    }
    return terms;
  }

 private:
  struct Clear {
    const fmpq_mpoly_ctx_struct* context;
    void operator()(fmpq_mpoly_struct* polynomial) const {
      fmpq_mpoly_clear(polynomial, context);
      delete polynomial;
    }
  };

  struct Value {
    std::unique_ptr<fmpq_mpoly_struct, Clear> flint;
    /// At least the total degree.
    double degree = 0;

    double terms() const { return static_cast<double>(flint->zpoly->length); }

    /// log2 of the common denominator, or of the sum of the numerators' absolute values if that is
    /// larger. That of a product is at most the sum of those of its factors.
    double bits() const {
      fmpz_t sum;
      fmpz_init(sum);
      for (slong k = 0; k < flint->zpoly->length; ++k) {
        const fmpz* coefficient = flint->zpoly->coeffs + k;
        (fmpz_sgn(coefficient) < 0 ? fmpz_sub : fmpz_add)(sum, sum, coefficient);
      }
      const double bits = bits_of(sum);
      fmpz_clear(sum);
      return std::max(bits + bits_of(fmpq_numref(flint->content)),
                      bits_of(fmpq_denref(flint->content)));
    }
  };

  Value zero() {
    Value value{{new fmpq_mpoly_struct, Clear{context_}}};
    fmpq_mpoly_init(value.flint.get(), context_);
    return value;
  }

  Value value_of(std::size_t place) {
    const Node& node = tree_.nodes[place];
    switch (node.kind) {
      case Node::Kind::number:
        return constant(node.number);
      case Node::Kind::variable:
        return variable(node.variable);
      case Node::Kind::negation:
        return negation(node);
      case Node::Kind::sum:
        return sum(node.operands);
      case Node::Kind::product:
        return product(node);
      case Node::Kind::quotient:
        return quotient(node);
      case Node::Kind::power:
        break;
    }
    return power(node);
  }

  Value constant(const Integer& number) {
    Value value = zero();
    fmpz_t copy;
    fmpz_init_set_readonly(copy, number.get_mpz_t());
    fmpq_mpoly_set_fmpz(value.flint.get(), copy, context_);
    fmpz_clear_readonly(copy);
    return value;
  }

  Value variable(std::size_t index) {
    Value value = zero();
    fmpq_mpoly_gen(value.flint.get(), static_cast<slong>(index), context_);
    value.degree = 1;
    return value;
  }

  Value negation(const Node& node) {
    Value value = value_of(node.operands[0]);
    fmpq_mpoly_neg(value.flint.get(), value.flint.get(), context_);
    return value;
  }

  /// By halves, since from left to right a long sum would take quadratic time.
  Value sum(std::span<const std::size_t> operands) {
    if (operands.size() == 1) {
      Value piece = value_of(operands[0]);
      charge(piece.terms(), piece.bits());
      return piece;
    }
    Value left = sum(operands.first(operands.size() / 2));
    const Value right = sum(operands.subspan(operands.size() / 2));
    // The pieces have paid for their terms, but a common denominator lengthens them all.
    require_work(cost(left.terms() + right.terms(), std::max(left.bits(), right.bits())));
    fmpq_mpoly_add(left.flint.get(), left.flint.get(), right.flint.get(), context_);
    left.degree = std::max(left.degree, right.degree);
    polynomials::require_small_number(source_, left.bits());
    return left;
  }

  Value product(const Node& node) {
    Value value = value_of(node.operands[0]);
    for (const std::size_t place : std::span(node.operands).subspan(1)) {
      const Value factor = value_of(place);
      value.degree += factor.degree;
      polynomials::require_small_degree(source_, value.degree);
      charge(value.terms() * factor.terms(), value.bits() + factor.bits());
      fmpq_mpoly_mul(value.flint.get(), value.flint.get(), factor.flint.get(), context_);
    }
    return value;
  }

  /// The divisor is a constant, and so equals its content.
  Value quotient(const Node& node) {
    Value value = value_of(node.operands[0]);
    const Value divisor = value_of(node.operands[1]);
    if (divisor.terms() == 0) {
      polynomials::reject_expression(source_, index_, tree_.nodes[node.operands[1]].span,
                                     "division by zero");
    }
    charge(value.terms(), value.bits() + divisor.bits());
    fmpq_mpoly_scalar_div_fmpq(value.flint.get(), value.flint.get(), divisor.flint->content,
                               context_);
    return value;
  }

  Value power(const Node& node) {
    const Value base = value_of(node.operands[0]);
    const auto exponent = static_cast<double>(node.exponent);
    Value value = zero();
    value.degree = base.degree * exponent;
    polynomials::require_small_degree(source_, value.degree);
    const double terms =
        std::min(monomial_count(std::max(base.terms(), 1.0), exponent),
                 monomial_count(static_cast<double>(variables_) + 1, value.degree));
    // Each term of a power costs a pass over the base.
    charge(terms * std::max(1.0, base.terms() / 16), base.bits() * exponent);
    if (fmpq_mpoly_pow_ui(value.flint.get(), base.flint.get(), node.exponent, context_) == 0) {
      throw Failure("internal error: FLINT cannot expand a power");
    }
    return value;
  }

  double cost(double terms, double bits) const {
    return terms * (static_cast<double>(variables_) + bits / 32);
  }

  /// For a step that makes so many terms, with coefficients of so many bits.
  void charge(double terms, double bits) {
    polynomials::require_small_number(source_, bits);
    work_ += cost(terms, bits);
    require_work(work_);
  }

  void require_work(double work) const {
    if (!(work <= kMostWork)) {
      throw LimitExceeded(
          source_.name +
          ": too large once expanded; the terms times the variables may be about 10^7");
    }
  }

  const polynomials::Tree& tree_;
  std::size_t variables_;
  const polynomials::Source& source_;
  fmpq_mpoly_ctx_t context_;
  /// Of the polynomial that is being expanded.
  std::size_t index_ = 0;
  double work_ = 0;
};

}  // namespace

std::vector<std::vector<kernel::Term>> expand(const polynomials::Tree& tree, std::size_t variables,
                                              const polynomials::Source& source) {
  Expander expander(tree, variables, source);
  std::vector<std::vector<kernel::Term>> expanded;
  for (std::size_t k = 0; k < tree.roots.size(); ++k) expanded.push_back(expander.terms_of(k));
  return expanded;
}

}  // namespace fermatml::models
