#include "fermat/generic/generic_fiber.hpp"

#include <gmock/gmock.h>

#include "fermat/field.hpp"
#include "fermat/ideals/saturation.hpp"
#include "support/recorder.hpp"

namespace fermatml {
namespace {

Data drawn(const Problem& problem, long p, std::uint64_t seed, bool saturated = true) {
  Context context;
  context.seed = seed;
  return generic_fiber_data(problem, p, saturated, context);
}

kernel::Polynomial derivative(const kernel::Polynomial& f, int variable) {
  kernel::Polynomial result = f.ring().constant(0);
  for (auto [coefficient, monomial] : f.terms()) {
    if (monomial[variable] == 0) continue;
    kernel::Polynomial term = f.ring().constant(coefficient * monomial[variable]--);
    for (int v = 0; v < f.ring().variables(); ++v) term = term * f.ring().variable(v, monomial[v]);
    result += term;
  }
  return result;
}

/// By the minors of the Jacobian matrix of the two equations of a plane fiber.
bool plane_fiber_is_reduced(const Problem& problem, const Data& u, long p) {
  Likelihood equations = fiber_equations(problem, u, p);
  const kernel::Polynomial f = equations.ideal.generators.at(0);
  const kernel::Polynomial g = equations.ideal.generators.at(1);
  for (int i = 0; i < 3; ++i) {
    const int j = (i + 1) % 3;
    equations.ideal.add(derivative(f, i) * derivative(g, j) - derivative(f, j) * derivative(g, i));
  }
  return points_off_last_variable(basis_with_hyperplane_last(equations)) == 0;
}

TEST(GenericFiber, KeepsTheDataOfASeedExactlyIfItsPointsAreDistinct) {
  int redrawn = 0;
  for (const long p : {17, 29, 47, 107, 0}) {
    for (long d = 2; d <= 5; ++d) {
      for (std::uint64_t seed = 0; seed < 30; ++seed) {
        const Problem problem(2, d);
        const Data first = generic_data(problem, p, seed);
        const Data u = drawn(problem, p, seed);
        EXPECT_EQ(u == first, plane_fiber_is_reduced(problem, first, p))
            << to_string(first) << " d = " << d << " p = " << p;
        EXPECT_TRUE(plane_fiber_is_reduced(problem, u, p));
        EXPECT_EQ(drawn(problem, p, seed, false), u);
        redrawn += u == first ? 0 : 1;
      }
    }
  }
  EXPECT_GT(redrawn, 10);
}

// Each of the first draws has 26 distinct points, and not 30.
TEST(GenericFiber, DrawsAgainForDataWithMultiplePoints) {
  const Problem problem(3, 3);
  EXPECT_EQ(generic_data(problem, 0, 171437), (Data{3, 6, 3, 6}));
  EXPECT_EQ(drawn(problem, 0, 171437), (Data{84, 85, 58, 63}));
  EXPECT_EQ(generic_data(problem, 11, 0), (Data{1, 2, 2, 1}));
  EXPECT_EQ(drawn(problem, 11, 0), (Data{2, 2, 2, 2}));
}

TEST(GenericFiber, SaysWhenThereIsNoProof) {
  for (const auto& [problem, p, cause] : std::vector<std::tuple<Problem, long, std::string>>{
           {{9, 9}, 0, "not proved distinct, since their proof is out of reach"},
           {{2, 5}, 5, "not proved distinct, since the characteristic divides"}}) {
    testing::Recorder recorder;
    EXPECT_EQ(generic_fiber_data(problem, p, false, recorder.context), generic_data(problem, p, 0));
    EXPECT_THAT(recorder.notes, ::testing::HasSubstr(cause));
  }
}

}  // namespace
}  // namespace fermatml
