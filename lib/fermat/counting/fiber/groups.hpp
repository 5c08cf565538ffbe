#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "base/context.hpp"
#include "fermat/problem.hpp"
#include "input/data.hpp"

namespace fermatml::counting {

/// The entries of the data that have one value, once the denominators are cleared.
struct EntryGroup {
  Integer value;
  /// In increasing order.
  std::vector<long> indices;
};
/// By decreasing absolute value, the negative one first.
using EntryGroups = std::vector<EntryGroup>;
EntryGroups entry_groups(const Data& u, const Context& context);

/// Some entries, up to equal ones: the places of groups in increasing order, each with a count > 0.
using Multiset = std::vector<std::pair<std::size_t, long>>;
long size_of(const Multiset& entries);

/// For k = 0..N, whether k >= 1 m-th roots of unity can sum to zero. They can exactly if k is a sum
/// of primes that divide m (T. Y. Lam and K. H. Leung, J. Algebra 224, 2000).
/// For unequal coefficients only k = 1 is ruled out.
std::vector<bool> vanishing_sizes(const Problem& problem);

}  // namespace fermatml::counting
