#include "fermat/counting/sums/bessel.hpp"

#include <algorithm>
#include <mutex>

#include "base/progress.hpp"
#include "base/threads.hpp"

namespace fermatml::counting {
namespace {

// With A = I_k(2x) and B = I_(k+1)(2x), x A' = k A + 2x B and x B' = 2x A - (k + 1) B (NIST Digital
// Library of Mathematical Functions, 10.29.2). So the products A^(p-j) B^j are closed under
// differentiation, and their counts c_j(t), for t = pk + j + 2i, satisfy
//   (i + j (k + 1)) c_j(t) = t ((p - j) c_(j+1)(t - 1) + j c_(j-1)(t - 1)).
// Only one parity of j occurs at each t, so a single row serves for both t - 1 and t.
template <class Take>
void for_each_count(long k, long p, long last, const Take& take) {
  std::vector<Integer> row(std::min(p, last) + 2);
  row[0] = factorial(p * k) / power(factorial(k), p);
  take(p * k, row[0]);
  for (long t = p * k + 1; t <= last; ++t) {
    const long excess = t - p * k;
    // A larger j is still zero, or too far from j = 0 to matter.
    for (long j = excess % 2; j <= std::min({p, excess, last - t}); j += 2) {
      mpz_ptr count = row[j].get_mpz_t();
      mpz_mul_ui(count, row[j + 1].get_mpz_t(), t * (p - j));
      if (j > 0) mpz_addmul_ui(count, row[j - 1].get_mpz_t(), t * j);
      mpz_divexact_ui(count, count, (excess - j) / 2 + j * (k + 1));
    }
    if (excess % 2 == 0) take(t, row[0]);
  }
}

}  // namespace

std::vector<Integer> bessel_power_counts(long exponent, long last) {
  std::vector<Integer> counts(last + 1);
  for_each_count(0, exponent, last, [&](long t, const Integer& count) { counts[t] = count; });
  return counts;
}

void bessel_term_counts(long k, long p, long last,
                        const std::function<void(long, const Integer&)>& take) {
  for_each_count(k, p, last, take);
}

std::vector<Integer> bessel_counts(long p, long last, const Context& context) {
  std::vector<Integer> counts(last + 1);
  // A lock for each count, so that threads seldom meet.
  std::vector<std::mutex> locks(last + 1);
  Progress progress(*context.channel, last / p + 1, "orbits");
  parallel_for(last / p + 1, context.jobs, [&](std::size_t k) {
    for_each_count(static_cast<long>(k), p, last, [&](long t, const Integer& count) {
      const std::lock_guard lock(locks[t]);
      mpz_addmul_ui(counts[t].get_mpz_t(), count.get_mpz_t(), k == 0 ? 1 : 2);
    });
    progress.step();
  });
  return counts;
}

}  // namespace fermatml::counting
