#include "fermat/points/equations/ties.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

namespace fermatml::points {

TiedGroups no_ties(long coordinates) {
  TiedGroups ties;
  for (long i = 0; i < coordinates; ++i) ties.push_back({i});
  return ties;
}

TiedGroups find_ties(const Problem& problem, const ComplexData& data) {
  TiedGroups ties;
  std::map<std::tuple<Rational, Rational, Integer>, std::size_t> places;
  for (long i = 0; i < problem.coordinates(); ++i) {
    const auto [place, fresh] =
        places.try_emplace({data[i].re, data[i].im, problem.coefficient(i)}, ties.size());
    if (fresh) ties.emplace_back();
    ties[place->second].push_back(i);
  }
  std::ranges::stable_sort(ties, {}, [](const auto& group) { return group.size(); });
  return ties;
}

std::vector<long> sizes_of(const TiedGroups& ties) {
  std::vector<long> sizes;
  sizes.reserve(ties.size());
  for (const auto& group : ties) sizes.push_back(std::ssize(group));
  return sizes;
}

std::vector<int> slots_of(const TiedGroups& ties, const Tuples& tuples, const Counts& counts) {
  std::vector<int> slots(std::accumulate(counts.begin(), counts.end(), 0L));
  for (std::size_t g = 0; g < ties.size(); ++g) {
    auto coordinate = ties[g].begin();
    for (int i = tuples.groups()[g].first; i < tuples.groups()[g].end; ++i) {
      for (long k = 0; k < counts[i]; ++k) slots[*coordinate++] = i;
    }
  }
  return slots;
}

}  // namespace fermatml::points
