#include "models/monodromy/rationality.hpp"

#include <gtest/gtest.h>

#include "lib/models/monodromy/fixtures.hpp"
#include "models/description/families.hpp"
#include "models/monodromy/search.hpp"

namespace fermatml::monodromy {
namespace {

TEST(Rationality, FailsWhenOnePointIsLeftOut) {
  const Context context;
  const Deadline none;
  for (const Routines* routines : supported_routines()) {
    const Quest quest = quest_for(models::named_family("dice(2,2,4)"), 0);
    const System system(quest.potential, *routines);
    Workshop workshop(system, context, none);
    Fiber hub(system, hub_weights(system, 0));
    Search(workshop, hub, 0).run(quest.find_points(context, none));
    ASSERT_EQ(hub.size(), 12U) << name_of(routines->unit);

    // All twelve points are real for these counts.
    Outpost outpost(workshop, hub, system.weights({{51}, {18}, {73}, {25}, {75}}), true);
    outpost.add_link({0.6, 0.8});
    outpost.saturate(true);
    const Fiber& whole = outpost.fiber();
    ASSERT_EQ(whole.size(), 12U);
    const Weights direction = system.weights({{3}, {-7}, {2}, {11}, {-5}}, 0);
    EXPECT_TRUE(RationalityTest(workshop, whole, direction).passes(600));
    EXPECT_FALSE(RationalityTest(workshop, whole, direction).passes(90)) << "too few bits";
    for (std::size_t missing = 0; missing < whole.size(); ++missing) {
      Fiber part(system, whole.weights());
      for (std::size_t k = 0; k < whole.size(); ++k) {
        if (k != missing) part.insert(whole[k]);
      }
      RationalityTest test(workshop, part, direction);
      EXPECT_FALSE(test.passes(600)) << missing;
      part.insert(whole[missing]);
      EXPECT_TRUE(test.passes(600)) << missing;
    }
  }
}

TEST(Rationality, AsksForASimpleFractionWithSmallPrimes) {
  const auto passes = [](const Ball& value) {
    return holds_small_fraction(value.widened(Bound::power_of_two(-400)), 64);
  };
  const Rational fraction(Integer("123456789012345678901"), Integer(1009) * 997 * 1024 * 991);
  EXPECT_TRUE(passes(Ball(fraction, 500)));
  EXPECT_FALSE(passes(Ball(fraction + Rational(1) / power(3, 200), 500)));
  EXPECT_FALSE(passes(Ball(Rational(1) / (power(2, 61) - 1), 500)));
  EXPECT_FALSE(passes(Ball(2, 500).root(2)));
  EXPECT_FALSE(passes(Ball(1, 500) / Ball(0)));
}

}  // namespace
}  // namespace fermatml::monodromy
