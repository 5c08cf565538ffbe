#pragma once

#include <vector>

#include "algebra/kernel.hpp"

// Private to this folder. The code that links libsingular is a part of its own, which the first
// ring loads. These are its operations; kernel.hpp describes them.
namespace fermatml::kernel {

class Backend {
 public:
  virtual ~Backend() = default;

  virtual ip_sring* make_ring(long characteristic, const std::vector<int>& weights,
                              long largest_degree) const = 0;
  virtual void release(ip_sring* ring) const = 0;
  virtual Polynomial variable(const Ring& ring, int index, int exponent) const = 0;
  virtual Polynomial constant(const Ring& ring, const Rational& value) const = 0;

  virtual spolyrec* copy(const Polynomial& f) const = 0;
  virtual void release(spolyrec* f, const Ring& ring) const = 0;
  /// These two use up their arguments.
  virtual spolyrec* sum(spolyrec* f, spolyrec* g, const Ring& ring) const = 0;
  virtual spolyrec* negative(spolyrec* f, const Ring& ring) const = 0;
  virtual Polynomial product(const Polynomial& f, const Polynomial& g) const = 0;
  virtual long degree(const Polynomial& f) const = 0;
  virtual std::vector<Term> terms(const Polynomial& f) const = 0;
  virtual Polynomial substituted(const Polynomial& f, int variable,
                                 const Polynomial& value) const = 0;
  virtual Polynomial without_factor(const Polynomial& f, int variable) const = 0;
  virtual Polynomial primitive(const Polynomial& f) const = 0;

  virtual Ideal groebner_basis(const Ideal& ideal, Algorithm algorithm) const = 0;
  virtual std::vector<Monomial> leading_monomials(const Ideal& basis) const = 0;
  virtual Polynomial normal_form(const Polynomial& f, const Ideal& basis) const = 0;
  virtual Ideal quotient(const Ideal& ideal, const Ideal& by) const = 0;
  virtual bool contains(const Ideal& basis, const Ideal& other) const = 0;
  virtual std::vector<std::vector<Polynomial>> syzygies(const Ideal& ideal) const = 0;
  virtual Ideal minimal_generators(const Ideal& ideal) const = 0;
};

}  // namespace fermatml::kernel

/// Starts libsingular. The result is never destroyed.
extern "C" const fermatml::kernel::Backend* fermatml_start_kernel();
