#pragma once

#include <vector>

#include "model/context.hpp"
#include "model/number.hpp"

namespace fermatml::counting {

/// The counts of E_6p up to `last`, for a prime p >= 5. On the hexagonal lattice Z[zeta_6] every
/// G_alpha follows from G_0 by additions, so the only products are those in the sum of G_alpha^p.
std::vector<Integer> hexagonal_counts(long p, long last, const Context& context);

}  // namespace fermatml::counting
