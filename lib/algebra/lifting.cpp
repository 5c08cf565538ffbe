#include "algebra/lifting.hpp"

#include <utility>

namespace fermatml {
namespace {

/// The fraction with this residue whose numerator and denominator are at most `bound`, if any.
std::optional<Rational> small_fraction(const Integer& residue, const Integer& modulus,
                                       const Integer& bound) {
  // Each remainder of Euclid's algorithm is its cofactor times the residue.
  Integer remainder = residue, previous = modulus, cofactor = 1, before = 0;
  while (remainder > bound) {
    const Integer quotient = previous / remainder;
    previous = std::exchange(remainder, Integer(previous - quotient * remainder));
    before = std::exchange(cofactor, Integer(before - quotient * cofactor));
  }
  if (abs(cofactor) > bound || gcd(cofactor, modulus) != 1) return std::nullopt;
  return Rational(remainder) / cofactor;
}

/// In pairs, so that no term is merged more than a few times.
kernel::Polynomial sum_of(std::vector<kernel::Polynomial> terms) {
  for (std::size_t step = 1; step < terms.size(); step *= 2) {
    for (std::size_t i = 0; i + step < terms.size(); i += 2 * step) {
      terms[i] += std::move(terms[i + step]);
    }
  }
  return std::move(terms[0]);
}

}  // namespace

bool GeneratorImages::add(const kernel::Ideal& images) {
  const std::vector<kernel::Monomial> leading = kernel::leading_monomials(images);
  if (modulus_ == 1) leading_ = leading;
  if (leading != leading_) return false;
  residues_.resize(leading_.size());

  // This is 1 modulo p, and 0 modulo the primes before it.
  const Integer p = images.ring.characteristic();
  Integer unit;
  mpz_invert(unit.get_mpz_t(), modulus_.get_mpz_t(), p.get_mpz_t());
  unit *= modulus_;
  modulus_ *= p;
  for (std::size_t i = 0; i < residues_.size(); ++i) {
    for (auto& [monomial, residue] : residues_[i]) residue *= 1 - unit;
    for (kernel::Term& term : images.generators[i].primitive().terms()) {
      residues_[i][std::move(term.monomial)] += unit * term.coefficient.get_num();
    }
    for (auto& [monomial, residue] : residues_[i]) {
      mpz_mod(residue.get_mpz_t(), residue.get_mpz_t(), modulus_.get_mpz_t());
    }
  }
  return true;
}

std::optional<kernel::Ideal> GeneratorImages::guess(const kernel::Ring& ring) const {
  const Integer bound = sqrt(modulus_ / 2);
  kernel::Ideal ideal{ring, {}};
  for (const auto& residues : residues_) {
    std::vector<kernel::Polynomial> terms;
    for (const auto& [monomial, residue] : residues) {
      const std::optional<Rational> coefficient = small_fraction(residue, modulus_, bound);
      if (!coefficient) return std::nullopt;
      kernel::Polynomial& term = terms.emplace_back(ring.constant(*coefficient));
      for (int v = 0; v < ring.variables(); ++v) {
        if (monomial[v] > 0) term = term * ring.variable(v, monomial[v]);
      }
    }
    ideal.add(sum_of(std::move(terms)).primitive());
  }
  return ideal;
}

}  // namespace fermatml
