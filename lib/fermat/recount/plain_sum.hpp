#pragma once

#include <vector>

#include "base/context.hpp"
#include "fermat/counting/planning/cost.hpp"
#include "numbers/exact.hpp"

// E_r as a plain double sum, for r = s q p with s dividing 6. It shares no code with sums/.
//
// E_r is the sum of G_alpha^p over alpha in Z[zeta_sq]. An alpha is a list of q sites of the plane
// Z[zeta_s], fixed up to a common shift, and G_alpha is the sum over the shifts of the product of
// the sites' series. Lists are taken sorted, and an orbit's size comes from its stabiliser.
namespace fermatml::counting {

struct Tower {
  /// 1, 2, 3 or 6.
  long s;
  /// A prime, or 1.
  long q;
  /// The prime that is split off first.
  long p;
};

/// The counts of E_r up to `last`.
std::vector<Integer> plain_counts(const Tower& tower, long last, const Context& context);

/// It is kImpossible if absurd.
Cost plain_cost(const Tower& tower, long last);

}  // namespace fermatml::counting
