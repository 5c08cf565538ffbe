#pragma once

#include <vector>

#include "base/context.hpp"
#include "numbers/exact.hpp"

namespace fermatml::counting {

/// MLdeg F_{n,d} for one n and every d.
struct Formula {
  struct Class {
    /// The class is that of the d with gcd(d - 1, modulus) = r.
    Integer r;
    /// Of a polynomial in d of degree n, from the constant term up.
    std::vector<Integer> coefficients;
  };
  /// The product of the primes up to n + 1.
  Integer modulus;
  /// One for each divisor of the modulus, in increasing order.
  std::vector<Class> classes;
};

/// For n >= 2. Estimates its cost first, and throws LimitExceeded if that is too high.
Formula formula(long n, const Context& context);

}  // namespace fermatml::counting
