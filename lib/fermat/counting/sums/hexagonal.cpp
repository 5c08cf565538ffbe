#include "fermat/counting/sums/hexagonal.hpp"

#include <algorithm>
#include <utility>

#include "fermat/counting/sums/bessel.hpp"
#include "numbers/modular/remainders.hpp"

// Write G(i, j) for alpha = i + j zeta_6. With i, j >= 0 it is i + j steps from zero, and by
// symmetry G(i, j) = G(j, i) and G(i, -1) = G(i - 1, 1). Removing the last step of a tuple gives
//   G' = the sum of G at the six neighbours,
// and weighting each tuple by the first coordinate of its last step, whose mean is i / length,
//   i G(i, j) / x = G(i - 1, j) + G(i - 1, j + 1) - G(i + 1, j) - G(i + 1, j - 1).
// These two lines are the whole derivation; the sum over alpha is that of recipe.hpp.
namespace fermatml::counting {
namespace {

/// The series G(radius - j, j) / x^radius, for j = 0..radius/2.
struct Hexagon {
  const WordSeries& operator[](long j) const { return series[std::min(j, radius - j)]; }
  long radius = 0;
  std::vector<WordSeries> series;
};

/// The next hexagon after `inner` and `hexagon`. Its series must be at least two terms shorter.
Hexagon next_hexagon(const Hexagon& inner, const Hexagon& hexagon, long length,
                     const PrimeField& field) {
  const long radius = hexagon.radius;
  Hexagon next{radius + 1, std::vector<WordSeries>((radius + 1) / 2 + 1, WordSeries(length))};
  if (radius == 0) {
    const Word sixth = field.inverse(field.from(Word{6}));
    for (long t = 0; t < length; ++t) {
      next.series[0][t] =
          field.multiply(field.multiply(hexagon[0][t + 2], field.from(t + 2)), sixth);
    }
    return next;
  }

  // G(i + 1, j) + G(i + 1, j - 1), by the second relation at the point j of the hexagon.
  const auto pair = [&](long j, Word i, long t) {
    return field.subtract(field.add(inner[j][t + 2], hexagon[j + 1][t + 1]),
                          field.multiply(i, hexagon[j][t + 2]));
  };
  // At a corner both of these are new, and the first relation tells them apart.
  const Word corner = field.from(radius);
  for (long t = 0; t < length; ++t) {
    const Word both = pair(0, corner, t);
    const Word derivative = field.multiply(hexagon[0][t + 2], field.from(radius + t + 2));
    const Word known = field.add(inner[0][t + 2], field.add(hexagon[1][t + 1], hexagon[1][t + 1]));
    next.series[1][t] = field.subtract(derivative, field.add(known, both));
    next.series[0][t] = field.subtract(both, next.series[1][t]);
  }
  for (long j = 2; j < std::ssize(next.series); ++j) {
    const Word i = field.from(radius - j);
    for (long t = 0; t < length; ++t) {
      next.series[j][t] = field.subtract(pair(j, i, t), hexagon[j - 1][t + 1]);
    }
  }
  return next;
}

WordSeries hexagonal_image(long p, const std::vector<Integer>& origin, const PrimeField& field) {
  const long last = std::ssize(origin) - 1;
  const Factorials factorials(field, last);
  Hexagon inner;
  Hexagon hexagon{0, {factorials.series(field, origin)}};
  SeriesRing products(field);
  WordSeries sum(last + 1);
  WordSeries term;
  for (long radius = 0; p * radius <= last; ++radius) {
    if (radius > 0) {
      inner = std::exchange(hexagon, next_hexagon(inner, hexagon, last - p * radius + 1, field));
    }
    for (long j = 0; 2 * j <= radius; ++j) {
      const Word orbit = field.from(radius == 0 ? 1 : j == 0 || 2 * j == radius ? 6 : 12);
      products.power(term, hexagon[j], p);
      add_multiple(field, std::span(sum).subspan(p * radius), 1, term, orbit);
    }
  }
  factorials.to_counts(field, sum);
  return sum;
}

}  // namespace

std::vector<WordSeries> hexagonal_series(const std::vector<Integer>& origin, long radius,
                                         const PrimeField& field) {
  Hexagon inner;
  Hexagon hexagon{0, {Factorials(field, std::ssize(origin) - 1).series(field, origin)}};
  std::vector<WordSeries> series = hexagon.series;
  while (hexagon.radius < radius) {
    const long length = std::ssize(hexagon.series[0]) - 2;
    inner = std::exchange(hexagon, next_hexagon(inner, hexagon, length, field));
    series.insert(series.end(), hexagon.series.begin(), hexagon.series.end());
  }
  return series;
}

std::vector<Integer> hexagonal_counts(long p, long last, const Context& context) {
  const std::vector<Integer> origin = bessel_counts(3, last, context);
  return modular::from_remainders(
      last + 1, power(6 * p, last), context,
      [&](const PrimeField& field) { return hexagonal_image(p, origin, field); });
}

}  // namespace fermatml::counting
