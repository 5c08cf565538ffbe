#pragma once

#include <vector>

#include "base/context.hpp"
#include "fermat/counting/arithmetic/radical.hpp"

// The number V of N-tuples, each entry zero or an m-th root of unity, that sum to zero. The m-th
// roots fall into m / r cosets of the r-th roots, and in a short vanishing sum each coset vanishes
// by itself (Mann, as cited in radical.hpp). So V = N! [x^N] exp(x) E_r^(m/r). Each route returns V
// for N = first..last.
namespace fermatml::counting {

struct Column {
  long first;
  long last;
  Integer m;
  /// Those of m, up to `last`.
  Primes primes;
};

enum class Route {
  /// r = 1: only the zero tuple.
  trivial,
  /// m is prime: one hypergeometric sum for each N.
  splitting,
  /// r = 2 and m < 2^20: a power of a Bessel series.
  bessel,
  /// A recurrence on integers, which suits small N and huge m.
  recurrence,
  /// Series modulo many primes, which suits large N.
  modular,
};

/// On the modular route, a product with exp(x) costs about as much as this many of its coefficients
/// found one by one.
inline constexpr long kFewValues = 32;

/// Whether the route reads the vanishing counts. For a prime r, E_r is known term by term.
bool needs_counts(Route route, const Primes& primes);

/// The route must apply. `counts` are those of E_r up to column.last, if the route needs them.
std::vector<Integer> count_tuples(const Column& column, Route route,
                                  const std::vector<Integer>& counts, const Context& context);

}  // namespace fermatml::counting
