#include "fermat/counting/diagonal/signs.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/budget.hpp"
#include "fermat/counting/diagonal/signed_counts.hpp"
#include "fermat/counting/planning/cost.hpp"
#include "numbers/modular/remainders.hpp"

namespace fermatml::counting {
namespace {

/// For m = r there is no power to take, and only the places of the zeros are left to choose.
Integer with_zeros(const std::vector<Integer>& counts, long plus, long minus) {
  std::vector<Integer> places{1};
  for (long j = 0; j < minus; ++j) places.emplace_back(places[j] * (minus - j) / (j + 1));
  Integer total;
  Integer choices = 1;
  for (long i = 0; i <= plus; ++i) {
    Integer row;
    for (long j = 0; j <= minus; ++j) row += places[j] * counts[i * (minus + 1) + j];
    total += choices * row;
    choices = choices * (plus - i) / (i + 1);
  }
  return total;
}

}  // namespace

SignedSums::SignedSums(long plus, long minus, const Integer& m)
    : plus_(plus),
      minus_(minus),
      m_(m),
      primes_(prime_factors(m, plus + minus)),
      cosets_(m / product(primes_)),
      // A coset that is in use has a root of each sign, or at least three roots.
      terms_(
          std::min<Integer>(cosets_, minus + (primes_.empty() ? 0 : (plus - minus) / 3)).get_si()) {
  const auto size = static_cast<double>(plus + minus);
  if (m == 1) {
    cost_.operations = std::log2(size) * integer_product_operations(size, size);
    return;
  }
  const double cells = primes_.empty() ? minus + 1.0 : (plus + 1.0) * (minus + 1.0);
  const double r_bits = log2_of(product(primes_));
  if (cosets_ == 1) {
    cost_.operations = cells * integer_product_operations(size * r_bits / 2, minus);
  } else {
    const double length = primes_.empty() ? cells : 2 * cells;
    const auto cost_of = [&](double count, double bits, double products) {
      const double image = products * (series_product_operations(length) + length * kFieldProduct) +
                           (cells * (5 + size * r_bits / 256) + 3 * size) * kFieldProduct;
      return remainders_cost(count, bits, image, 3 * length + 2 * size, length);
    };
    const double bits = size * log2_of(m + 1);
    const Cost powered =
        cost_of(1, bits, 1.2 * std::min<double>(log2_of(cosets_), kFourierPrimeBits));
    const Cost expanded = cost_of(terms_ + 1, size * (r_bits + std::log2(terms_ + 1)), terms_) +
                          Cost{terms_ * integer_product_operations(bits / 2, bits / size)};
    expanded_ = expanded.operations < powered.operations;
    cost_ = expanded_ ? expanded : powered;
  }
  sure_bytes_ = cost_.bytes() + 16 * cells;
  if (!primes_.empty()) cost_ = signed_counts_cost(primes_, plus, minus) + cost_;
  if (primes_.size() == 1) sure_bytes_ = cost_.bytes();
}

// x^i y^j is at i * width + j, so that a product of two rows does not reach the next. For r = 1
// there are only pairs, and (xy)^i is at i.
WordSeries SignedSums::image(const std::vector<Integer>& counts, const PrimeField& field) const {
  const bool pairs = primes_.empty();
  const long rows = (pairs ? minus_ : plus_) + 1;
  const long columns = pairs ? 1 : minus_ + 1;
  const long width = 2 * columns - 1;
  const Factorials factorials(field, plus_);
  const auto inverse = [&](long i, long j) {
    return field.multiply(factorials.inverse[i], factorials.inverse[j]);
  };
  WordSeries base(rows * width);
  WordSeries zeros(rows * width);
  for (long i = 0; i < rows; ++i) {
    for (long column = 0; column < columns; ++column) {
      const long j = pairs ? i : column;
      const Word count = pairs ? field.one() : field.from(counts[i * columns + j]);
      base[i * width + column] = field.multiply(count, inverse(i, j));
      zeros[i * width + column] = inverse(plus_ - i, minus_ - j);
    }
  }
  const auto count_of = [&](const WordSeries& series) {
    Word sum = 0;
    for (std::size_t k = 0; k < series.size(); ++k) {
      sum = field.add(sum, field.multiply(series[k], zeros[k]));
    }
    return field.multiply(sum, field.multiply(factorials.direct[plus_], factorials.direct[minus_]));
  };
  SeriesRing ring(field);
  const auto multiply = [&](WordSeries& series, const WordSeries& factor) {
    ring.multiply(series, factor);
    for (long i = 0; i < rows; ++i)
      std::fill_n(series.begin() + i * width + columns, columns - 1, 0);
  };

  if (expanded_) {
    base[0] = 0;
    WordSeries series = base;
    WordSeries result{field.one(), count_of(series)};
    for (long k = 2; k <= terms_; ++k) {
      multiply(series, base);
      result.push_back(count_of(series));
    }
    return result;
  }
  // Modulo a prime P, H^P = H(x^P, y^P), which is 1 as far as it is needed.
  const Word exponent = mpz_fdiv_ui(cosets_.get_mpz_t(), field.modulus());
  if (exponent == 0) return {field.one()};
  WordSeries series = base;
  for (Word bit = std::bit_floor(exponent) / 2; bit > 0; bit /= 2) {
    multiply(series, series);
    if ((exponent & bit) != 0) multiply(series, base);
  }
  return {count_of(series)};
}

Integer SignedSums::count(const Context& context) const {
  // As many roots 1 as -1: Vandermonde's identity.
  if (m_ == 1) return binomial(plus_ + minus_, minus_);
  if (const auto obstacle = Budget(context).obstacle(Cost{0, sure_bytes_})) {
    refuse("counting for these signs", *obstacle, "Fewer coordinates are in reach");
  }
  const std::vector<Integer> counts =
      primes_.empty() ? std::vector<Integer>() : signed_counts(primes_, plus_, minus_, context);
  if (cosets_ == 1) return with_zeros(counts, plus_, minus_);

  // The count for (H - 1)^k is at most that for H^k, which is one of tuples of kr-th roots.
  const Integer roots = expanded_ ? terms_ * product(primes_) : m_;
  const std::vector<Integer> values =
      modular::from_remainders(expanded_ ? terms_ + 1 : 1, power(roots + 1, plus_ + minus_),
                               fitted(context, {cost_.operations, 0, sure_bytes_}),
                               [&](const PrimeField& field) { return image(counts, field); });
  Integer total;
  Integer choices = 1;
  for (long k = 0; k < std::ssize(values); ++k) {
    total += choices * values[k];
    choices = choices * (cosets_ - k) / (k + 1);
  }
  return total;
}

}  // namespace fermatml::counting
