#pragma once

#include <vector>

#include "base/context.hpp"
#include "fermat/counting/arithmetic/radical.hpp"

// E_r for r = s p q ..., where s is 2, 3 or 6 and p < q are the next primes. It is the recursion of
// sums/recipe.hpp, with its lowest levels, where nearly all the work lies, done in coordinates:
//
//   Z[zeta_s]     tiling.hpp   G_alpha from closed forms, or a recurrence
//   Z[zeta_sp]    atlas.hpp    orbits by a normal form, and G_alpha as a sum over vertices
//   Z[zeta_spq]   shifts.hpp   G_alpha as a sum over Z[zeta_sp]
//
// A recipe adds any further primes. Both sums share their products (product_sums.hpp), and find
// each G_alpha modulo no more primes than its own size needs (exact_series.hpp).
namespace fermatml::counting {

/// The product of those of 2 and 3 that are among the primes.
long tiling_order(const Primes& primes);

/// Whether r has that form, and the coordinates are sure to fit their words.
bool clusters_apply(const Primes& primes, long last);

/// The counts of E_r up to `last`. Throws LimitExceeded if it outgrows `context.memory`.
std::vector<Integer> cluster_counts(const Primes& primes, long last, const Context& context);

}  // namespace fermatml::counting
