#include "fermat/points/proof/germ.hpp"

#include <cmath>

#include "fermat/points/proof/multiple.hpp"
#include "fixtures.hpp"

namespace fermatml::points {
namespace {

/// The multiple point at y = scale * z.
MultiplePoint multiple_at(const System& system, const std::vector<double>& z, double scale) {
  Balls y;
  for (const double entry : z) y.emplace_back(Complex{entry * scale, 0}, 128);
  const auto point = find_multiple(system, y, ones(system), 40);
  if (!point) throw std::runtime_error("no multiple point there");
  return *point;
}

MultiplePoint fold_point(const System& system) {
  return multiple_at(system, {3, -2, -2, -2, -1, -1, -1}, std::sqrt(2.0 / 9));
}

MultiplePoint point_of_all_ones(const System& system) {
  return multiple_at(system, {1, 1, 1, 1, 1, 1, 1, 1, -2}, std::sqrt(1.0 / 3));
}

TEST(Germ, EnclosesTheKnownPoints) {
  const MultiplePoint fold = fold_point(make_system(3, "27,2,2,2,7,7,7"));
  const MultiplePoint ones = point_of_all_ones(make_system(3, "1,1,1,1,1,1,1,1,1"));
  EXPECT_EQ(fold.multiplicity, 2);
  EXPECT_EQ(ones.multiplicity, 163);
  for (const auto& [point, first] : {std::pair{fold, Rational(-1, 2)}, {ones, Rational(1, 6)}}) {
    const Bound radius = point.radius.value_or(1.0);
    EXPECT_TRUE(radius < 0x1p-256);
    EXPECT_TRUE((point.x[0].centre(4000) - Ball(first, 4000)).upper() < radius);
  }
}

TEST(Germ, ProvesNoOtherMultiplicity) {
  const System fold = make_system(3, "27,2,2,2,7,7,7");
  const System ones = make_system(3, "1,1,1,1,1,1,1,1,1");
  for (const auto& [system, germ] :
       {std::pair{&fold, fold_point(fold).germ}, {&ones, point_of_all_ones(ones).germ}}) {
    for (long order = 0; order < 5; ++order) {
      Germ claim = germ;
      claim.order = order;
      EXPECT_EQ(enclose(*system, claim, 50).has_value(), order == germ.order) << order;
    }
    // A double root is taken for a simple one, or the other way round.
    for (const int i : {0, system->size - 1}) {
      Germ claim = germ;
      claim.doubled[i] = !claim.doubled[i];
      EXPECT_FALSE(enclose(*system, claim, 50)) << i;
    }
  }
}

TEST(Germ, FailsWhereTheSolutionsHaveLeftTheBall) {
  // A change of 2^-133 in the data parts the fold's points by 2^-66. The ball still holds both if
  // it is larger than that, which is why a ball does not prove that they coincide.
  const std::string zeros(39, '0');
  const Germ fold = fold_point(make_system(3, "27,2,2,2,7,7,7")).germ;
  const System unfolded = make_system(3, "27." + zeros + "1,2,2,2,7,7,7");
  EXPECT_TRUE(enclose(unfolded, fold, 20));
  EXPECT_FALSE(enclose(unfolded, fold, 40));

  const Germ ones = point_of_all_ones(make_system(3, "1,1,1,1,1,1,1,1,1")).germ;
  const System parted = make_system(3, "1,1,1,1,1,1,1,1,1." + zeros + "1");
  EXPECT_TRUE(enclose(parted, ones, 32));
  EXPECT_FALSE(enclose(parted, ones, 80));
  // Double roots need entries that tie exactly.
  EXPECT_FALSE(enclose(make_system(3, "1,1." + zeros + "1,1,1,1,1,1,1,1"), ones, 32));
}

TEST(Germ, CountsTheSignsThatCancel) {
  const auto count = [](const char* data, Counts counts, std::vector<bool> doubled) {
    return multiplicity_of(make_system(5, data),
                           {{}, {}, std::move(counts), std::move(doubled), 0, 1});
  };
  EXPECT_EQ(count("1,1,3", {1, 1, 1}, {true, true, false}), 3);
  EXPECT_EQ(count("1,i,3", {1, 1, 1}, {true, true, false}), 2);
  EXPECT_EQ(count("1,i,-1,-i,3", {1, 1, 1, 1, 1}, {true, true, true, true, false}), 10);
  EXPECT_EQ(count("1,2,3", {1, 1, 1}, {true, true, true}), 5);
  EXPECT_EQ(count("1,2,3", {100, 1, 1}, {true, false, false}),
            (power(2, 100) + binomial(100, 50)) / 2);
  EXPECT_TRUE(double_together(make_system(5, "1,i,3"), 0, 1));
  EXPECT_FALSE(double_together(make_system(3, "1,i,3"), 0, 1));
  EXPECT_FALSE(double_together(make_system(4, "1,-1,3"), 0, 1));
  EXPECT_TRUE(double_together(make_diagonal(5, "-4,1,1", "1,1+i,3"), 0, 1));
  EXPECT_FALSE(double_together(make_diagonal(5, "4,1,1", "1,1+i,3"), 0, 1));
}

}  // namespace
}  // namespace fermatml::points
