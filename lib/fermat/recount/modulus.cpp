#include "fermat/recount/modulus.hpp"

#include <flint/fmpz.h>
#include <flint/nmod_vec.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <span>

#include "base/error.hpp"
#include "base/threads.hpp"

namespace fermatml::counting {
namespace {

/// The primes are the first ones above 2^62.
constexpr int kPrimeBits = 62;

/// For each row of `table`, which has a remainder for each of the primes, the least integer >= 0
/// with those remainders.
std::vector<Integer> chinese_remainders(const std::vector<unsigned long>& primes,
                                        std::span<const unsigned long> table, unsigned jobs) {
  fmpz_comb_t tree;
  fmpz_comb_init(tree, primes.data(), std::ssize(primes));
  const std::unique_ptr<fmpz_comb_struct, void (*)(fmpz_comb_struct*)> owner(tree, fmpz_comb_clear);

  std::vector<Integer> values(table.size() / primes.size());
  const std::size_t shares = std::min<std::size_t>(jobs, values.size());
  parallel_for(shares, jobs, [&](std::size_t share) {
    fmpz_comb_temp_t scratch;
    fmpz_comb_temp_init(scratch, tree);
    fmpz_t value;
    fmpz_init(value);
    for (std::size_t k = share; k < values.size(); k += shares) {
      fmpz_multi_CRT_ui(value, &table[k * primes.size()], tree, scratch, 0);
      fmpz_get_mpz(values[k].get_mpz_t(), value);
    }
    fmpz_clear(value);
    fmpz_comb_temp_clear(scratch);
  });
  return values;
}

}  // namespace

Modulus::Modulus(unsigned long prime, long last) : factorials_(last + 1, 1), inverses_(last + 1) {
  nmod_init(&prime_, prime);
  for (long k = 1; k <= last; ++k) factorials_[k] = product(factorials_[k - 1], k);
  inverses_[last] = n_invmod(factorials_[last], prime);
  for (long k = last; k > 0; --k) inverses_[k - 1] = product(inverses_[k], k);
}

void Modulus::product(Residues& result, const unsigned long* a, const unsigned long* b) const {
  const long length = std::ssize(result);
  if (length == 1) {
    result[0] = product(a[0], b[0]);
  } else {
    _nmod_poly_mullow(result.data(), a, length, b, length, length, prime_);
  }
}

void Modulus::power(Residues& result, const unsigned long* base, long exponent) const {
  if (exponent == 1) {
    std::copy_n(base, result.size(), result.begin());
  } else if (result.size() == 1) {
    result[0] = power(base[0], exponent);
  } else {
    _nmod_poly_pow_trunc(result.data(), base, exponent, std::ssize(result), prime_);
  }
}

void Modulus::power_by_logarithm(Residues& result, const unsigned long* base,
                                 unsigned long exponent) const {
  const long length = std::ssize(result);
  Residues logarithm(length);
  _nmod_poly_log_series(logarithm.data(), base, length, length, prime_);
  _nmod_vec_scalar_mul_nmod(logarithm.data(), logarithm.data(), length, exponent, prime_);
  _nmod_poly_exp_series(result.data(), logarithm.data(), length, length, prime_);
}

double Modulus::product_operations(double length) {
  // FLINT 2.9 packs a series into an integer, so that GMP's Toom and Fourier ranges show here. The
  // factors are fitted to that. Later versions are faster on long series.
  return 10 +
         std::min(20 * length + 3 * std::pow(length, 1.75), 40 * length * std::log2(2 * length));
}

std::vector<Integer> from_images(std::size_t count, double bits, long last, const Context& context,
                                 const std::function<Residues(const Modulus&)>& image) {
  // One bit more allows for the rounding of `bits`.
  const long most_bits = static_cast<long>(bits) + 2;
  std::vector<unsigned long> primes(most_bits / kPrimeBits + 2);
  unsigned long prime = 1UL << kPrimeBits;
  for (unsigned long& next : primes) next = prime = n_nextprime(prime, 1);

  Residues table(count * primes.size());
  parallel_for(primes.size(), context.jobs, [&](std::size_t i) {
    const Residues residues = image(Modulus(primes[i], last));
    for (std::size_t k = 0; k < count; ++k) table[k * primes.size() + i] = residues[k];
  });
  std::vector<Integer> values = chinese_remainders(primes, table, context.jobs);
  for (const Integer& value : values) {
    if (bit_length(value) > most_bits) {
      throw Failure("internal error: a recount fails its check modulo a prime");
    }
  }
  return values;
}

Cost images_cost(double count, double bits, double last, double image_operations) {
  // As in remainders_cost, with FLINT's proved primes and its tree.
  constexpr double kFindPrime = 1e4;
  constexpr double kFactorial = 15;
  constexpr double kTree = 8;
  const double primes = bits / kPrimeBits + 2;
  const double combine = std::log2(primes) * integer_product_operations(bits, bits) / 3;
  return {primes * (kFindPrime + kFactorial * last + image_operations) + (count + kTree) * combine,
          16 * count * primes + 256 * primes, 256 * last};
}

void for_each_prime(long bound, const std::function<void(long)>& visit) {
  n_primes_t sieve;
  n_primes_init(sieve);
  const std::unique_ptr<n_primes_struct, void (*)(n_primes_struct*)> owner(sieve, n_primes_clear);
  for (long p = 0; (p = static_cast<long>(n_primes_next(sieve))) <= bound;) visit(p);
}

}  // namespace fermatml::counting
