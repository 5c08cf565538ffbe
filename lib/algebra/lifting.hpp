#pragma once

#include <map>
#include <optional>
#include <vector>

#include "algebra/kernel.hpp"

namespace fermatml {

/// Guesses polynomials over Q from their images modulo primes, by the Chinese remainder theorem and
/// rational reconstruction (P. S. Wang, A p-adic algorithm for univariate partial fractions, SYMSAC
/// 1981). A guess has the given images, each made monic. The caller must prove the rest.
class GeneratorImages {
 public:
  /// Takes the images modulo one more prime. Returns false, and is of no further use, if their
  /// leading monomials are not those of the earlier ones.
  bool add(const kernel::Ideal& images);

  /// Nothing if the primes so far are seen to be too few.
  std::optional<kernel::Ideal> guess(const kernel::Ring& ring) const;

 private:
  Integer modulus_ = 1;
  std::vector<kernel::Monomial> leading_;
  std::vector<std::map<kernel::Monomial, Integer>> residues_;
};

}  // namespace fermatml
