#include "fermat/field.hpp"

#include <algorithm>
#include <string>

#include "base/error.hpp"
#include "fermat/radicals.hpp"
#include "fermat/reduction.hpp"
#include "input/parse.hpp"
#include "numbers/modular/primes.hpp"

namespace fermatml {
namespace {

using modular::is_prime;

bool divides_degrees(const Problem& problem, long p) {
  return problem.d() % p == 0 || problem.m() % p == 0;
}

long order(long p, long m) {
  long f = 1;
  for (long x = p % m; x != 1 % m; x = x * (p % m) % m) ++f;
  return f;
}

}  // namespace

long parse_characteristic(std::string_view text) {
  const Integer p = parse_integer("characteristic", text);
  const bool in_range = p >= 0 && p <= kLargestCharacteristic;
  if (!in_range || (p != 0 && !is_prime(p))) {
    throw BadInput("characteristic must be 0 or a prime up to " +
                   std::to_string(kLargestCharacteristic) + ", not " + abbreviate(p.get_str()) +
                   (in_range && p > 1 ? ", which is composite" : ""));
  }
  return p.get_si();
}

bool divides_a_coefficient(const Problem& problem, long p) {
  return p != 0 && std::any_of(problem.coefficients().begin(), problem.coefficients().end(),
                               [&](const Integer& c) { return c % p == 0; });
}

void require_nonzero_coefficients(const Problem& problem, long p) {
  if (!divides_a_coefficient(problem, p)) return;
  throw BadInput("characteristic " + std::to_string(p) + " divides a coefficient for " +
                 problem.describe() + "; it must be 0, or a prime that divides none");
}

void require_fermat(const Problem& problem, const std::string& what) {
  if (problem.is_fermat()) return;
  throw BadInput(what + " needs equal coefficients, not " +
                 abbreviate(join(problem.coefficients(), ",")) +
                 ". Strategies 1 to 4 and 8 take any");
}

void require_admissible(const Problem& problem, long p) {
  require_nonzero_coefficients(problem, p);
  if (p == 0 || (p > problem.coordinates() && !divides_degrees(problem, p))) return;
  const std::string fault = p <= problem.coordinates() ? "is at most n + 1" : "divides d(d - 1)";
  throw BadInput("characteristic " + std::to_string(p) + " " + fault + " for " +
                 problem.describe() + "; it must be 0, or a prime greater than " +
                 std::to_string(problem.coordinates()) + " that does not divide d(d - 1)");
}

bool proved_good(const Problem& problem, long p) {
  // Far beyond any degree that the kernel takes; the order is found by stepping.
  constexpr long kLargestOrder = 1000000;
  if (p == 0) return true;
  if (p <= problem.coordinates() || divides_degrees(problem, p)) return false;
  if (problem.m() > kLargestOrder || divides_a_coefficient(problem, p)) return false;
  const long m = problem.m().get_si();
  // f divides phi(m), so this is the bound with its f-th root taken.
  const long exponent = modular::totient(m) / order(p, m);
  if (!problem.is_fermat())
    return good_by_norms(problem, p, exponent) || good_by_listing(problem, p);
  // N^31 exceeds every characteristic.
  return exponent < 31 && p > power(problem.coordinates(), exponent);
}

long good_characteristic(const Problem& problem) {
  // The kernel multiplies faster below 2^15. Primes of the largest order have positive density,
  // so a short search from each start finds one.
  // Listing takes only primes that are 1 modulo m, which lie further apart.
  const bool listed = !problem.is_fermat() && problem.m() <= kLargestListedOrder;
  const long window = 2000 + (listed ? 400 * problem.m().get_si() : 0);
  for (const long start : {32003L, kLargestCharacteristic}) {
    for (long p = start; p > std::max(start - window, 2L); p -= 2) {
      if (is_prime(p) && proved_good(problem, p)) return p;
    }
  }
  return 0;
}

Field Field::choose(const Problem& problem, std::optional<long> requested) {
  if (requested.value_or(0) == 0) return {good_characteristic(problem), std::nullopt};
  require_admissible(problem, *requested);
  if (proved_good(problem, *requested)) return {*requested, std::nullopt};
  return {*requested, good_characteristic(problem)};
}

void Field::unlucky(const Problem& problem) const {
  throw BadInput("characteristic " + std::to_string(characteristic) + " is unlucky for " +
                 problem.describe() + ": a degree modulo " + std::to_string(characteristic) +
                 " differs from the degree in characteristic " + std::to_string(check.value_or(0)) +
                 ", which is proved good. Use that one, or leave the characteristic out");
}

std::string Field::untested_by_journal() const {
  return "the journal's values hold over Q and were not computed again, so this run does not show "
         "that characteristic " +
         std::to_string(characteristic) + " is lucky";
}

Data reduce(const Data& u, long p) {
  if (p == 0) return u;
  const Integer modulus = p;
  Data reduced;
  for (const Rational& entry : u) {
    Integer residue;
    if (mpz_invert(residue.get_mpz_t(), entry.get_den_mpz_t(), modulus.get_mpz_t()) == 0) {
      throw BadInput("data: the characteristic " + std::to_string(p) +
                     " divides the denominator of " + abbreviate(entry.get_str()));
    }
    residue *= entry.get_num();
    reduced.emplace_back(mpz_fdiv_ui(residue.get_mpz_t(), p));
  }
  if (sum(reduced) == 0) {
    throw BadInput("data must not be all zeros, as it is modulo " + std::to_string(p));
  }
  return reduced;
}

Data generic_data(const Problem& problem, long p, std::uint64_t seed) {
  // Over Q every digit of the data multiplies the size of a basis's coefficients.
  constexpr long kLargestOverQ = 100;
  if (p != 0 && p <= problem.coordinates()) {
    throw BadInput("characteristic " + std::to_string(p) +
                   " is too small for random data; it must be 0 or greater than n + 1 = " +
                   std::to_string(problem.coordinates()));
  }
  return random_data(problem.coordinates(), seed,
                     p == 0 ? kLargestOverQ : (p - 1) / problem.coordinates());
}

}  // namespace fermatml
