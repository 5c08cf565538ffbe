#include "walks.hpp"

#include <random>
#include <unordered_set>

namespace fermatml::testing {
namespace {

/// From the constant term up: x^m - 1, divided by Phi_k for the other divisors k of m.
std::vector<long> cyclotomic(long m) {
  std::vector<long> rest(m + 1);
  rest[0] = -1;
  rest[m] = 1;
  for (long k = 1; k < m; ++k) {
    if (m % k != 0) continue;
    const std::vector<long> divisor = cyclotomic(k);
    std::vector<long> quotient(rest.size() - divisor.size() + 1);
    for (std::size_t i = quotient.size(); i-- > 0;) {
      quotient[i] = rest[i + divisor.size() - 1];
      for (std::size_t j = 0; j < divisor.size(); ++j) rest[i + j] -= quotient[i] * divisor[j];
    }
    rest = quotient;
  }
  return rest;
}

}  // namespace

Walks::Walks(long m) : roots_(m) {
  const std::vector<long> phi = cyclotomic(m);
  const long degree = std::ssize(phi) - 1;
  std::mt19937_64 random(m);
  for (long k = 0; k < degree; ++k) roots_[k] = random();
  for (long k = degree; k < m; ++k) {
    for (long j = 0; j < degree; ++j) roots_[k] -= phi[j] * roots_[k - degree + j];
  }
  layers_[0][0] = 1;
}

const Walks::Layer& Walks::layer(long length) {
  if (!layers_.contains(length)) {
    Layer next;
    for (const auto& [sum, count] : layer(length - 1)) {
      for (const Sum root : roots_) next[sum + root] += count;
    }
    layers_[length] = std::move(next);
  }
  return layers_[length];
}

Integer Walks::tuples(Sum sum, long length) {
  const Layer& second = layer(length - length / 2);
  Integer total;
  for (const auto& [start, count] : layer(length / 2)) {
    if (const auto end = second.find(sum - start); end != second.end())
      total += count * end->second;
  }
  return total;
}

std::vector<Integer> Walks::vanishing(long last) {
  // Every root starts equally many of them.
  std::vector<Integer> counts{1};
  for (long k = 1; k <= last; ++k) counts.emplace_back(roots_.size() * tuples(-roots_[0], k - 1));
  return counts;
}

std::vector<Integer> counts_by_cosets(std::vector<long> primes, long last) {
  if (primes.size() == 1) return Walks(primes[0]).vanishing(last);
  const long p = primes.back();
  primes.pop_back();
  long rest = 1;
  for (const long q : primes) rest *= q;

  std::vector<Integer> total = shuffle_power(counts_by_cosets(primes, last), p);
  Walks walks(rest);
  std::unordered_set<Walks::Sum> seen{0};
  for (long distance = 1; p * distance <= last; ++distance) {
    for (const auto& entry : walks.layer(distance)) {
      if (!seen.insert(entry.first).second) continue;
      std::vector<Integer> counts(last + 1);
      for (long k = distance; k <= last - (p - 1) * distance; ++k) {
        counts[k] = walks.tuples(entry.first, k);
      }
      counts = shuffle_power(counts, p);
      for (long k = 0; k <= last; ++k) total[k] += counts[k];
    }
  }
  return total;
}

std::vector<Integer> shuffle(const std::vector<Integer>& a, const std::vector<Integer>& b) {
  std::vector<Integer> result(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; a[i] != 0 && i + j < a.size(); ++j) {
      if (b[j] != 0) result[i + j] += binomial(i + j, i) * a[i] * b[j];
    }
  }
  return result;
}

std::vector<Integer> shuffle_power(const std::vector<Integer>& a, long exponent) {
  std::vector<Integer> result = a;
  for (long k = 1; k < exponent; ++k) result = shuffle(result, a);
  return result;
}

Integer ml_degree_from(const std::vector<Integer>& counts, long n, const Integer& d) {
  Integer tuples;
  for (long k = 0; k <= n + 1; ++k) tuples += binomial(n + 1, k) * counts[k];
  return (power(d, n + 1) - tuples) / (d - 1) - 1;
}

}  // namespace fermatml::testing
