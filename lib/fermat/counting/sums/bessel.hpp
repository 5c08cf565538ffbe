#pragma once

#include <functional>
#include <vector>

#include "base/context.hpp"
#include "numbers/exact.hpp"

// For r = 2 the ring is Z, and G_k is the Bessel series I_k(2x). Its powers obey a short
// recurrence, so they need no products of series. Results are counts: k! times the coefficient of
// x^k, for k = 0..last.
namespace fermatml::counting {

/// I_0(2x)^exponent, which is E_2^exponent.
std::vector<Integer> bessel_power_counts(long exponent, long last);

/// Gives `take` each t up to `last` at which I_k(2x)^p has a count, in increasing order, and the
/// count.
void bessel_term_counts(long k, long p, long last,
                        const std::function<void(long t, const Integer& count)>& take);

/// E_2p for an odd prime p: the sum over all integers k of I_k(2x)^p.
std::vector<Integer> bessel_counts(long p, long last, const Context& context);

}  // namespace fermatml::counting
