#pragma once

#include <functional>
#include <vector>

#include "base/context.hpp"
#include "fermat/counting/arithmetic/radical.hpp"
#include "fermat/counting/arithmetic/series.hpp"
#include "fermat/counting/sums/recipe.hpp"

namespace fermatml::counting {

/// The counts of E_r up to `last`, for any r with two primes or more: makes a Recipe, and follows
/// it modulo many primes.
std::vector<Integer> orbit_counts(const Primes& primes, long last, const Context& context);
/// Its second step. If the recipe stops above the first level, `lowest` gives the series there.
std::vector<Integer> follow(
    const Recipe& recipe, long last, const Context& context,
    const std::function<std::vector<WordSeries>(const PrimeField&)>& lowest = {});

/// For a recipe with the signs apart: E_r up to x^last, where a root weighs z if its order is odd,
/// and 1 / z if not.
WordSeries signed_series(const Recipe& recipe, long last, const PrimeField& field, Word z);

/// The first `length` coefficients of G_alpha / x^|alpha| for a prime p, as a series in x^p. The
/// blocks of alpha are `counts` and at least one zero. With no counts this is E_p.
WordSeries prime_series(long p, const std::vector<int>& counts, std::size_t length,
                        const PrimeField& field, const Factorials& factorials);

}  // namespace fermatml::counting
