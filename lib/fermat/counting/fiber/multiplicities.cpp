#include "fermat/counting/fiber/multiplicities.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.hpp"

namespace fermatml::counting {
namespace {

/// What a step of bookkeeping costs, in visits of a tuple.
constexpr double kBookkeeping = 8;

/// Whether the sum of weight * base^k is zero, for distinct positive bases and nonzero weights.
bool power_sum_vanishes(const std::map<Integer, Integer>& weights, const Integer& k) {
  if (weights.size() < 2) return weights.empty();
  // k may be huge, but a sum that is not zero modulo some prime is not zero.
  Integer prime = power(2, 62);
  for (int trial = 0; trial < 8; ++trial) {
    mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
    Integer sum, term;
    for (const auto& [base, weight] : weights) {
      mpz_powm(term.get_mpz_t(), base.get_mpz_t(), k.get_mpz_t(), prime.get_mpz_t());
      sum += weight * term;
    }
    if (sum % prime != 0) return false;
  }
  constexpr double kMostBits = 1e8;
  if (log2_of(k) + std::log2(log2_of(weights.rbegin()->first)) > std::log2(kMostBits)) {
    throw LimitExceeded(
        "the fiber over this data needs its d-th powers in full; up to 10^8 bits are in reach");
  }
  Integer sum;
  for (const auto& [base, weight] : weights) sum += weight * power(base, k.get_ui());
  return sum == 0;
}

/// Steps to the next counts up to those of `entries`; false after the last.
bool next_part(std::vector<long>& counts, const Multiset& entries) {
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i]++ < entries[i].second) return true;
    counts[i] = 0;
  }
  return false;
}

}  // namespace

Multiplicities::Multiplicities(const Problem& problem, const Ties& ties,
                               std::vector<Integer> vanishing, Effort& effort)
    : m_(problem.m()),
      primes_(prime_factors(m_, problem.coordinates())),
      ties_(ties),
      vanishing_(std::move(vanishing)),
      effort_(effort) {}

void Multiplicities::foresee(const std::vector<Multiset>& supports) const {
  const Rule rule{2, 3};
  double visits = 0;
  for (const Multiset& support : supports) {
    const Multiset entries = nonzero(support);
    if (entries.empty() || hopeless(entries, rule)) continue;
    const Integer coset = coset_size(entries, m_, rule);
    if (coset == 1) continue;
    double parts = coset == m_ ? 0 : kBookkeeping;
    for (const auto& entry : entries) parts *= static_cast<double>(entry.second + 1);
    effort_.expect(visits += parts + Relations::visits(entries, coset.get_d()));
  }
}

// Multiplicity - 1 is the number of orders from 2 on that the point reaches.
Integer Multiplicities::excess(const Multiset& support) {
  const Multiset entries = nonzero(support);
  const long zeros = size_of(support) - size_of(entries);
  const Integer own_pairs = paired(entries);
  Integer pairs = own_pairs * vanishing_[zeros];
  const auto reaching = [&](long order) {
    // Only relation 0 sees the zero entries. Mostly the others alone force pairs, which meet it.
    if (zeros > 0 && solutions(entries, m_, {2, order}) == own_pairs) return pairs;
    return solutions(support, m_, {0, order});
  };

  Integer total = vanishing_[size_of(support)];
  Integer tuples = reaching(3);
  const Integer highest = tuples == 0 ? 0 : highest_order(support);
  for (long order = 3; order <= highest; ++order) {
    if (order > 3) tuples = reaching(order);
    if (tuples == pairs) {
      total += (highest - order + 1) * pairs;
      break;
    }
    total += tuples;
  }
  if (total % m_ != 0) throw Failure("internal error: a count of multiple points fails its check");
  return total / m_;
}

Multiset Multiplicities::nonzero(Multiset entries) const {
  if (ties_[entries.back().first].value == 0) entries.pop_back();
  return entries;
}

bool Multiplicities::hopeless(const Multiset& entries, Rule rule) const {
  if (rule.first == 0 && vanishing_[size_of(entries)] == 0) return true;
  // Relation 2 is a closed polygon with sides u_i^2, of which the first is the longest.
  Integer sides;
  for (const auto& [tie, count] : entries) sides += count * ties_[tie].value * ties_[tie].value;
  const Integer& first = ties_[entries[0].first].value;
  return 2 * first * first > sides;
}

// A rational relation among s roots of unity holds on each coset of the r-th roots by itself, for r
// the product of the primes up to s (Mann, as cited in radical.hpp). Relation k is one among the
// (k-1)-th powers, so it holds on each coset of the (k-1)r-th roots.
//
// Large primes p drop out too. Unless a relation holds on each of the p cosets that make up one,
// its sums on them are equal and not zero. With s < 2p terms, 2p - s of those sums are then single
// terms, which have one absolute value. And if relation 2 holds on each, none has a single nonzero
// entry, so that relation 0 needs 2p entries, less one for each zero, to occupy them all.
Integer Multiplicities::coset_size(const Multiset& entries, const Integer& roots, Rule rule) const {
  const long all = size_of(entries);
  long zeros = 0;
  long alike = 0;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const Integer& value = ties_[entries[i].first].value;
    const bool opposite = i > 0 && ties_[entries[i - 1].first].value == -value;
    long& most = value == 0 ? zeros : alike;
    most = std::max(most, entries[i].second + (opposite ? entries[i - 1].second : 0));
  }
  Integer size = 1;
  for (long k = 3; k < rule.end; ++k) size = lcm(size, k - 1);
  for (const long p : primes_) {
    if (p <= all && (all + zeros >= 2 * p || alike >= 2 * p - (all - zeros))) size *= p;
  }
  return gcd(size, roots);
}

Integer Multiplicities::solutions(const Multiset& entries, const Integer& roots, Rule rule) {
  if (entries.empty()) return 1;
  if (hopeless(entries, rule)) return 0;
  std::tuple key(rule.first, rule.end, entries, roots);
  if (const auto place = known_.find(key); place != known_.end()) return place->second;
  const Integer coset = coset_size(entries, roots, rule);
  Integer result = coset == 1       ? Integer(0)
                   : coset == roots ? solutions_by_listing(entries, roots, rule)
                                    : solutions_by_cosets(entries, roots, coset, rule);
  // What is known only saves time, so it may be forgotten.
  constexpr std::size_t kMostKnown = 1 << 19;
  if (known_.size() == kMostKnown) known_.clear();
  known_.emplace(std::move(key), result);
  return result;
}

Integer Multiplicities::solutions_by_listing(const Multiset& entries, const Integer& roots,
                                             Rule rule) {
  effort_.spend(kBookkeeping + Relations::visits(entries, roots.get_d()));
  effort_.hold_bytes(roots.get_d() * (32 + 8 * (rule.end + ties_.size())));
  std::vector<long> powers;
  for (long k = rule.first; k < rule.end; ++k) {
    if ((k - 1) % m_ != 0) powers.push_back(k);
  }
  return relations_
      .try_emplace({rule.first, rule.end, roots.get_si()}, ties_, roots.get_si(), std::move(powers))
      .first->second.solutions(entries, effort_);
}

// If A generates the solutions in one coset, W = A^cosets generates all. Miller's recurrence, as in
// sums/tuples.cpp, follows from A W' = cosets A' W, for the derivative by the first tie's variable.
Integer Multiplicities::solutions_by_cosets(const Multiset& entries, const Integer& roots,
                                            const Integer& coset, Rule rule) {
  const Integer cosets = roots / coset;
  Integer total;
  for (std::vector<long> counts(entries.size()); next_part(counts, entries);) {
    effort_.spend(kBookkeeping);
    Multiset part, rest;
    for (std::size_t i = 0; i < counts.size(); ++i) {
      const auto [tie, count] = entries[i];
      if (counts[i] > 0) part.emplace_back(tie, counts[i]);
      if (counts[i] < count) rest.emplace_back(tie, count - counts[i]);
    }
    // Most parts have no solution, and the shorter one shows that sooner.
    if (size_of(rest) < size_of(part) && solutions(rest, roots, rule) == 0) continue;
    Integer term = solutions(part, coset, rule);
    if (term == 0) continue;
    for (std::size_t i = 0; i < counts.size(); ++i) term *= binomial(entries[i].second, counts[i]);
    total += ((cosets + 1) * counts[0] - entries[0].second) * term * solutions(rest, roots, rule);
  }
  return total / entries[0].second;
}

// The tuples that meet every relation. By Vandermonde's determinant, the u_i with one value of
// u_i / z_i must sum to zero, so they are pairs a, -a with the roots z, -z.
Integer Multiplicities::paired(const Multiset& entries) {
  if (entries.size() % 2 == 1 || (!entries.empty() && m_ % 2 == 1)) return 0;
  for (std::size_t i = 0; i < entries.size(); i += 2) {
    const auto [tie, count] = entries[i];
    const auto [other, others] = entries[i + 1];
    if (count != others || ties_[tie].value != -ties_[other].value) return 0;
  }
  Integer result = 1;
  for (std::size_t i = 0; i < entries.size(); i += 2) {
    // The power m of the sum of x^k / k!^2, again by Miller's recurrence.
    for (long n = std::ssize(rearrangements_); n <= entries[i].second; ++n) {
      effort_.spend(kBookkeeping * n);
      Integer sum;
      for (long k = 1; k <= n; ++k) {
        sum += ((m_ + 1) * k - n) * power(binomial(n, k), 2) * rearrangements_[n - k];
      }
      rearrangements_.emplace_back(sum / n);
    }
    result *= rearrangements_[entries[i].second];
  }
  return result;
}

// The first k > 1 that is 1 modulo m and has a nonzero coefficient, which is the same for all the
// points of a support. The same sum is -m|u| for k = 1, so by Vandermonde's determinant in the
// u_i^m one of the next N is not zero.
Integer Multiplicities::highest_order(const Multiset& support) {
  std::vector<long> inside(ties_.size());
  for (const auto& [tie, count] : support) inside[tie] = count;
  for (Integer k = m_ + 1;; k += m_) {
    effort_.spend(kBookkeeping * ties_.size() * (1 + log2_of(k) / 16));
    std::map<Integer, Integer> weights;
    for (std::size_t i = 0; i < ties_.size(); ++i) {
      const int sign = k % 2 == 1 ? sgn(ties_[i].value) : ties_[i].value != 0;
      weights[abs(ties_[i].value)] +=
          sign * (inside[i] - m_ * (std::ssize(ties_[i].indices) - inside[i]));
    }
    std::erase_if(weights, [](const auto& entry) { return entry.second == 0; });
    if (!power_sum_vanishes(weights, k)) return k;
  }
}

}  // namespace fermatml::counting
