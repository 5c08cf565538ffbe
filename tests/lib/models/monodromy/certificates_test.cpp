#include <gtest/gtest.h>

#include <cmath>

#include "lib/models/monodromy/fixtures.hpp"
#include "models/monodromy/starts.hpp"

namespace fermatml::monodromy {
namespace {

/// One try of a vector unit's certificate, with no further Newton step.
struct Verdict {
  Verdict(const System& system, const Weights& weights, Position at, int level)
      : coordinates(system.states()) {
    const Candidate candidate{at.x.data(), coordinates.data(), &error};
    system.routines().by_level[level].certify(system.equations(), system.doubled_constants().data(),
                                              weights.doubled.data(), 1, &candidate);
  }
  std::vector<Doubled> coordinates;
  double error = 0;
};

// For the counts u of 1, 2 s, s^2, the one critical point is s = (u1 + 2 u2) / (2 u0 + u1).
TEST(ModelCertificates, HoldTheExactSolution) {
  Chance chance(1, Chance::Purpose::search);
  for (const Routines* routines : supported_routines()) {
    const System system(quest_for(typed_map("s", "1, 2*s, s^2"), 0).potential, *routines);
    for (int trial = 0; trial < 40; ++trial) {
      const ComplexData u = random_complex_data(3, chance);
      const GaussianRational two{2};
      const GaussianRational s = (u[1] + two * u[2]) / (two * u[0] + u[1]);
      const GaussianRational first = GaussianRational{1} / raised(s + GaussianRational{1}, 2);
      const Ball exact(two * s * first, 400);
      const Weights weights = system.weights(u);
      for (const int level : {0, 1}) {
        for (const double offset : {0.0, 1e-20, 1e-12, 1e-6, 1e-3, 0.3}) {
          const Verdict verdict(system, weights,
                                position_at({s * GaussianRational{1 + Rational(offset)}}), level);
          if (offset <= 1e-12) {
            EXPECT_LT(verdict.error, (level == 0 ? 1e-7 : 1e-22) + 1e6 * offset)
                << name_of(routines->unit);
          }
          if (std::isinf(verdict.error)) continue;
          const Ball centre(verdict.coordinates[1], 400);
          EXPECT_LT((centre - exact).upper(), Bound(verdict.error) * centre.upper())
              << name_of(routines->unit) << " " << offset;
        }
      }
      const auto enclosure = enclose(system, weights, position_at({s}), 300, 256);
      ASSERT_TRUE(enclosure);
      EXPECT_TRUE(may_meet({enclosure.value_or(Enclosure()).coordinates[1]}, {exact}));
      EXPECT_LT(relative_error(enclosure.value_or(Enclosure()).coordinates),
                Bound::power_of_two(-300));
    }
  }
}

TEST(ModelCertificates, RejectAPointThatIsSlightlyOff) {
  for (const Routines* routines : supported_routines()) {
    const System system(quest_for(typed_map("s", "1, 2*s, s^2"), 0).potential, *routines);
    const Weights weights = system.weights({{3}, {4}, {5}});
    const Rational s(14, 10);
    for (const int level : {0, 1}) {
      EXPECT_LT(Verdict(system, weights, position_at({{s}}), level).error, Demand().largest_error);
      EXPECT_GT(Verdict(system, weights, position_at({{s + Rational(1, 1000000)}}), level).error,
                Demand().largest_error);
    }
  }
}

TEST(ModelCertificates, RejectASolutionWhereTheMapDropsRank) {
  // The map goes through s^2, so s = 0 is a simple solution of its equations for all data.
  Potential potential = quest_for(typed_map("s", "1, 1+s^2, 3+2*s^2"), 0).potential;
  const ComplexData u{{3}, {4}, {5}};
  const System guarded(potential);
  EXPECT_FALSE(certify(guarded, guarded.weights(u), {position_at({{0}})}, {3}, 1)[0]);
  potential.guard.clear();
  const System unguarded(potential);
  EXPECT_TRUE(certify(unguarded, unguarded.weights(u), {position_at({{0}})}, {3}, 1)[0]);
}

TEST(ModelCertificates, RejectADoubleSolution) {
  // The numerator of the gradient is (x - 2)^2.
  const System system(quest_for(typed_map("x", "x, x-1, x+1", false), 0).potential);
  EXPECT_FALSE(certify(system, system.weights({{-8}, {1}, {9}}), {position_at({{2}})}, {3}, 1)[0]);
}

TEST(ModelCertificates, CountAPointOnceWhateverItsParameters) {
  // s^2 = 9/4 for these counts, and s and -s give one point. For the other map they give two.
  for (const auto& [functions, distinct] :
       {std::pair{"1, s^2", 1U}, std::pair{"1, s^2, s, -s", 2U}}) {
    const System system(quest_for(typed_map("s", functions), 0).potential);
    ComplexData u{{4}, {9}};
    u.resize(system.states());
    Fiber fiber(system, system.weights(u));
    const Rational s(3, 2);
    for (auto& point : certify(system, fiber.weights(),
                               {position_at({{s}}), position_at({{-s}}),
                                position_at({{s + Rational(1, 1000000000)}})},
                               {3}, 1)) {
      ASSERT_TRUE(point);
      if (point) fiber.insert(std::move(*point));
    }
    EXPECT_EQ(fiber.size(), distinct) << functions;
  }
}

}  // namespace
}  // namespace fermatml::monodromy
