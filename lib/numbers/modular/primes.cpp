#include "numbers/modular/primes.hpp"

#include "base/error.hpp"

namespace fermatml::modular {
namespace {

/// The first `count` Fourier primes, given some of the first.
std::vector<Word> extended(std::vector<Word> primes, std::size_t count) {
  constexpr Word kStep = Word{1} << 32;
  constexpr Word kLeast = Word{1} << kFourierPrimeBits;
  for (Word candidate = (primes.empty() ? 2 * kLeast + 1 : primes.back()) - kStep;
       primes.size() < count; candidate -= kStep) {
    if (candidate < kLeast) {
      throw LimitExceeded("there are too few Fourier primes for numbers of over 10^8 digits");
    }
    if (is_prime(candidate)) primes.push_back(candidate);
  }
  primes.resize(count);
  return primes;
}

}  // namespace

bool is_prime(const Integer& p) {
  // Up to this many rounds, GMP does the Baillie-PSW test alone.
  constexpr int kRounds = 24;
  return p > 1 && mpz_probab_prime_p(p.get_mpz_t(), kRounds) != 0;
}

std::vector<long> prime_factors(const Integer& m, long bound) {
  std::vector<long> primes;
  Integer rest = m;
  // Candidates are 2, 3 and the numbers prime to 6. A composite one cannot divide the rest.
  for (long p = 2; p <= bound && rest > 1; p += p == 2 ? 1 : p % 6 == 1 ? 4 : 2) {
    if (rest.fits_slong_p()) {
      const long small = rest.get_si();
      if (small / p < p) {
        if (small <= bound) primes.push_back(small);
        break;
      }
      if (small % p != 0) continue;
    } else if (mpz_divisible_ui_p(rest.get_mpz_t(), p) == 0) {
      continue;
    }
    primes.push_back(p);
    mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), Integer(p).get_mpz_t());
  }
  return primes;
}

long totient(long m) {
  long result = m;
  for (const long p : prime_factors(m)) result -= result / p;
  return result;
}

std::vector<Word> fourier_primes(std::size_t count) {
  // A table of small counts asks for these again and again, and would spend a tenth of its time so.
  constexpr std::size_t kFew = 12;
  static const std::vector<Word> first = extended({}, kFew);
  return extended(first, count);
}

}  // namespace fermatml::modular
