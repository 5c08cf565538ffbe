#include "algebra/hilbert.hpp"

#include <random>

#include "base/error.hpp"
#include "support/errors.hpp"

namespace fermatml {
namespace {

using kernel::Monomial;

TEST(Hilbert, AgreesWithInclusionAndExclusion) {
  std::mt19937 random(1);
  const std::vector<Bidegree> degrees{{1, 0}, {2, 0}, {0, 1}, {1, 3}};
  for (int round = 0; round < 300; ++round) {
    std::vector<Monomial> generators(random() % 9, Monomial(4));
    for (Monomial& generator : generators) {
      for (int& exponent : generator) exponent = static_cast<int>(random() % 2 * (random() % 5));
    }
    std::map<Bidegree, Integer> expected;
    for (unsigned subset = 0; subset < 1U << generators.size(); ++subset) {
      Bidegree lcm{};
      for (int v = 0; v < 4; ++v) {
        int exponent = 0;
        for (std::size_t g = 0; g < generators.size(); ++g) {
          if ((subset >> g & 1) != 0) exponent = std::max(exponent, generators[g][v]);
        }
        lcm = {lcm[0] + exponent * degrees[v][0], lcm[1] + exponent * degrees[v][1]};
      }
      expected[lcm] += std::popcount(subset) % 2 == 0 ? 1 : -1;
    }
    std::erase_if(expected, [](const auto& term) { return term.second == 0; });
    EXPECT_EQ(HilbertSeries(generators, degrees).numerator(), expected);
  }
}

TEST(Hilbert, DegreesPassSixtyFourBits) {
  std::vector<Monomial> powers(8, Monomial(9));
  for (int v = 0; v < 8; ++v) powers[v][v] = 1000;
  EXPECT_EQ(HilbertSeries(powers, std::vector<Bidegree>(9, {1, 0})).points(), power(1000, 8));
}

TEST(Hilbert, WeightedDegreesAreFractions) {
  const std::vector<Bidegree> weights{{1, 0}, {2, 0}};
  EXPECT_EQ(HilbertSeries({{3, 0}}, weights).points(), Rational(3, 2));
  EXPECT_EQ(HilbertSeries({{3, 0}, {0, 2}}, weights).points(), 0);
  EXPECT_EQ(HilbertSeries({{0, 0}}, weights).dimension(), -1);
  EXPECT_ERROR(HilbertSeries({}, weights).points(), Failure, "must be finite");
}

}  // namespace
}  // namespace fermatml
