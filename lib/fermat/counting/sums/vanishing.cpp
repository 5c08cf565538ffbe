#include "fermat/counting/sums/vanishing.hpp"

#include "base/error.hpp"
#include "fermat/counting/clusters.hpp"
#include "fermat/counting/sums/bessel.hpp"
#include "fermat/counting/sums/hexagonal.hpp"
#include "fermat/counting/sums/orbits.hpp"

namespace fermatml::counting {
namespace {

/// A vanishing tuple of p-th roots has each of them equally often: (pj)! / j!^p for j times.
/// That is the irreducibility of 1 + x + ... + x^(p-1) (Gauss).
std::vector<Integer> multinomial_counts(const Primes& primes, long last) {
  std::vector<Integer> counts(last + 1);
  counts[0] = 1;
  if (primes.empty()) return counts;
  const long p = primes[0];
  for (long k = p; k <= last; k += p) {
    counts[k] = counts[k - p] * (binomial(k, p) * factorial(p));
    mpz_divexact(counts[k].get_mpz_t(), counts[k].get_mpz_t(), power(k / p, p).get_mpz_t());
  }
  return counts;
}

}  // namespace

std::vector<Integer> vanishing_counts(const Primes& primes, long last, Summation summation,
                                      const Context& context) {
  std::vector<Integer> counts =
      summation == Summation::multinomial ? multinomial_counts(primes, last)
      : summation == Summation::bessel    ? bessel_counts(primes.back(), last, context)
      : summation == Summation::hexagonal ? hexagonal_counts(primes.back(), last, context)
      : summation == Summation::clusters  ? cluster_counts(primes, last, context)
                                          : orbit_counts(primes, last, context);
  // Rotation by a root moves every tuple but the empty one.
  const Integer r = product(primes);
  for (long k = 1; k <= last; ++k) {
    if (mpz_divisible_p(counts[k].get_mpz_t(), r.get_mpz_t()) == 0) {
      throw Failure("internal error: a count of vanishing sums is not a multiple of r");
    }
  }
  return counts;
}

}  // namespace fermatml::counting
