#pragma once

#include <vector>

#include "base/context.hpp"
#include "fermat/counting/arithmetic/series.hpp"
#include "numbers/exact.hpp"

namespace fermatml::counting {

/// The counts of E_6p up to `last`, for a prime p >= 5. On the hexagonal lattice Z[zeta_6] every
/// G_alpha follows from G_0 by additions, so the only products are those in the sum of G_alpha^p.
std::vector<Integer> hexagonal_counts(long p, long last, const Context& context);

/// G_alpha / x^t for alpha = t - j + j zeta_6, by t = 0..radius and then by j = 0..t/2. `origin`
/// has the counts of G_0, and each series has 2t terms fewer, which must leave one.
std::vector<WordSeries> hexagonal_series(const std::vector<Integer>& origin, long radius,
                                         const PrimeField& field);

}  // namespace fermatml::counting
