#pragma once

// Private to this folder. libsingular's headers come last, because of their macros.

#include "algebra/backend.hpp"

#include <Singular/libsingular.h>

namespace fermatml::kernel {

class Libsingular final : public Backend {
 public:
  ip_sring* make_ring(long characteristic, const std::vector<int>& weights,
                      long largest_degree) const override;
  void release(ip_sring* raw) const override;
  Polynomial variable(const Ring& owner, int index, int exponent) const override;
  Polynomial constant(const Ring& owner, const Rational& value) const override;

  spolyrec* copy(const Polynomial& f) const override;
  void release(spolyrec* f, const Ring& owner) const override;
  spolyrec* sum(spolyrec* f, spolyrec* g, const Ring& owner) const override;
  spolyrec* negative(spolyrec* f, const Ring& owner) const override;
  Polynomial product(const Polynomial& f, const Polynomial& g) const override;
  long degree(const Polynomial& f) const override;
  std::vector<Term> terms(const Polynomial& f) const override;
  Polynomial substituted(const Polynomial& f, int variable, const Polynomial& value) const override;
  Polynomial without_factor(const Polynomial& f, int variable) const override;
  Polynomial primitive(const Polynomial& f) const override;

  Ideal groebner_basis(const Ideal& source, Algorithm algorithm) const override;
  std::vector<Monomial> leading_monomials(const Ideal& basis) const override;
  Polynomial normal_form(const Polynomial& f, const Ideal& basis) const override;
  Ideal quotient(const Ideal& source, const Ideal& by) const override;
  bool contains(const Ideal& basis, const Ideal& other) const override;
  std::vector<std::vector<Polynomial>> syzygies(const Ideal& source) const override;
  Ideal minimal_generators(const Ideal& source) const override;
};

/// Throws Failure if the kernel has reported an error or a warning since the last check.
void check_reports();

}  // namespace fermatml::kernel
