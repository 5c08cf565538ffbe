#pragma once

#include <map>
#include <optional>
#include <vector>

#include "algebra/kernel.hpp"
#include "numbers/modular/prime_field.hpp"

namespace fermatml {

/// Guesses polynomials over Q from their images modulo primes, by the Chinese remainder theorem and
/// rational reconstruction (P. S. Wang, A p-adic algorithm for univariate partial fractions, SYMSAC
/// 1981). A guess has the given images, each made monic. The caller must prove the rest.
class GeneratorImages {
 public:
  /// Takes the images modulo one more prime. Returns false, and is of no further use, if their
  /// leading monomials are not those of the earlier ones.
  bool add(const kernel::Ideal& images);

  /// After one prime or more. Nothing if those so far are seen to be too few.
  std::optional<kernel::Ideal> guess(const kernel::Ring& ring) const;

 private:
  std::vector<modular::Word> primes_;
  std::vector<kernel::Monomial> leading_;
  /// For each generator and monomial, the coefficient modulo each prime.
  std::vector<std::map<kernel::Monomial, std::vector<modular::Word>>> residues_;
};

}  // namespace fermatml
