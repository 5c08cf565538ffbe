#include "algebra/lifting.hpp"

#include <utility>

#include "numbers/modular/remainders.hpp"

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
  if (primes_.empty()) leading_ = leading;
  if (leading != leading_) return false;
  residues_.resize(leading_.size());
  primes_.push_back(images.ring.characteristic());
  for (std::size_t i = 0; i < residues_.size(); ++i) {
    for (kernel::Term& term : images.generators[i].primitive().terms()) {
      std::vector<modular::Word>& residues = residues_[i][std::move(term.monomial)];
      residues.resize(primes_.size());
      residues.back() = mpz_fdiv_ui(term.coefficient.get_num_mpz_t(), primes_.back());
    }
    // A term that an image lacks is zero there.
    for (auto& [monomial, residues] : residues_[i]) residues.resize(primes_.size());
  }
  return true;
}

std::optional<kernel::Ideal> GeneratorImages::guess(const kernel::Ring& ring) const {
  const modular::ChineseRemainders remainders(primes_);
  const Integer bound = sqrt(remainders.modulus() / 2);
  kernel::Ideal ideal{ring, {}};
  for (const auto& generator : residues_) {
    std::vector<kernel::Polynomial> terms;
    for (const auto& [monomial, residues] : generator) {
      const std::optional<Rational> coefficient =
          small_fraction(remainders.combine(residues), remainders.modulus(), bound);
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
