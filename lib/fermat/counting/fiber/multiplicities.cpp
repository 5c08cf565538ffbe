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
bool power_sum_vanishes(const std::map<Integer, Integer>& weights, const Integer& k,
                        const Meter& meter) {
  if (weights.size() < 2) return weights.empty();
  // k may be huge, but a sum that is not zero modulo some prime is not zero.
  constexpr std::size_t kTrials = 8;
  for (const modular::Word prime : modular::fourier_primes(kTrials)) {
    const modular::PrimeField field(prime);
    // By Fermat's little theorem. It stays positive, in case the prime divides a base.
    const modular::Word exponent = mpz_fdiv_ui(k.get_mpz_t(), prime - 1) + (prime - 1);
    modular::Word sum = 0;
    for (const auto& [base, weight] : weights) {
      sum = field.add(sum,
                      field.multiply(field.from(weight), field.power(field.from(base), exponent)));
    }
    if (sum != 0) return false;
  }
  const double bits = std::exp2(log2_of(k)) * log2_of(weights.rbegin()->first);
  meter.expect(bits, Cap{1e8, "bits in a power of the data", Cap::fixed});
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

Multiplicities::Multiplicities(const Problem& problem, const EntryGroups& groups,
                               std::vector<Integer> vanishing, Meter& meter)
    : m_(problem.m()),
      primes_(prime_factors(m_, problem.coordinates())),
      groups_(groups),
      vanishing_(std::move(vanishing)),
      meter_(meter) {}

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
    visits += parts + Relations::visits(entries, coset.get_d());
    meter_.expect(visit_cost(visits));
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
  if (groups_[entries.back().first].value == 0) entries.pop_back();
  return entries;
}

bool Multiplicities::hopeless(const Multiset& entries, Rule rule) const {
  if (rule.first == 0 && vanishing_[size_of(entries)] == 0) return true;
  // Relation 2 is a closed polygon with sides u_i^2, of which the first is the longest.
  Integer sides;
  for (const auto& [group, count] : entries)
    sides += count * groups_[group].value * groups_[group].value;
  const Integer& first = groups_[entries[0].first].value;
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
    const Integer& value = groups_[entries[i].first].value;
    const bool opposite = i > 0 && groups_[entries[i - 1].first].value == -value;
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
  meter_.spend(visit_cost(kBookkeeping + Relations::visits(entries, roots.get_d())));
  // The hashes of each root, for each relation and each value of the data.
  meter_.expect({0, roots.get_d() * (32 + 8 * (rule.end + groups_.size()))});
  std::vector<long> powers;
  for (long k = rule.first; k < rule.end; ++k) {
    if ((k - 1) % m_ != 0) powers.push_back(k);
  }
  return relations_
      .try_emplace({rule.first, rule.end, roots.get_si()}, groups_, roots.get_si(),
                   std::move(powers))
      .first->second.solutions(entries, meter_);
}

// If A generates the solutions in one coset, W = A^cosets generates all. Miller's recurrence, as in
// sums/tuples.cpp, follows from A W' = cosets A' W, for the derivative by the first group's
// variable.
Integer Multiplicities::solutions_by_cosets(const Multiset& entries, const Integer& roots,
                                            const Integer& coset, Rule rule) {
  const Integer cosets = roots / coset;
  Integer total;
  for (std::vector<long> counts(entries.size()); next_part(counts, entries);) {
    meter_.spend(visit_cost(kBookkeeping));
    Multiset part, rest;
    for (std::size_t i = 0; i < counts.size(); ++i) {
      const auto [group, count] = entries[i];
      if (counts[i] > 0) part.emplace_back(group, counts[i]);
      if (counts[i] < count) rest.emplace_back(group, count - counts[i]);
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
    const auto [group, count] = entries[i];
    const auto [other, others] = entries[i + 1];
    if (count != others || groups_[group].value != -groups_[other].value) return 0;
  }
  Integer result = 1;
  for (std::size_t i = 0; i < entries.size(); i += 2) {
    // The power m of the sum of x^k / k!^2, again by Miller's recurrence.
    for (long n = std::ssize(rearrangements_); n <= entries[i].second; ++n) {
      meter_.spend(visit_cost(kBookkeeping * n));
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
  std::vector<long> inside(groups_.size());
  for (const auto& [group, count] : support) inside[group] = count;
  for (Integer k = m_ + 1;; k += m_) {
    meter_.spend(visit_cost(kBookkeeping * groups_.size() * (1 + log2_of(k) / 16)));
    std::map<Integer, Integer> weights;
    for (std::size_t i = 0; i < groups_.size(); ++i) {
      const int sign = k % 2 == 1 ? sgn(groups_[i].value) : groups_[i].value != 0;
      weights[abs(groups_[i].value)] +=
          sign * (inside[i] - m_ * (std::ssize(groups_[i].indices) - inside[i]));
    }
    std::erase_if(weights, [](const auto& entry) { return entry.second == 0; });
    if (!power_sum_vanishes(weights, k, meter_)) return k;
  }
}

}  // namespace fermatml::counting
