#include "fermat/counting/fiber/ties.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "fermat/counting/arithmetic/radical.hpp"

namespace fermatml::counting {

Ties ties_of(const Data& u, const Context& context) {
  std::map<Rational, std::vector<long>> places;
  for (long i = 0; i < std::ssize(u); ++i) places[u[i]].push_back(i);
  Integer denominator = 1;
  for (const auto& entry : places) {
    denominator = lcm(denominator, entry.first.get_den());
    if (log2_of(denominator) * places.size() > static_cast<double>(context.memory)) {
      throw LimitExceeded(
          "the data over its common denominator is too long for the memory allowed; positive data "
          "and integers are in reach");
    }
  }
  Ties ties;
  for (auto& [value, indices] : places) {
    ties.push_back({value.get_num() * (denominator / value.get_den()), std::move(indices)});
  }
  std::sort(ties.begin(), ties.end(), [](const Tie& a, const Tie& b) {
    const int order = mpz_cmpabs(a.value.get_mpz_t(), b.value.get_mpz_t());
    return order != 0 ? order > 0 : a.value < b.value;
  });
  return ties;
}

long size_of(const Multiset& entries) {
  long size = 0;
  for (const auto& entry : entries) size += entry.second;
  return size;
}

std::vector<bool> vanishing_sizes(const Problem& problem) {
  const long last = problem.coordinates();
  std::vector<bool> sizes(last + 1);
  if (!problem.is_fermat()) {
    std::fill(sizes.begin() + 2, sizes.end(), true);
    return sizes;
  }
  for (const long p : prime_factors(problem.m(), last)) {
    sizes[p] = true;
    for (long k = p; k <= last; ++k) sizes[k] = sizes[k] || sizes[k - p];
  }
  return sizes;
}

}  // namespace fermatml::counting
