#include "fermat/counting/diagonal/signed_counts.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/budget.hpp"
#include "base/progress.hpp"
#include "base/threads.hpp"
#include "fermat/counting/planning/orbit_cost.hpp"
#include "fermat/counting/sums/bessel.hpp"
#include "fermat/counting/sums/orbits.hpp"
#include "numbers/modular/remainders.hpp"

// Such a pair of tuples is a vanishing sum of 2r-th roots of unity. So these counts refine those of
// E_2r by the excess i - j of the one sign over the other.
namespace fermatml::counting {
namespace {

/// The term I_k(2x)^p of E_2p has the excess pk. Its count includes the places of the signs.
std::vector<Integer> by_bessel(long p, long plus, long minus, const Context& context) {
  std::vector<Integer> counts((plus + 1) * (minus + 1));
  Progress progress(*context.channel, plus / p + 1, "orbits");
  parallel_for(plus / p + 1, context.jobs, [&](std::size_t k) {
    const long excess = p * static_cast<long>(k);
    const long last = excess + 2 * std::min(minus, plus - excess);
    Integer places = 1;
    bessel_term_counts(static_cast<long>(k), p, last, [&](long t, const Integer& count) {
      const long j = (t - excess) / 2;
      const long i = j + excess;
      if (j > 0) places = places * (t * (t - 1)) / (i * j);
      Integer& cell = counts[i * (minus + 1) + j];
      mpz_divexact(cell.get_mpz_t(), count.get_mpz_t(), places.get_mpz_t());
      if (i <= minus && i != j) counts[j * (minus + 1) + i] = cell;
    });
    progress.step();
  });
  return counts;
}

/// Twice as many roots of unity as this tell the excesses of one length apart.
long period_for(long plus) { return static_cast<long>(std::bit_ceil(static_cast<Word>(plus) + 1)); }

/// A discrete Fourier transform in z, where a tuple weighs z^excess. The values at z, 1 / z and -z
/// determine each other, so a quarter of the circle is enough.
WordSeries signed_image(const Recipe& recipe, long plus, long minus, const PrimeField& field) {
  const long period = period_for(plus);
  const WordSeries z = field.roots_of_unity(2 * period);
  WordSeries image((plus + 1) * (minus + 1));
  for (long k = 0; 2 * k <= period; ++k) {
    const WordSeries series = signed_series(recipe, plus + minus, field, z[k]);
    const bool end = k == 0 || 2 * k == period;
    const Word share = field.inverse(field.from(static_cast<Word>(end ? 2 * period : period)));
    for (long i = 0; i <= plus; ++i) {
      for (long j = 0; j <= minus; ++j) {
        const long turn = k * std::abs(i - j) % (2 * period);
        const Word cosine = field.add(z[turn], z[(2 * period - turn) % (2 * period)]);
        Word& cell = image[i * (minus + 1) + j];
        cell = field.add(cell, field.multiply(series[i + j], field.multiply(cosine, share)));
      }
    }
  }
  const Factorials factorials(field, plus);
  for (long i = 0; i <= plus; ++i) {
    for (long j = 0; j <= minus; ++j) {
      Word& cell = image[i * (minus + 1) + j];
      cell = field.multiply(cell, field.multiply(factorials.direct[i], factorials.direct[j]));
    }
  }
  return image;
}

Primes with_two(Primes primes) {
  primes.insert(primes.begin(), 2);
  return primes;
}

}  // namespace

std::vector<Integer> signed_counts(const Primes& primes, long plus, long minus,
                                   const Context& context) {
  if (primes.size() == 1) {
    return by_bessel(primes[0], plus, minus,
                     fitted(context, signed_counts_cost(primes, plus, minus)));
  }
  const Recipe recipe = make_recipe(with_two(primes), plus + minus, context, Negation::forbidden);
  return modular::from_remainders(
      (plus + 1) * (minus + 1), power(product(primes), plus + minus), fitted(context, recipe.cost),
      [&](const PrimeField& field) { return signed_image(recipe, plus, minus, field); });
}

Cost signed_counts_cost(const Primes& primes, long plus, long minus) {
  const double cells = (plus + 1.0) * (minus + 1.0);
  const double bits = (plus + minus) * log2_of(product(primes));
  if (primes.size() == 1) {
    // A count takes a row of the Bessel recurrence, each step of it some calls into GMP.
    constexpr double kCalls = 50;
    const double step =
        std::min<double>(primes[0], minus + 1) * (kCalls + bits / 32 * kFieldProduct);
    return {cells / primes[0] * (step + integer_product_operations(bits, plus + minus)),
            cells * (16 + bits / 16 / primes[0])};
  }
  // Without the symmetry of the signs there are twice as many orbits.
  const double values = period_for(plus) / 2.0 + 1;
  const Cost orbits = orbit_cost(with_two(primes), plus + minus, values);
  return orbits + orbits +
         remainders_cost(cells, bits, 5 * values * cells * kFieldProduct, cells, 0);
}

}  // namespace fermatml::counting
