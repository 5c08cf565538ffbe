#include "fermat/counting/polynomials.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "base/budget.hpp"
#include "base/progress.hpp"
#include "base/threads.hpp"
#include "fermat/counting/planning/choice.hpp"
#include "fermat/counting/planning/cost.hpp"

namespace fermatml::counting {
namespace {

using Coefficients = std::vector<Integer>;

/// The counts of log(E_r) / r. Those of the logarithm are integer polynomials in the counts of E_r,
/// which r divides, so these are integers too.
std::vector<Integer> scaled_logarithm(const std::vector<Integer>& counts, const Integer& r) {
  std::vector<Integer> result(counts.size());
  for (std::size_t k = 1; k < counts.size(); ++k) {
    result[k] = counts[k] / r;
    for (std::size_t j = 1; j < k; ++j)
      result[k] -= binomial(k - 1, j - 1) * result[j] * counts[k - j];
  }
  return result;
}

/// V as a polynomial in m: the last count of W = exp(x + m L), from W' = (1 + m L') W. This and
/// the logarithm are the recurrence of the exponential formula (R. P. Stanley, Enumerative
/// Combinatorics 2, section 5.1).
Coefficients tuples_in_m(const std::vector<Integer>& logarithm) {
  std::vector<Coefficients> counts{{1}};
  for (std::size_t k = 1; k < logarithm.size(); ++k) {
    Coefficients next = counts.back();
    next.resize(k / 2 + 1);
    // No single root vanishes, so L starts at x^2.
    for (std::size_t j = 2; j <= k; ++j) {
      const Integer factor = binomial(k - 1, j - 1) * logarithm[j];
      for (std::size_t i = 0; i < counts[k - j].size(); ++i)
        next[i + 1] += factor * counts[k - j][i];
    }
    counts.push_back(std::move(next));
  }
  return counts.back();
}

/// (d^N - V) / m - 1 = d + ... + d^n - (V - 1) / m, where V has the constant term 1.
Coefficients ml_degree_in_d(long n, const Coefficients& tuples) {
  Coefficients result(n + 1);
  for (std::size_t i = tuples.size() - 1; i > 0; --i) {
    // Horner's rule, with m = d - 1.
    for (long k = n; k > 0; --k) result[k] = result[k - 1] - result[k];
    result[0] = -result[0] - tuples[i];
  }
  for (long k = 1; k <= n; ++k) ++result[k];
  return result;
}

Primes primes_up_to(long bound) { return prime_factors(factorial(bound), bound); }

Primes subset(const Primes& primes, std::size_t members) {
  Primes result;
  for (std::size_t i = 0; i < primes.size(); ++i) {
    if ((members >> i & 1) != 0) result.push_back(primes[i]);
  }
  return result;
}

/// From here on there are 2^53 classes or more, which no memory holds.
constexpr long kHopelessN = 240;

Cost formula_cost(long n, const Context& context) {
  // The small primes decide the cost, so each choice of them is sampled, with some of the others.
  constexpr std::size_t kSmallPrimes = 7;
  const Primes primes = primes_up_to(n + 1);
  const std::size_t samples = std::size_t{1} << std::min(primes.size(), kSmallPrimes);
  const double classes = std::exp2(primes.size());
  const auto size = static_cast<double>(n);
  // The recurrences of a class have n^2 steps with a binomial, each with an inner loop of about n.
  constexpr double kStep = 500;
  constexpr double kInnerStep = 10;
  // A class has n coefficients of up to n log n digits, as numbers and twice as text.
  Cost cost{classes * size * size * (kStep + kInnerStep * size), classes * size * (128 + 4 * size)};
  for (std::size_t i = 0; i < samples; ++i) {
    // Bits that look random, from the golden ratio.
    const std::size_t others = i * 0x9e3779b97f4a7c15 >> 32 << kSmallPrimes;
    const Cost counts = choose_summation(subset(primes, others | i), n + 1, context.memory).cost;
    cost.operations += counts.operations * classes / static_cast<double>(samples);
    cost.job_bytes = std::max(cost.job_bytes, counts.bytes());
  }
  return cost;
}

/// The cost, if it is within the limits.
Cost admitted_cost(long n, const Context& context) {
  const Cost cost = formula_cost(std::min(n, kHopelessN), context);
  const Budget budget(context);
  const std::optional<Obstacle> obstacle = budget.obstacle(cost, cost.shared_bytes);
  if (!obstacle) return cost;
  const long reach =
      budget.reach(std::min(n, kHopelessN), [&](long less) { return formula_cost(less, context); });
  refuse("the formula for n = " + std::to_string(n), *obstacle,
         "It has a class for each set of primes up to n + 1. Formulas are in reach for n up to " +
             std::to_string(reach) + ", and the ML degree for a single d goes much further");
}

}  // namespace

Formula formula(long n, const Context& context) {
  const Cost cost = admitted_cost(n, context);
  const Primes primes = primes_up_to(n + 1);
  Formula result{product(primes), std::vector<Formula::Class>(std::size_t{1} << primes.size())};
  const unsigned jobs = fitted(context, cost).jobs;
  Context share;
  share.memory = context.memory / jobs;
  Progress progress(*context.channel, result.classes.size(), "classes");
  parallel_for(result.classes.size(), jobs, [&](std::size_t i) {
    const Primes factors = subset(primes, i);
    const Integer r = product(factors);
    const std::vector<Integer> counts = vanishing_counts(
        factors, n + 1, choose_summation(factors, n + 1, share.memory).summation, share);
    result.classes[i] = {r, ml_degree_in_d(n, tuples_in_m(scaled_logarithm(counts, r)))};
    progress.step();
  });
  std::sort(result.classes.begin(), result.classes.end(),
            [](const Formula::Class& a, const Formula::Class& b) { return a.r < b.r; });
  return result;
}

}  // namespace fermatml::counting
