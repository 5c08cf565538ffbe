#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "numbers/exact.hpp"

struct ip_sring;
struct spolyrec;

// Rings, polynomials and Groebner bases on libsingular. Its headers leak macros, so they stay
// behind this one. The kernel is not thread-safe: one thread of a process may use it.
namespace fermatml::kernel {

/// One exponent a variable.
using Monomial = std::vector<int>;

struct Term {
  /// In characteristic p, an integer between -p/2 and p/2.
  Rational coefficient;
  Monomial monomial;
};

/// Loads and starts libsingular, as the first ring does. Call it before forking, to pay for that
/// once.
void initialise();

class Polynomial;

/// A polynomial ring over Q or a prime field, in weighted reverse lexicographic order.
class Ring {
 public:
  /// No basis computed in the ring may pass the degree `largest_degree`.
  Ring(long characteristic, std::vector<int> weights, long largest_degree);

  long characteristic() const;
  const std::vector<int>& weights() const;
  long largest_degree() const;
  int variables() const { return static_cast<int>(weights().size()); }
  /// Counted from 0.
  Polynomial variable(int index, int exponent = 1) const;
  Polynomial constant(const Rational& value) const;
  ip_sring* raw() const;

 private:
  struct Shared;
  std::shared_ptr<const Shared> shared_;
};

class Polynomial {
 public:
  /// Takes ownership of `raw`, where null is zero.
  Polynomial(Ring ring, spolyrec* raw) : ring_(std::move(ring)), raw_(raw) {}
  Polynomial(const Polynomial& other);
  Polynomial(Polynomial&& other) noexcept;
  Polynomial& operator=(Polynomial other) noexcept;
  ~Polynomial();

  Polynomial& operator+=(Polynomial other);
  Polynomial& operator-=(Polynomial other);
  friend Polynomial operator+(Polynomial a, Polynomial b) { return std::move(a += std::move(b)); }
  friend Polynomial operator-(Polynomial a, Polynomial b) { return std::move(a -= std::move(b)); }
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator*(const Rational& a, const Polynomial& b);

  bool is_zero() const { return raw_ == nullptr; }
  /// The weighted degree of the leading term.
  long degree() const;
  /// Leading term first.
  std::vector<Term> terms() const;
  Polynomial substituted(int variable, const Polynomial& value) const;
  /// Divided by the largest power of the variable that divides it.
  Polynomial without_factor(int variable) const;
  /// The multiple with coprime integer coefficients over Q, and the monic one modulo p.
  Polynomial primitive() const;

  const Ring& ring() const { return ring_; }
  spolyrec* raw() const { return raw_; }

 private:
  Ring ring_;
  spolyrec* raw_;
};

/// No generator is zero. Quotients and minimal generators need homogeneous ones.
struct Ideal {
  Ring ring;
  std::vector<Polynomial> generators;

  void add(Polynomial generator);
  Ideal plus(Polynomial generator) const;
};

enum class Algorithm {
  /// Buchberger's (kStd).
  standard,
  /// Signature-based (kSba): faster where most pairs would reduce to zero.
  signature,
};

Ideal groebner_basis(const Ideal& ideal, Algorithm algorithm);

std::vector<Monomial> leading_monomials(const Ideal& basis);

/// Whether `other` lies in the ideal of which `basis` is a Groebner basis.
bool contains(const Ideal& basis, const Ideal& other);

/// The remainder of f, all of whose terms are reduced.
Polynomial normal_form(const Polynomial& f, const Ideal& basis);

/// I : f.
Ideal quotient(const Ideal& ideal, const Polynomial& f);
/// I : J.
Ideal quotient(const Ideal& ideal, const Ideal& by);

/// Rows a with sum a_i f_i = 0 that generate all such rows, for the generators f_i.
std::vector<std::vector<Polynomial>> syzygies(const Ideal& ideal);

/// A minimal set of generators of the same ideal.
Ideal minimal_generators(const Ideal& ideal);

}  // namespace fermatml::kernel
