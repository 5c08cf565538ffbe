#include "fermat/counting/fiber/groups.hpp"

#include <algorithm>
#include <map>

#include "base/budget.hpp"
#include "fermat/counting/arithmetic/radical.hpp"

namespace fermatml::counting {

EntryGroups entry_groups(const Data& u, const Context& context) {
  std::map<Rational, std::vector<long>> places;
  for (long i = 0; i < std::ssize(u); ++i) places[u[i]].push_back(i);
  const Budget budget(context);
  Integer denominator = 1;
  for (const auto& entry : places) {
    denominator = lcm(denominator, entry.first.get_den());
    // Each value gets about the length of the denominator. They may take an eighth of the memory.
    if (const auto obstacle = budget.obstacle(Cost{0, log2_of(denominator) * places.size()})) {
      refuse("this data over its common denominator", *obstacle,
             "Positive data and integers are in reach");
    }
  }
  EntryGroups groups;
  for (auto& [value, indices] : places) {
    groups.push_back({value.get_num() * (denominator / value.get_den()), std::move(indices)});
  }
  std::sort(groups.begin(), groups.end(), [](const EntryGroup& a, const EntryGroup& b) {
    const int order = mpz_cmpabs(a.value.get_mpz_t(), b.value.get_mpz_t());
    return order != 0 ? order > 0 : a.value < b.value;
  });
  return groups;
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
