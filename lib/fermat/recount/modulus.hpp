#pragma once

#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#include <cstddef>
#include <functional>
#include <vector>

#include "base/context.hpp"
#include "fermat/counting/planning/cost.hpp"
#include "numbers/exact.hpp"

// The recount's arithmetic. It is FLINT's throughout, where the first count has its own and NTL's.
namespace fermatml::counting {

/// Numbers, or the first coefficients of a series, modulo a prime.
using Residues = std::vector<unsigned long>;

class Modulus {
 public:
  /// With the factorials up to `last`, which is below the prime.
  Modulus(unsigned long prime, long last);

  unsigned long residue(const Integer& x) const { return mpz_fdiv_ui(x.get_mpz_t(), prime_.n); }
  unsigned long factorial(long k) const { return factorials_[k]; }
  unsigned long inverse_factorial(long k) const { return inverses_[k]; }
  unsigned long sum(unsigned long a, unsigned long b) const { return nmod_add(a, b, prime_); }
  unsigned long product(unsigned long a, unsigned long b) const { return nmod_mul(a, b, prime_); }
  void add_product(unsigned long& to, unsigned long a, unsigned long b) const {
    to = sum(to, product(a, b));
  }
  unsigned long power(unsigned long a, long exponent) const {
    return nmod_pow_ui(a, exponent, prime_);
  }

  // Series are cut to the length that `result` has. The arguments are others, and no shorter.

  void product(Residues& result, const unsigned long* a, const unsigned long* b) const;
  /// For an exponent >= 1.
  void power(Residues& result, const unsigned long* base, long exponent) const;
  /// exp(exponent * log(base)), for a base with the constant term 1.
  void power_by_logarithm(Residues& result, const unsigned long* base,
                          unsigned long exponent) const;

  static double product_operations(double length);

 private:
  nmod_t prime_{};
  Residues factorials_;
  Residues inverses_;
};

/// Finds `count` integers of at most `bits` bits from their images modulo enough primes, each with
/// the factorials up to `last`. One prime is spare, and this throws Failure if it disagrees.
std::vector<Integer> from_images(std::size_t count, double bits, long last, const Context& context,
                                 const std::function<Residues(const Modulus&)>& image);
Cost images_cost(double count, double bits, double last, double image_operations);

/// In increasing order, up to `bound`.
void for_each_prime(long bound, const std::function<void(long)>& visit);

}  // namespace fermatml::counting
