#pragma once

#include <cstddef>
#include <vector>

#include "numbers/exact.hpp"
#include "numbers/modular/prime_field.hpp"

namespace fermatml::modular {

/// Exact below 2^64: from version 6.2 GMP uses the Baillie-PSW test, which no composite there
/// passes.
bool is_prime(const Integer& p);

/// The primes up to `bound` that divide m >= 1, in increasing order.
std::vector<long> prime_factors(const Integer& m, long bound);
inline std::vector<long> prime_factors(long m) { return prime_factors(m, m); }

/// Euler's phi.
long totient(long m);

/// A Fourier prime lies between 2^59 and 2^60, which is the most that NTL takes.
inline constexpr int kFourierPrimeBits = 59;

/// The largest primes below 2^60 that are 1 modulo 2^32, and so fit for fast Fourier transforms.
std::vector<Word> fourier_primes(std::size_t count);

}  // namespace fermatml::modular
