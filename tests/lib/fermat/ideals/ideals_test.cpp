#include <gmock/gmock.h>

#include <random>

#include "algebra/hilbert.hpp"
#include "fermat/ideals/fiber.hpp"
#include "fermat/ideals/saturation.hpp"
#include "fermat/partitions/symmetric.hpp"

namespace fermatml {
namespace {

using kernel::Algorithm;

Rational standard_degree(const kernel::Ideal& ideal) {
  return hilbert_series(ideal, Algorithm::standard).degree();
}

TEST(Symmetric, DegreesAreThoseOfThePlainIdeal) {
  for (long d = 2; d <= 6; ++d) {
    for (const long total : {3, 4, 6, 9}) {
      for (const auto types = partitions_of(total, d, 100); const Partition& a : *types) {
        const auto [plain, hyperplane] = partition_equations(a, d, 32003);
        const auto basis = kernel::groebner_basis(symmetric_partition_ideal(roots_of(a, d), 32003),
                                                  Algorithm::signature);
        EXPECT_EQ(points_off_last_variable(basis) * symmetries(a),
                  standard_degree(saturate(plain, hyperplane)));
        Rational on_hyperplane = 0;
        for (const Grouping& roots : cases_on_hyperplane(roots_of(a, d))) {
          on_hyperplane += standard_degree(symmetric_hyperplane_ideal(roots, 32003));
        }
        EXPECT_EQ(on_hyperplane * symmetries(a), standard_degree(plain.plus(hyperplane)))
            << to_string(a) << " d = " << d;
      }
    }
  }
}

TEST(Fiber, GivesThePapersExample) {
  struct Example {
    const char* data;
    std::vector<Integer> values;
    const char* reason;
  };
  for (const long p : {0, 32003}) {
    for (const auto& [data, values, reason] :
         {Example{"1,1,1,1", {0, 39, 9, 30, 30}, nullptr},
          Example{"2,3,5,6", {0, 39, 9, 30, 30}, nullptr},
          Example{"2,3,-7,7", {0, 39, 9, 28, 28}, "zero partial sum: u_2 + u_3 = 0"},
          Example{"2,3,5,0", {0, 39, 9, 30, 21}, "zero entry: u_3 = 0"},
          Example{"1,3,-6,2", {0, 39, 12, 27, 27}, "zero sum"},
          Example{"1,-1,1,-1", {1, 2, 2, 22, 22}, "zero sum"}}) {
      const FiberReport report = examine_fiber({3, 3}, parse_data(data, 4), p);
      EXPECT_THAT(values, ::testing::ElementsAre(report.whole.dimension, report.whole.degree,
                                                 report.on_hyperplane.degree, report.fiber.degree,
                                                 report.critical.degree));
      ASSERT_EQ(report.reasons.size(), reason == nullptr ? 0U : 1U) << data;
      for (const std::string& given : report.reasons)
        EXPECT_THAT(given, ::testing::HasSubstr(reason));
    }
  }
}

// The report changes coordinates and uses signatures; the ideals use quotients and Buchberger.
TEST(Fiber, AgreesWithTheIdealsOnSpecialData) {
  std::mt19937 random(2);
  for (int round = 0; round < 60; ++round) {
    const Problem problem(2 + random() % 2, 2 + random() % 3);
    const long p = round % 2 == 0 ? 0 : 32003;
    Data u{1};
    for (long i = 0; i < problem.n(); ++i) u.emplace_back(static_cast<long>(random() % 5) - 2);
    const FiberReport report = examine_fiber(problem, u, p);
    const auto [ideal, hyperplane] = fiber_equations(problem, u, p);
    kernel::Ideal rest = saturate(ideal, hyperplane);
    EXPECT_EQ(report.whole.degree, standard_degree(ideal));
    EXPECT_EQ(report.on_hyperplane.degree, standard_degree(ideal.plus(hyperplane)));
    EXPECT_EQ(report.fiber.degree, standard_degree(rest));
    for (int i = 0; i <= problem.n(); ++i) rest = saturate(rest, ideal.ring.variable(i));
    EXPECT_EQ(report.critical.degree, standard_degree(rest)) << to_string(u);
  }
}

}  // namespace
}  // namespace fermatml
