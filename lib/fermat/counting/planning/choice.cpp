#include "fermat/counting/planning/choice.hpp"

#include <cmath>

#include "fermat/counting/arithmetic/series.hpp"
#include "fermat/counting/clusters.hpp"
#include "fermat/counting/planning/cluster_cost.hpp"
#include "fermat/counting/planning/orbit_cost.hpp"

namespace fermatml::counting {
namespace {

/// A pass over an integer, such as a product by a small number: a call into GMP, and an operation
/// for each word.
double pass_operations(double bits) { return 10 + bits / 64; }

/// The bytes of counts 0..last that grow by `bits` with each index.
double counts_bytes(double last, double bits) { return last * (32 + last * bits / 16); }

/// One power of a Bessel series. A step is two products by a word and an exact division, which is
/// two passes. Each term has a step for every other j of bessel.cpp that is still of use.
double bessel_operations(double exponent, double terms, double bits) {
  return terms * (std::min(exponent, terms / 4) + 1) / 2 * 4 * pass_operations(bits);
}

/// The powers start at x^(pk), so on average they have half of the terms and 2/3 of the bits.
Cost bessel_cost(double p, double last) {
  const double bits = std::log2(2 * p);
  return {(last / p + 1) * bessel_operations(p, last / 2, 2 * last * bits / 3),
          counts_bytes(last, bits), p * last * bits / 8};
}

Cost hexagonal_cost(double p, double last) {
  // A ring has radius / 2 orbits, so their series have about 0.4 of the full length, by cost.
  const double orbits = (last / p + 2) * (last / p + 2) / 4;
  const double bits = last * std::log2(6 * p);
  const double image = orbits * (series_power_operations(0.4 * last, p) + last * kFieldProduct) +
                       last * pass_operations(bits);
  return bessel_cost(3, last) + remainders_cost(last + 1, bits, image, last * last / p / 2, last);
}

/// The sizes that the routes' costs depend on.
struct ColumnShape {
  explicit ColumnShape(const Column& column)
      : last(static_cast<double>(column.last)),
        values(static_cast<double>(column.last - column.first + 1)),
        least_prime(column.primes.empty() ? last + 1 : static_cast<double>(column.primes[0])),
        stride(column.primes.size() > 1 ? 1 : least_prime),
        m_bits(log2_of(column.m)),
        d_bits(log2_of(column.m + 1)),
        nonzero_bits(std::min(m_bits, m_bits / least_prime + std::log2(last))) {
    for (const long p : column.primes) r_bits += std::log2(p);
  }

  double last, values, least_prime;
  /// E_r is a series in x^stride.
  double stride;
  double m_bits, d_bits;
  /// The growth of the counts of E_m: a vanishing tuple has one free root for each least prime.
  double nonzero_bits;
  double r_bits = 0;
};

/// For each value, the sum of C(N, j) w_j. A binomial has 0.7 N bits on average, and w_j half of
/// its full length. The next binomial takes three passes.
Cost with_zeros_cost(const ColumnShape& s) {
  const double term = integer_product_operations(0.7 * s.last, s.last * s.nonzero_bits / 2);
  return {s.values * s.last * (term / s.stride + 3 * pass_operations(s.last))};
}

/// power_counts has N^2 / 2 terms C(n, j) e_j w_(n-j). Over that triangle, j and n - j are N / 3 on
/// average. Only a term whose indices are multiples of the stride is multiplied out.
Cost recurrence_cost(const ColumnShape& s, bool has_power) {
  if (!has_power) return with_zeros_cost(s);
  const double small = s.last * (1 + s.r_bits) / 3;
  const double large = s.last * s.nonzero_bits / 3;
  const double term = integer_product_operations(small, large) +
                      2 * pass_operations(small + large) +
                      integer_product_operations(small, s.last / 2);
  const double step = s.last / 2 * (term / s.stride / s.stride + 2 * pass_operations(s.last / 2)) +
                      integer_product_operations(s.m_bits, large) / s.stride;
  return Cost{s.last * step, counts_bytes(s.last / s.stride, s.nonzero_bits * s.stride)} +
         with_zeros_cost(s);
}

/// The fraction at the top of the splitting has the size of N!.
Cost splitting_cost(const ColumnShape& s) {
  constexpr double kLeaf = 400;
  const double bits = s.last * std::log2(s.last);
  const double terms = s.last / s.stride;
  return {s.values *
              (kLeaf * terms + std::log2(terms + 1) * integer_product_operations(bits, bits) / 2),
          0, 4 * bits};
}

/// An image has the factorials, the reduction of m and of the counts, the power, and the product
/// with exp(x).
Cost modular_cost(const ColumnShape& s) {
  const double length = s.last / s.stride + 1;
  const bool few = s.values < kFewValues * s.stride;
  const double exponent = std::exp2(std::clamp<double>(s.m_bits - s.r_bits, 0, kFourierPrimeBits));
  const double image =
      5 * s.last * kFieldProduct + pass_operations(s.m_bits) +
      (s.stride == 1 ? s.last * pass_operations(s.last * s.r_bits / 2) : 0) +
      series_power_operations(length, exponent) +
      (few ? s.values * length * kFieldProduct : series_product_operations(s.last));
  return remainders_cost(s.values, s.last * s.d_bits, image, 4 * s.last, few ? length : s.last);
}

/// d^N, the division by m, and the conversion to decimal that every caller goes on to.
Cost finishing_cost(const ColumnShape& s) {
  const double bits = s.last * s.d_bits;
  constexpr double kColumn = 2000;
  constexpr double kValue = 300;
  const double each =
      kValue + (1 + std::log2(1 + bits / 64) / 5) * integer_product_operations(bits, bits);
  return {kColumn + s.values * each, s.values * (64 + bits / 2), bits};
}

}  // namespace

SummationChoice choose_summation(const Primes& primes, long last, double memory) {
  const auto size = static_cast<double>(last);
  if (primes.size() < 2) {
    // The small integers that a step of multinomial_counts makes.
    constexpr double kStep = 200;
    const double p = primes.empty() ? size + 1 : static_cast<double>(primes[0]);
    const double step =
        3 * integer_product_operations(size * std::log2(p) / 2, p * std::log2(size));
    return {Summation::multinomial,
            {size / p * (kStep + step), 16 * size + counts_bytes(size / p, p * std::log2(p))}};
  }
  const auto p = static_cast<double>(primes.back());
  if (primes.size() == 3 && primes[1] == 3) return {Summation::hexagonal, hexagonal_cost(p, size)};
  if (clusters_apply(primes, last)) {
    const Cost clusters = cluster_cost(primes, last);
    if (clusters.bytes() <= memory || orbit_cost(primes, last).bytes() > memory) {
      return {Summation::clusters, clusters};
    }
  }
  const Cost orbits = orbit_cost(primes, last);
  if (primes.size() == 2 && primes[0] == 2) {
    const Cost bessel = bessel_cost(p, size);
    if (bessel.operations < orbits.operations) return {Summation::bessel, bessel};
  }
  return {Summation::orbits, orbits};
}

RouteChoice choose_route(const Column& column, const Cost& counts, double memory) {
  const ColumnShape shape(column);
  const Cost finishing = finishing_cost(shape);
  if (column.primes.empty()) return {Route::trivial, finishing};

  const auto rank = [&](const RouteChoice& choice) {
    const Cost total =
        needs_counts(choice.route, column.primes) ? counts + choice.cost : choice.cost;
    return std::pair(std::max(total.bytes(), memory), total.operations);
  };
  RouteChoice best{Route::modular, modular_cost(shape) + finishing};
  const auto consider = [&](Route route, const Cost& cost) {
    const RouteChoice choice{route, cost + finishing};
    if (rank(choice) < rank(best)) best = choice;
  };
  consider(Route::recurrence, recurrence_cost(shape, column.m != product(column.primes)));
  if (column.m == column.primes[0]) consider(Route::splitting, splitting_cost(shape));
  if (column.primes == Primes{2} && shape.m_bits < 20) {
    const double bits = shape.last * shape.nonzero_bits;
    const double exponent = column.m.get_d() / 2;
    consider(Route::bessel, Cost{bessel_operations(exponent, shape.last, bits / 2),
                                 counts_bytes(shape.last / 2, 2 * shape.nonzero_bits) +
                                     std::min(exponent, shape.last) * bits / 8} +
                                with_zeros_cost(shape));
  }
  return best;
}

}  // namespace fermatml::counting
