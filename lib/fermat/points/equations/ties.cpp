#include "fermat/points/equations/ties.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace fermatml::points {

Ties no_ties(long coordinates) {
  Ties ties;
  for (long i = 0; i < coordinates; ++i) ties.push_back({i});
  return ties;
}

Ties find_ties(const Problem& problem, const ComplexData& data) {
  Ties ties;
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

std::vector<long> sizes_of(const Ties& ties) {
  std::vector<long> sizes;
  sizes.reserve(ties.size());
  for (const auto& group : ties) sizes.push_back(std::ssize(group));
  return sizes;
}

}  // namespace fermatml::points
