#include "fermat/counting/sums/tuples.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/threads.hpp"
#include "fermat/counting/sums/bessel.hpp"
#include "fermat/counting/sums/orbits.hpp"
#include "numbers/modular/remainders.hpp"

namespace fermatml::counting {
namespace {

/// A run of terms t_j = t_(j-1) a_j / b_j, relative to the term before it: the last term is
/// numerator / denominator, and the sum of all is sum / denominator.
struct Run {
  Integer numerator;
  Integer denominator;
  Integer sum;
};

// Each p-th root appears j times in N! / (j!^p (N - pj)!) tuples. Halving the range of j keeps the
// factors of each product equal in size (B. Haible and T. Papanikolaou, Fast multiprecision
// evaluation of series of rational numbers, ANTS III, 1998).
Run split_sum(long p, long coordinates, long first, long last) {
  if (first == last) {
    const Integer falling = binomial(coordinates - p * (first - 1), p) * factorial(p);
    return {falling, power(first, p), falling};
  }
  const long middle = first + (last - first) / 2;
  const Run low = split_sum(p, coordinates, first, middle);
  const Run high = split_sum(p, coordinates, middle + 1, last);
  return {low.numerator * high.numerator, low.denominator * high.denominator,
          low.sum * high.denominator + low.numerator * high.sum};
}

std::vector<Integer> by_splitting(const Column& column, const Context& context) {
  const long p = column.primes[0];
  std::vector<Integer> values(column.last - column.first + 1, 1);
  parallel_for(values.size(), context.jobs, [&](std::size_t i) {
    const long coordinates = column.first + static_cast<long>(i);
    if (coordinates < p) return;
    const Run run = split_sum(p, coordinates, 1, coordinates / p);
    Integer remainder;
    mpz_tdiv_qr(values[i].get_mpz_t(), remainder.get_mpz_t(), run.sum.get_mpz_t(),
                run.denominator.get_mpz_t());
    if (remainder != 0) throw Failure("internal error: a sum of multinomials is not an integer");
    ++values[i];
  });
  return values;
}

/// From C(n, k) to C(n, k + 1).
void next_binomial(Integer& choices, long n, long k) {
  choices *= n - k;
  mpz_divexact_ui(choices.get_mpz_t(), choices.get_mpz_t(), k + 1);
}

// W = E^k satisfies E W' = k E' W (J. C. P. Miller's recurrence: Knuth, The Art of Computer
// Programming 2, section 4.7). On the counts that reads
//   w_n = sum over j = 1..n of (k C(n-1, j-1) - C(n-1, j)) e_j w_(n-j),
// and with C(n-1, j-1) = C(n, j) j / n the huge k is needed just once for each n.
std::vector<Integer> power_counts(const std::vector<Integer>& counts, const Integer& exponent,
                                  Channel& channel) {
  const long last = std::ssize(counts) - 1;
  std::vector<Integer> result(last + 1);
  result[0] = 1;
  Integer choices, term, plain, weighted;
  for (long n = 1; n <= last; ++n) {
    choices = 1;
    plain = weighted = 0;
    for (long j = 1; j <= n; ++j) {
      next_binomial(choices, n, j - 1);
      if (counts[j] == 0 || result[n - j] == 0) continue;
      term = choices * counts[j];
      term *= result[n - j];
      plain += term;
      mpz_addmul_ui(weighted.get_mpz_t(), term.get_mpz_t(), j);
    }
    mpz_divexact_ui(weighted.get_mpz_t(), weighted.get_mpz_t(), n);
    result[n] = (exponent + 1) * weighted - plain;
    channel.progress(n, last, "coefficients");
  }
  return result;
}

/// From the counts of the tuples that have no zero entry.
std::vector<Integer> with_zeros(const Column& column, const std::vector<Integer>& nonzero,
                                const Context& context) {
  std::vector<Integer> values(column.last - column.first + 1);
  parallel_for(values.size(), context.jobs, [&](std::size_t i) {
    const long coordinates = column.first + static_cast<long>(i);
    Integer choices = 1;
    for (long j = 0; j <= coordinates; ++j) {
      mpz_addmul(values[i].get_mpz_t(), choices.get_mpz_t(), nonzero[j].get_mpz_t());
      next_binomial(choices, coordinates, j);
    }
  });
  return values;
}

WordSeries modular_image(const Column& column, const std::vector<Integer>& counts,
                         const Integer& exponent, const PrimeField& field) {
  const Factorials factorials(field, column.last);
  const bool prime = column.primes.size() == 1;
  const long stride = prime ? column.primes[0] : 1;
  const WordSeries base =
      prime ? prime_series(stride, {}, column.last / stride + 1, field, factorials)
            : factorials.series(field, counts);

  // Modulo a prime P, E^P = E(x^P), which is 1 as far as it is needed.
  const Word reduced = mpz_fdiv_ui(exponent.get_mpz_t(), field.modulus());
  SeriesRing ring(field);
  WordSeries nonzero;
  ring.power(nonzero, base, reduced == 0 ? field.modulus() : reduced);

  WordSeries image(column.last - column.first + 1);
  if (std::ssize(image) < kFewValues * stride) {
    for (long n = column.first; n <= column.last; ++n) {
      Word& sum = image[n - column.first];
      for (long i = 0; i * stride <= n; ++i) {
        sum = field.add(sum, field.multiply(nonzero[i], factorials.inverse[n - i * stride]));
      }
    }
  } else {
    WordSeries all(column.last + 1);
    for (std::size_t i = 0; i < nonzero.size(); ++i) all[i * stride] = nonzero[i];
    ring.multiply(all, factorials.inverse);
    std::copy(all.begin() + column.first, all.end(), image.begin());
  }
  for (long n = column.first; n <= column.last; ++n) {
    image[n - column.first] = field.multiply(image[n - column.first], factorials.direct[n]);
  }
  return image;
}

}  // namespace

bool needs_counts(Route route, const Primes& primes) {
  return route == Route::recurrence || (route == Route::modular && primes.size() != 1);
}

std::vector<Integer> count_tuples(const Column& column, Route route,
                                  const std::vector<Integer>& counts, const Context& context) {
  const std::size_t size = column.last - column.first + 1;
  if (route == Route::trivial) return std::vector<Integer>(size, 1);
  if (route == Route::splitting) return by_splitting(column, context);
  const Integer exponent = column.m / product(column.primes);
  if (route == Route::bessel) {
    return with_zeros(column, bessel_power_counts(exponent.get_si(), column.last), context);
  }
  if (route == Route::recurrence) {
    if (exponent == 1) return with_zeros(column, counts, context);
    return with_zeros(column, power_counts(counts, exponent, *context.channel), context);
  }
  // The other entries of a vanishing tuple determine its last.
  return modular::from_remainders(
      size, power(column.m + 1, column.last - 1), context,
      [&](const PrimeField& field) { return modular_image(column, counts, exponent, field); });
}

}  // namespace fermatml::counting
