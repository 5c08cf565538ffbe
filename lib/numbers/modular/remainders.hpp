#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "numbers/modular/prime_field.hpp"

namespace fermatml::modular {

/// The Chinese remainder theorem on a tree of products. With M the product of the primes, x is the
/// sum over p of (x / (M / p) modulo p) * M / p, modulo M. FLINT has one too, but takes longer to
/// load than a small count takes in all.
class ChineseRemainders {
 public:
  /// For one or more distinct primes.
  explicit ChineseRemainders(const std::vector<Word>& primes);

  /// M.
  const Integer& modulus() const { return layers_.back()[0]; }
  /// The integer from 0 to M - 1 with these least residues, one for each prime.
  Integer combine(std::span<const Word> residues) const;

 private:
  std::vector<Word> primes_;
  /// 1 / (M / p) modulo each p.
  std::vector<Word> scales_;
  /// The primes, the products of their pairs, and so on up to M.
  std::vector<std::vector<Integer>> layers_;
};

/// Finds `count` integers in 0..bound from their images in the fields of enough Fourier primes, on
/// the context's threads. One prime is spare: if the images are not those of such integers, this
/// throws Failure, but for a chance of 2^-59.
std::vector<Integer> from_remainders(
    std::size_t count, const Integer& bound, const Context& context,
    const std::function<std::vector<Word>(const PrimeField&)>& images);

}  // namespace fermatml::modular
