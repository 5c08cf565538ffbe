#pragma once

#include <vector>

#include "numbers/exact.hpp"

namespace fermatml::counting {

/// Distinct primes in increasing order. Their product is called r.
using Primes = std::vector<long>;

/// The primes up to `bound` that divide m >= 1. A larger prime takes part in no vanishing sum of
/// `bound` or fewer roots of unity (H. B. Mann, On linear relations between roots of unity,
/// Mathematika 12, 1965), so m is never factored in full.
Primes prime_factors(const Integer& m, long bound);

Integer product(const Primes& primes);

/// The logarithm to base 2 of x >= 1, for estimates.
double log2_of(const Integer& x);

}  // namespace fermatml::counting
