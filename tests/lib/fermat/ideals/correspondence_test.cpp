#include "fermat/ideals/correspondence.hpp"

#include <gtest/gtest.h>

#include "fermat/ideals/saturation.hpp"
#include "support/diagonal_samples.hpp"

namespace fermatml {
namespace {

using Listing = std::vector<std::vector<std::pair<Rational, kernel::Monomial>>>;

Listing listing_of(const kernel::Ideal& ideal) {
  Listing listing;
  for (const kernel::Polynomial& f : ideal.generators) {
    listing.emplace_back();
    for (const auto& [c, monomial] : f.primitive().terms())
      listing.back().emplace_back(c, monomial);
  }
  return listing;
}

Listing by_quotients(const Likelihood& equations) {
  return listing_of(saturate(equations.ideal, equations.hyperplane));
}

TEST(Correspondence, HasTheGeneratorsThatRepeatedQuotientsGive) {
  std::vector<Problem> problems{{2, 2}, {2, 13}, {3, 2}, {3, 3}, {3, 4}, {3, 5}, {4, 3}};
  std::mt19937 random(7);
  for (long i = 0; i < 16; ++i) {
    problems.push_back(testing::seeded_diagonal(2 + i % 3, 3 + i % 2, random));
  }
  for (const Problem& problem : problems) {
    for (const long p : {0, 11}) {
      const Likelihood equations = correspondence_equations(problem, p);
      EXPECT_EQ(listing_of(saturated_correspondence(equations, problem)), by_quotients(equations))
          << problem.describe() << " modulo " << p;
    }
  }
}

TEST(Correspondence, IsSaturatedInEverySmallCharacteristic) {
  for (const long p : {2, 3, 5, 7}) {
    for (const auto& [n, d] : {std::pair{2, 3}, {2, 4}, {2, 5}, {2, 6}, {2, 7}, {3, 3}, {3, 4}}) {
      const Likelihood equations = correspondence_equations({n, d}, p);
      EXPECT_EQ(listing_of(saturated_correspondence(equations, {n, d})), by_quotients(equations))
          << n << " " << d << " modulo " << p;
    }
  }
}

// A lift from a small prime is often a wrong guess, and some of these primes are unlucky.
TEST(Correspondence, ALiftIsRightOrAbsent) {
  int lifted = 0;
  int absent = 0;
  for (const Problem& problem :
       {Problem(2, 6), Problem(3, 3), Problem(3, 4), testing::diagonal(3, {1, 4, 9, 36})}) {
    const Likelihood equations = correspondence_equations(problem, 0);
    const Listing expected = by_quotients(equations);
    for (const long p : {2, 3, 5, 7, 11, 13, 19, 31, 101}) {
      const auto ideal = lifted_correspondence(equations, problem, std::array{p});
      ++(ideal ? lifted : absent);
      EXPECT_TRUE(!ideal || listing_of(*ideal) == expected) << problem.describe() << " " << p;
    }
  }
  EXPECT_GE(lifted, 8);
  EXPECT_GE(absent, 8);
}

TEST(Correspondence, LargeCoefficientsTakeMorePrimesOrNone) {
  const Problem problem = testing::diagonal(3, {1, 1, 1000003, -77});
  const Likelihood equations = correspondence_equations(problem, 0);
  const std::array primes{2147483647L, 1000003L, 2147483629L, 2147483587L, 2147483579L};
  EXPECT_FALSE(lifted_correspondence(equations, problem, std::span(primes).first(2)));
  EXPECT_EQ(listing_of(lifted_correspondence(equations, problem, primes).value_or(equations.ideal)),
            by_quotients(equations));

  const Problem huge = testing::diagonal(3, {1, 1, Rational(power(7, 60)), -5});
  const Likelihood harder = correspondence_equations(huge, 0);
  EXPECT_FALSE(lifted_correspondence(harder, huge, primes));
  EXPECT_EQ(listing_of(saturated_correspondence(harder, huge)), by_quotients(harder));
}

}  // namespace
}  // namespace fermatml
