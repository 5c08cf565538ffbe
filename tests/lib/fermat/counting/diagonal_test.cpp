#include "fermat/counting/counting.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <complex>
#include <fstream>
#include <numbers>
#include <sstream>
#include <string>

#include "base/error.hpp"
#include "fermat/counting/diagonal.hpp"
#include "fermat/counting/diagonal/signed_counts.hpp"
#include "fermat/counting/diagonal/signs.hpp"
#include "fermat/counting/diagonal/weights.hpp"
#include "fermat/counting/sums/vanishing.hpp"
#include "fermat/radicals.hpp"
#include "support/diagonal_samples.hpp"
#include "support/errors.hpp"

namespace fermatml::counting {
namespace {

using testing::diagonal;
using testing::with_signs;

Integer tuples_of(const Problem& problem) {
  return power(problem.d(), problem.coordinates()) -
         problem.m() * (ml_degree(problem, Context()) + 1);
}

/// Tries every tuple of complex roots, and knows nothing of classes.
long enumerate(const Problem& problem) {
  using Complex = std::complex<long double>;
  const long m = problem.m().get_si();
  std::vector<Complex> sums{0};
  long double scale = 0;
  for (long i = 0; i < problem.coordinates(); ++i) {
    const long double c = std::stold(problem.coefficient(i).get_str());
    const long double radius = std::pow(std::abs(c), -1.0L / m);
    scale += radius;
    const std::size_t before = sums.size();
    for (long k = 0; k < m; ++k) {
      const Complex root =
          std::polar(radius, std::numbers::pi_v<long double> * (2 * k + (c < 0 ? 1 : 0)) / m);
      for (std::size_t j = 0; j < before; ++j) sums.push_back(sums[j] + root);
    }
  }
  return std::count_if(sums.begin(), sums.end(),
                       [&](const Complex& sum) { return std::norm(sum) < 1e-26 * scale * scale; });
}

Integer geometric_sum(const Problem& problem) {
  return (power(problem.d(), problem.coordinates()) - problem.d()) / problem.m();
}

TEST(DiagonalCounting, GivesTheReferenceValues) {
  std::ifstream input(FERMATML_TEST_DATA "/diagonal-degrees.tsv");
  std::string d, list, expected;
  input >> d >> list >> expected;
  int rows = 0;
  for (; input >> d >> list >> expected; ++rows) {
    std::vector<Rational> coefficients;
    std::istringstream entries(list);
    for (std::string c; std::getline(entries, c, ',');) coefficients.emplace_back(c);
    EXPECT_EQ(ml_degree(diagonal(Integer(d), coefficients), Context()), Integer(expected))
        << d << " " << list;
  }
  EXPECT_EQ(rows, 24);
}

/// Returns how many of the problems had a vanishing sum with a surd in it.
int compare_with_enumeration(int draws) {
  std::mt19937 random(13);
  int weighted = 0;
  for (long d = 2; d <= 25; ++d) {
    const long largest = std::max(3L, std::lround(std::log(15000) / std::log(d)));
    for (int draw = 0; draw < draws; ++draw) {
      const Problem problem = testing::seeded_diagonal(d, 3 + draw % (largest - 2), random);
      const long tuples = enumerate(problem);
      EXPECT_EQ(tuples_of(problem), tuples) << problem.describe();
      for (const RadicalClass& radicals : radical_classes(problem.coefficients(), problem.m())) {
        weighted += radicals.back().surd > 1 && tuples > 1 ? 1 : 0;
      }
    }
  }
  return weighted;
}

TEST(DiagonalCounting, AgreesWithPlainEnumeration) { EXPECT_GT(compare_with_enumeration(12), 4); }
TEST(LongDiagonalCounting, AgreesWithPlainEnumeration) {
  EXPECT_GT(compare_with_enumeration(60), 30);
}

// b^m is +-s^(m/2) for the b of absolute value sqrt(s) in Q(zeta_m). The field has one exactly if
// the discriminant of Q(sqrt s) divides 2m, and the sign is + exactly if it divides m.
TEST(DiagonalCounting, FindsEveryHiddenPower) {
  for (long m = 2; m <= 120; m += 2) {
    for (const long s : {2, 3, 5, 6, 7, 10, 11, 14, 15, 21, 30}) {
      const long discriminant = s % 4 == 1 ? s : 4 * s;
      for (const int sign : {1, -1}) {
        const bool expected = 2 * m % discriminant == 0 && (m % discriminant == 0) == (sign > 0);
        const auto classes = radical_classes({power(4, m), sign * power(9 * s, m / 2)}, m);
        EXPECT_EQ(classes.size(), expected ? 1 : 2) << m << " " << s << " " << sign;
      }
    }
  }
}

void expect_signs_as_by_weights(const std::vector<std::pair<long, long>>& sizes) {
  for (const auto& [m, size] : sizes) {
    for (long minus = 1; 2 * minus <= size; ++minus) {
      const RadicalClass radicals{{std::vector<long>(size - minus)},
                                  {std::vector<long>(minus), -1}};
      EXPECT_EQ(SignedSums(size - minus, minus, m).count(Context()),
                WeightedSums(radicals, m).count(Context()))
          << m << " " << minus;
    }
  }
}

TEST(DiagonalCounting, SignsAgreeWithMeetingInTheMiddle) {
  expect_signs_as_by_weights({{1, 30}, {3, 24}, {5, 12}, {9, 8}, {15, 8}, {35, 5}, {45, 4}});
}

TEST(LongDiagonalCounting, SignsAgreeWithMeetingInTheMiddle) {
  expect_signs_as_by_weights(
      {{3, 40}, {5, 20}, {7, 14}, {9, 14}, {11, 8}, {15, 10}, {21, 8}, {25, 7}, {35, 7}, {45, 6}});
}

TEST(DiagonalCounting, SettingCoordinatesAsideLosesNoTuple) {
  std::mt19937 random(2);
  int partly = 0;
  for (int draw = 0; draw < 300; ++draw) {
    const long m = 1 + draw % 2;
    std::vector<Rational> coefficients;
    for (long i = 0; i < (m == 1 ? 20 : 12); ++i) {
      const long k = static_cast<long>(1 + random() % 40) * (random() % 2 == 0 ? 1 : -1);
      coefficients.emplace_back(power(k, m));
    }
    const Problem problem = diagonal(m + 1, coefficients);
    const Integer tuples =
        WeightedSums(radical_classes(problem.coefficients(), m).at(0), m).count(Context());
    EXPECT_EQ(tuples_of(problem), tuples) << m << " " << join(coefficients, ",");
    partly += tuples > 1 && active_coordinates(problem).size() < coefficients.size() ? 1 : 0;
  }
  EXPECT_GT(partly, 200);
}

TEST(DiagonalCounting, SignedCountsRefineThoseOfBothFermatProblems) {
  constexpr long kSize = 16;
  for (const Primes& primes : {Primes{3, 5}, Primes{5, 7}, Primes{3, 5, 7}, Primes{3, 5, 7, 11}}) {
    const auto table = signed_counts(primes, kSize, kSize, Context());
    Primes with_two{2};
    with_two.insert(with_two.end(), primes.begin(), primes.end());
    const auto odd = vanishing_counts(primes, kSize, Summation::orbits, Context());
    const auto even = vanishing_counts(with_two, kSize, Summation::orbits, Context());
    for (long k = 0; k <= kSize; ++k) {
      Integer total;
      for (long j = 0; j <= k; ++j) total += binomial(k, j) * table[(k - j) * (kSize + 1) + j];
      EXPECT_EQ(total, even[k]);
      EXPECT_EQ(table[k], odd[k]);
    }
  }
}

// For fixed r the count is a polynomial in m / r, so small values of m determine it for huge ones.
TEST(DiagonalCounting, SignsTakeAnyDegree) {
  const Integer huge = power(15, 40);
  Rational expected;
  for (long j = 0; j <= 4; ++j) {
    const auto cosets = [](long k) { return power(3, k); };
    Rational term = tuples_of(with_signs(15 * cosets(j) + 1, 5, 4));
    for (long k = 0; k <= 4; ++k) {
      if (k != j) term *= Rational(huge / 15 - cosets(k)) / (cosets(j) - cosets(k));
    }
    expected += term;
  }
  EXPECT_EQ(Rational(tuples_of(with_signs(huge + 1, 5, 4))), expected);

  // x^d + y^d = z^d: z cancels x or y if m is odd, and x cancels y if m is even.
  const Integer d = power(10, 30);
  EXPECT_EQ(ml_degree(with_signs(d, 2, 1), Context()), d * d + d - 2);
  EXPECT_EQ(ml_degree(with_signs(d + 1, 2, 1), Context()), (d + 1) * (d + 2) - 1);
}

TEST(DiagonalCounting, GeneralCoefficientsLoseNoPoint) {
  std::vector<Rational> primes;
  for (Integer p = power(10, 12); primes.size() < 3000;) {
    mpz_nextprime(p.get_mpz_t(), p.get_mpz_t());
    primes.emplace_back(primes.size() % 2 == 0 ? p : -p);
  }
  for (const Integer& d : {Integer(2), Integer(3), Integer(4), Integer(13), power(10, 20)}) {
    const Problem problem = diagonal(d, primes);
    EXPECT_EQ(ml_degree(problem, Context()), geometric_sum(problem));
    EXPECT_TRUE(active_coordinates(problem).empty());
  }
}

TEST(DiagonalCounting, CongruencesSettleManyRandomCoefficientsOfAQuadric) {
  std::mt19937 random(1);
  std::vector<Rational> coefficients(3000);
  for (Rational& c : coefficients) c = static_cast<long>(random() >> 2) - (1 << 29);
  EXPECT_EQ(ml_degree(diagonal(2, coefficients), Context()), power(2, 3000) - 2);
}

TEST(DiagonalCounting, RefusesWhatIsOutOfReach) {
  std::vector<Rational> weights;
  for (long i = 0; i < 400; ++i) weights.emplace_back(power(1000 + i / 2, 4));
  EXPECT_ERROR(ml_degree(diagonal(5, weights), Context()), LimitExceeded, "400 coefficients");
  EXPECT_ERROR(ml_degree(with_signs(1156, 500, 500), Context()), LimitExceeded, "would take");
  EXPECT_GT(estimated_cost(diagonal(5, weights)).seconds(), 3600);

  Context small;
  small.limits = false;
  small.memory = 1 << 20;
  EXPECT_ERROR(ml_degree(diagonal(5, weights), small), LimitExceeded, "memory");
  EXPECT_ERROR(ml_degree(with_signs(4, 500, 500), small), LimitExceeded, "memory");
}

}  // namespace
}  // namespace fermatml::counting
