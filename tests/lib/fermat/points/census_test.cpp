#include "fermat/points/census.hpp"

#include <array>
#include <cfenv>
#include <cmath>
#include <random>

#include "base/error.hpp"
#include "fermat/points/listing.hpp"
#include "fermat/points/points.hpp"
#include "fermat/points/proof/multiple.hpp"
#include "fermat/points/tracking/paths.hpp"
#include "fixtures.hpp"
#include "support/reference.hpp"

namespace fermatml::points {
namespace {

struct Expected {
  long d;
  std::string data;
  long distinct;
  long with_multiplicity;
  long on_arrangement;
};

void expect_tallies(std::initializer_list<Expected> cases) {
  Context context;
  context.jobs = 2;
  for (const Expected& expected : cases) {
    SCOPED_TRACE(expected.data);
    const System plain = make_system(expected.d, expected.data);
    const System tied = with_ties(plain);
    for (const System* system : {&plain, &tied}) {
      const Tally tally = Census(*system, context).tally();
      EXPECT_TRUE(tally.proved);
      EXPECT_EQ(tally.certified, expected.distinct);
      EXPECT_EQ(tally.lost, 0U);
      EXPECT_EQ(tally.distinct, expected.distinct);
      EXPECT_EQ(tally.with_multiplicity, expected.with_multiplicity);
      EXPECT_EQ(tally.on_arrangement, expected.on_arrangement);
      if (!tied.tied()) break;
    }
  }
}

TEST(Census, CertifiesTheMlDegreeForRandomData) {
  const auto simple_points = [](const Problem& problem) {
    const System system(problem, default_data(problem, {}), *supported_routines().front());
    return Census(system, {}).tally().simple;
  };
  int checked = 0;
  for (const auto& cell : testing::reference_cells("ml-degrees.tsv")) {
    if (cell.ml_degree > 9000) continue;
    EXPECT_EQ(simple_points(Problem(cell.n, cell.d)), cell.ml_degree);
    ++checked;
  }
  EXPECT_GT(checked, 30);
  EXPECT_EQ(simple_points(Problem(8, 3)), 8271);
  // The paper's formula for curves: d^2 + d - 2 where d = 4 modulo 6.
  EXPECT_EQ(simple_points(Problem(2, 100)), 10098);
}

TEST(Census, LeavesOutPointsOnTheArrangement) {
  expect_tallies({{3, "1,1,1,1", 30, 30, 0},
                  {3, "2,3,5,6", 30, 30, 0},
                  {3, "2,3,-7,7", 28, 28, 2},
                  {3, "2,3,5,0", 21, 21, 9},
                  {3, "3,4,5,-6,0", 65, 65, 30},
                  {2, "1,0,0", 2, 2, 4},
                  {11, "1,-1,1", 109, 109, 20}});
}

// The expected numbers are the degrees of the paper's saturated ideal and of its radical.
TEST(Census, FindsMultiplePoints) {
  expect_tallies({{3, "1,1,2,2", 26, 30, 0},
                  {2, "1,1,3,3", 10, 14, 0},
                  {2, "2,2,2,7,7", 24, 30, 0},
                  {2, "1,1,1,1,4,4", 42, 62, 0},
                  {3, "0,1,1,1,1", 53, 65, 30},
                  {3, "-3,-3,3,4,4,4", 265, 289, 4}});
}

TEST(Census, FindsADoublePointWhoseCoordinatesAreSimpleRoots) {
  // This data makes (3, -2, -2, -2, -1, -1, -1) a fold point.
  const System system = make_system(3, "27,2,2,2,7,7,7");
  const Census census(system, {});
  EXPECT_TRUE(census.tally().complete);
  ASSERT_EQ(census.special_points().size(), 1U);
  EXPECT_EQ(census.special_points()[0].multiplicity, 2);
  EXPECT_DOUBLE_EQ(census.special_points()[0].x[0].approximate().re, -0.5);
}

TEST(Census, ExplainsTheCellThatThePaperHasWrong) {
  const System system = make_system(3, "1,1,1,1,1,1,1,1,1");
  const Census census(system, {});
  EXPECT_TRUE(census.tally().proved);
  EXPECT_EQ(census.tally().simple, 6804U);
  ASSERT_EQ(census.special_points().size(), 9U);
  for (const SpecialPoint& point : census.special_points()) EXPECT_EQ(point.multiplicity, 163);
}

TEST(Census, SeparatesThePointsOfNearlySpecialData) {
  expect_tallies({{3, "1,1,2,2.00000000000000000001", 30, 30, 0},
                  {3, "1,3,-6,2.0000001", 30, 30, 0},
                  {3, "1,2,3,1e-400", 30, 30, 0}});
}

TEST(Census, LosesNoPointWhereTheSumNearlyCancels) {
  expect_tallies({{3, "1,-1,1e-20", 7, 7, 2},
                  {3, "1,-1,1e-40", 7, 7, 2},
                  {3, "1,-1,1e-400", 7, 7, 2},
                  {3, "1e-400,1,1e400", 9, 9, 0},
                  {101, "10,-10,1", 10199, 10199, 100}});
}

TEST(Census, TakesComplexData) {
  expect_tallies(
      {{3, "1+2i,3,-1/2i,5", 30, 30, 0},
       {3, "i,i,2i,2i", 26, 30, 0},
       {3, "2,3,-7i,7i", 28, 28, 2},
       // Only with the factor i does x = u lie on this hypersurface.
       {2, "3,4,5i", 6, 6, 0},
       // With r^4 = 1/5: the double roots r and i r, and all five roots of one trinomial.
       {5, "20,20i,1+i,1+i,1+i,1+i,1+i", 18494 - 120, 18494, 0}});
}

// Each tracker is the other's check: they share the arc and nothing else.
TEST(Census, GetsTheSameEndsAtEveryLevel) {
  for (const Routines* routines : supported_routines()) {
    for (const auto& [d, c, data] : {std::tuple{4, "1,1,1,1", "2,3,5,7"},
                                     {3, "1,1,1,1", "1+2i,-3,5,7i"},
                                     {9, "1,1,1", "40,-37,2"},
                                     {3, "1,-2,7,-300", "2,3,5,7"},
                                     {3, "5,-2,5,5,5,5", "3,7,3,3,3,3"}}) {
      const System system = with_ties(make_diagonal(d, c, data, *routines));
      const Batch batch(system, 0, system.tuples.count(), true);
      for (std::uint64_t k = 0; k < system.tuples.count(); ++k) {
        if (batch.start(k) != Start::path || !batch.certified(k)) continue;
        for (int level = 1; level <= (routines == &kPortableRoutines ? 2 : 1); ++level) {
          const Ending ending = follow(system, k, level);
          EXPECT_TRUE(ending.box && !ending.disc.apart_from(batch.disc(k)))
              << name_of(routines->vector_unit) << " " << data << " path " << k << " level "
              << level;
        }
      }
    }
  }
}

TEST(Census, SeparatesClosePointsInDoubleDoublesAlone) {
  for (const Routines* routines : supported_routines()) {
    const System system = make_system(3, "1,1,2,2.00000000000000000001", *routines);
    EXPECT_FALSE(Census(system, {}, 0).tally().complete);
    EXPECT_TRUE(Census(system, {}, 1).tally().proved) << name_of(routines->vector_unit);
  }
}

TEST(Census, IsProvedInEveryRoundingMode) {
  for (const int mode : {FE_UPWARD, FE_TOWARDZERO}) {
    const System system = make_system(3, "1,1,2,2.00000000000000000001");
    std::fesetround(mode);
    const Tally tally = Census(system, {}).tally();
    std::fesetround(FE_TONEAREST);
    EXPECT_TRUE(tally.proved);
    EXPECT_EQ(tally.distinct, 30U);
  }
}

TEST(Census, DoesNotMistakeCloseSimplePointsForAMultipleOne) {
  // The equations hold to about 10^-190 at this point, which has two coordinates on double roots.
  const double root = std::pow(21.0, -1.0 / 20);
  const std::array<Complex, 3> y{{{root, 0}, {-root, 0}, {root * 20 / 21 * 1e-9, 0}}};
  EXPECT_FALSE(
      find_multiple(make_system(21, "1,-1,1e-9"), to_balls(y.data(), 3, 128), {1, 1, 1}, 500));
}

TEST(Census, RejectsAStepThatOverflows) {
  // Scaled to sum 1 this data is huge, and a first step flies to where y^m is not a double.
  for (const char* data : {"1,-1,1e-4", "1,-1,1e-9"}) {
    const System system = make_system(100, data);
    const Batch batch(system, 1000, 100);
    int certified = 0;
    for (std::size_t k = 0; k < 100; ++k) {
      certified += batch.start(k) == Start::path && batch.certified(k) ? 1 : 0;
    }
    EXPECT_GT(certified, 90);
  }
}

TEST(Census, CertifiesASimplePointWithACoordinateOnADoubleRoot) {
  // (3, 4, 5, -6) is a critical point for this data, and 1 - d y_0^m = 0 there.
  const System system = make_system(3, "27,22,5,27");
  const Tally tally = Census(system, {}).tally();
  EXPECT_TRUE(tally.complete);
  EXPECT_EQ(tally.simple, 30U);
}

TEST(Census, KeepsDataThatLiesOnTheHypersurface) {
  const System system = make_system(3, "3,4,5,-6");
  const Census census(system, {});
  EXPECT_TRUE(census.tally().complete);
  EXPECT_EQ(census.tally().simple, 30U);
  ASSERT_EQ(census.special_points().size(), 1U);
  EXPECT_DOUBLE_EQ(census.special_points()[0].x[0].approximate().re, 0.5);
}

bool is_all_ones(const Complex* point) {
  return std::all_of(point, point + 4, [](const Complex& z) { return z.re == 1; });
}

/// A vector unit that sends the path of (1, 1, 1, 1) to the end of another path.
template <int a, int b, int c, int d>
void misdirect(const Equations& equations, const Pace& pace, std::size_t count, Complex* y,
               double* left) {
  for (Complex* point = y; point != y + 4 * count; point += 4) {
    if (is_all_ones(point)) {
      point[0] = {a, 0}, point[1] = {b, 0}, point[2] = {c, 0}, point[3] = {d, 0};
    }
  }
  kPortableRoutines.track(equations, pace, count, y, left);
}

/// Its second attempt, with the Lifter, fails.
template <int a, int b, int c, int d>
Routines faulty_unit() {
  Routines routines = kPortableRoutines;
  routines.track = misdirect<a, b, c, d>;
  routines.lift = [](const Equations& equations, double tolerance, std::size_t count, Complex* y,
                     Position<double>* positions) {
    for (Complex* point = y; point != y + 4 * count; point += 4) {
      if (is_all_ones(point)) point[0] = {std::nan(""), 0};
    }
    kPortableRoutines.lift(equations, tolerance, count, y, positions);
  };
  return routines;
}

TEST(Census, RefusesADuplicatedPointAndRepairsIt) {
  // The same point as that of (1, 1, 1, 0), but another solution y.
  const Routines faulty = faulty_unit<-1, -1, -1, 0>();
  const System system = make_system(3, "2,3,5,6", faulty);

  const Census hasty(system, {}, 1);
  EXPECT_ERROR(hasty.require_complete(), Failure,
               "1 of the 30 points, counted with multiplicity, are missing");
  EXPECT_EQ(hasty.tally().certified, 29U);
  EXPECT_FALSE(hasty.tally().complete || hasty.tally().proved);

  const std::vector<CriticalPoint> repaired = listed(Census(system, {}));
  const std::vector<CriticalPoint> honest = listed(Census(make_system(3, "2,3,5,6"), {}));
  ASSERT_EQ(repaired.size(), honest.size());
  for (std::size_t k = 0; k < honest.size(); ++k) {
    for (int i = 0; i < 4; ++i) EXPECT_LT(norm(repaired[k].x[i] - honest[k].x[i]), 1e-20);
  }
}

TEST(Census, DoesNotLetAStrayPathRaiseAMultiplicity) {
  // Whichever singular end the other path has, it then has a path too many.
  const Routines faulty = faulty_unit<0, 0, 0, 1>();
  for (const char* data : {"1,1,2,2", "2,3,-7,7", "1,1,1,1000"}) {
    const Tally honest = Census(make_system(3, data), {}).tally();
    const System system = make_system(3, data, faulty);
    EXPECT_FALSE(Census(system, {}, 1).tally().complete) << data;
    const Tally repaired = Census(system, {}).tally();
    EXPECT_TRUE(repaired.complete);
    EXPECT_EQ(repaired.simple, honest.simple);
    EXPECT_EQ(repaired.with_multiplicity, honest.with_multiplicity);
  }
}

TEST(Census, EstimatesItsTime) {
  EXPECT_LT(cost_of_count(Problem(3, 3)).operations, cost_of_count(Problem(7, 8)).operations);
  EXPECT_TRUE(std::isinf(cost_of_count(Problem(1000000000, 2)).operations));
  EXPECT_TRUE(std::isinf(cost_of_count(Problem(2, power(10, 400))).operations));
}

TEST(LongCensus, SeparatesPointsThatNeedHundredsOfBits) {
  expect_tallies({{3, "1,1,1,1,1,1,1,1,1.000001", 8271, 8271, 0},
                  {3, "1,1,2,2.0000000000000000000000000000000000000001", 30, 30, 0},
                  {3, "2,3,-7,7.00000000000000000001", 30, 30, 0},
                  {3, "3,4,5,-6.00000000000000000001", 30, 30, 0},
                  {3, "1,1,1e30", 9, 9, 0},
                  {3, "1,1,2,2." + std::string(399, '0') + "1", 30, 30, 0},
                  {11, "1,-1,1e-40", 119, 119, 10},
                  {3, "1,1,2,2,1e-100,-1e-100", 279, 291, 2},
                  // The paths to L = 0 show where they go only within 10^-30 of their end.
                  {11, "1,-1,0.001", 119, 119, 10}});
}

TEST(LongCensus, ProvesAPointOnDoubleRootsThatDifferByI) {
  // (1, 1, 1, 1, i, i, i, i, 1 + i): of the 256 choices of signs, 36 cancel.
  const System system = make_system(5, "4,4,4,4,4i,4i,4i,4i,9+9i");
  const Census census(system, {});
  EXPECT_TRUE(census.tally().proved);
  ASSERT_EQ(census.special_points().size(), 1U);
  EXPECT_EQ(census.special_points()[0].multiplicity, (256 - 36) / 2 + 36);
}

TEST(LongCensus, IsCompleteOnAThousandRandomProblems) {
  const auto cells = testing::reference_cells("ml-degrees.tsv");
  std::mt19937_64 generator(2024);
  Context context;
  context.jobs = 2;
  for (int trial = 0; trial < 1000; ++trial) {
    const long n = 2 + static_cast<long>(generator() % 5);
    const long d = 2 + static_cast<long>(generator() % 7);
    // Alike in size; spread over six decades with both ends present; and with repeated entries.
    Data u = fermatml::random_data(n + 1, generator(), trial % 4 == 3 ? 3 : 1000);
    if (trial % 4 == 1 || trial % 4 == 2) {
      for (Rational& entry : u)
        entry = power(10, generator() % 6) * static_cast<long>(1 + generator() % 9);
      const long low = static_cast<long>(generator() % (n + 1));
      u[low] = 1;
      u[(low + 1) % (n + 1)] = 1000000;
    }
    const System system(Problem(n, d), u, *supported_routines().front());
    const Tally tally = Census(system, context).tally();
    const auto cell = std::find_if(cells.begin(), cells.end(),
                                   [&](const auto& row) { return row.n == n && row.d == d; });
    ASSERT_TRUE(tally.proved) << d << " " << to_string(u);
    ASSERT_EQ(tally.with_multiplicity, cell->ml_degree) << d << " " << to_string(u);
  }
}

}  // namespace
}  // namespace fermatml::points
