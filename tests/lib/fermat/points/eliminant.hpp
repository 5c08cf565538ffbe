#pragma once

#include <flint/nmod.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#include <random>
#include <vector>

#include "fermat/problem.hpp"
#include "input/data.hpp"

namespace fermatml::points {

/// Counts the critical points other than x = u exactly, modulo a prime of 61 bits, with none of the
/// code under test.
///
/// The equations c_i y_i^d = y_i - u_i t are a Groebner basis as they stand. The eigenvalues of
/// multiplication by f = (a random linear form) y_0 ... y_n t^k, on the monomials whose degree is a
/// multiple of m, are the values of f at the solutions up to roots of unity. It is zero just on the
/// arrangement.
class Eliminant {
 public:
  Eliminant(const Problem& problem, const ComplexData& data)
      : d_(problem.d().get_si()), size_(std::ssize(data)) {
    ulong prime = ulong{1} << 60;
    while (prime % 4 != 1 || n_is_prime(prime) == 0) ++prime;
    nmod_init(&field_, prime);
    const ulong i = n_sqrtmod(prime - 1, prime);
    ulong total = 0;
    for (const auto& [re, im] : data) {
      u_.push_back(nmod_add(residue(re), nmod_mul(i, residue(im), field_), field_));
      total = nmod_add(total, u_.back(), field_);
      strides_.push_back(monomials_);
      monomials_ *= d_;
      inverses_.push_back(residue(1 / Rational(problem.coefficient(std::ssize(inverses_)))));
    }
    for (ulong& entry : u_) entry = nmod_div(entry, total, field_);
    count();
  }

  long with_multiplicity = 0;
  long distinct = 0;

 private:
  using Vector = std::vector<ulong>;

  ulong residue(const Rational& q) const {
    return nmod_div(mpz_fdiv_ui(q.get_num_mpz_t(), field_.n),
                    mpz_fdiv_ui(q.get_den_mpz_t(), field_.n), field_);
  }

  /// A monomial's exponents are the digits of its index in base d.
  Vector times(const Vector& form, const Vector& polynomial) const {
    Vector product(monomials_);
    // What is still to be multiplied by t.
    Vector carry;
    const auto add = [&](ulong& to, ulong c) { to = nmod_add(to, c, field_); };
    for (long k = 0; k < monomials_; ++k) {
      for (long i = 0; i < size_ && polynomial[k] != 0; ++i) {
        if (form[i] == 0) continue;
        ulong c = nmod_mul(form[i], polynomial[k], field_);
        long rest = k;
        if (k / strides_[i] % d_ == d_ - 1) {
          rest -= (d_ - 1) * strides_[i];
          c = nmod_mul(c, inverses_[i], field_);
          carry.resize(monomials_);
          add(carry[rest], nmod_neg(nmod_mul(c, u_[i], field_), field_));
        }
        add(product[rest + strides_[i]], c);
      }
    }
    if (carry.empty()) return product;
    carry = times(Vector(size_, 1), carry);
    for (long k = 0; k < monomials_; ++k) add(product[k], carry[k]);
    return product;
  }

  void count() {
    std::vector<Vector> factors(size_ + 1, Vector(size_));
    std::mt19937_64 generator(1);
    for (long i = 0; i < size_; ++i) {
      factors[i][i] = 1;
      factors[size_][i] = generator() % field_.n;
    }
    do {
      factors.emplace_back(size_, 1);
    } while (factors.size() % (d_ - 1) != 0);
    // A number and the sum of its digits agree modulo m.
    const long rank = (monomials_ - 1) / (d_ - 1) + 1;
    nmod_mat_t matrix;
    nmod_mat_init(matrix, rank, rank, field_.n);
    for (long row = 0; row < rank; ++row) {
      Vector image(monomials_);
      image[row * (d_ - 1)] = 1;
      for (const Vector& factor : factors) image = times(factor, image);
      for (long k = 0; k < rank; ++k) nmod_mat_entry(matrix, row, k) = image[k * (d_ - 1)];
    }
    nmod_poly_t values;
    nmod_poly_t repeated;
    nmod_poly_init(values, field_.n);
    nmod_poly_init(repeated, field_.n);
    nmod_mat_charpoly(values, matrix);
    while (nmod_poly_get_coeff_ui(values, 0) == 0) nmod_poly_shift_right(values, values, 1);
    nmod_poly_derivative(repeated, values);
    nmod_poly_gcd(repeated, repeated, values);
    with_multiplicity = nmod_poly_degree(values);
    distinct = with_multiplicity - nmod_poly_degree(repeated);
    nmod_poly_clear(values);
    nmod_poly_clear(repeated);
    nmod_mat_clear(matrix);
  }

  long d_;
  long size_;
  long monomials_ = 1;
  std::vector<long> strides_;
  nmod_t field_{};
  Vector u_;
  Vector inverses_;
};

}  // namespace fermatml::points
