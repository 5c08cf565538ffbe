#pragma once

#include <vector>

#include "numbers/exact.hpp"
#include "numbers/modular/primes.hpp"

namespace fermatml::counting {

/// Distinct primes in increasing order. Their product is called r. For sums of N roots they are
/// prime_factors(m, N): a larger prime takes part in no vanishing sum of N or fewer roots of unity
/// (H. B. Mann, On linear relations between roots of unity, Mathematika 12, 1965), so m is never
/// factored in full.
using Primes = std::vector<long>;
using modular::prime_factors;

Integer product(const Primes& primes);

/// The logarithm to base 2 of x >= 1, for estimates.
double log2_of(const Integer& x);

}  // namespace fermatml::counting
