#include "fermat/points/proof/orbit.hpp"

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "fermat/counting/counting.hpp"
#include "fermat/points/tracking/paths.hpp"
#include "fixtures.hpp"
#include "support/reference.hpp"

namespace fermatml::points {
namespace {

using nlohmann::json;

Arguments equal_data(long n, long d, std::vector<Arguments::Entry> more) {
  more.insert(
      more.end(),
      {{"n", std::to_string(n)}, {"d", std::to_string(d)}, {"data", to_string(Data(n + 1, 1))}});
  return Arguments(std::move(more));
}

int check_table(double fewest_seconds, double most_seconds) {
  Context context;
  context.jobs = 2;
  int checked = 0;
  for (const auto& cell : testing::reference_cells("ml-degrees.tsv")) {
    const Problem problem(cell.n, cell.d);
    const double seconds = cost_of_count(problem).seconds();
    if (cell.n > 15 || cell.d > 10 || seconds < fewest_seconds || seconds >= most_seconds) continue;
    EXPECT_EQ(count_certified(problem, context), cell.ml_degree) << problem.describe();
    ++checked;
  }
  return checked;
}

TEST(Orbits, CertifyTheSmallCellsOfThePapersTable) { EXPECT_GT(check_table(0, 0.02), 90); }

TEST(LongOrbits, CertifyThePapersWholeTable) { EXPECT_EQ(check_table(0, 5), 126); }

TEST(Orbits, ExplainTheSecondCellThatThePaperHasWrong) {
  const json result = json::parse(run(equal_data(15, 4, {{"orbits", "1"}, {"format", "json"}})));
  EXPECT_EQ(result["distinct"], 1397573292);
  EXPECT_EQ(result["with_multiplicity"], 1399950972);
  EXPECT_EQ(result["proved"], true);
  EXPECT_EQ(result["orbits"], result["points"].size());
  // 14 coordinates are on a double root.
  EXPECT_EQ(result["points"].back()["orbit_size"], "240");
  EXPECT_EQ(result["points"].back()["multiplicity"], (16384 + 3432) / 2);
}

TEST(Orbits, HaveCountsOfAnySize) {
  for (const auto& [n, d] : {std::pair{200, 2}, {80, 3}, {31, 4}}) {
    const json result = json::parse(run(equal_data(n, d, {{"summary", "1"}, {"format", "json"}})));
    EXPECT_EQ(result["with_multiplicity"], counting::ml_degree(Problem(n, d), {}).get_str());
    EXPECT_EQ(result["proved"], true);
  }
  const std::string multiplicity = Integer((power(2, 72) + binomial(72, 36)) / 2).get_str();
  EXPECT_THAT(rows(run(equal_data(80, 3, {{"orbits", "1"}}))).back(),
              ::testing::EndsWith("," + multiplicity + "," + binomial(81, 9).get_str()));
}

TEST(Orbits, ExpandToTheListThatOnePathForEachPointGives) {
  for (const auto& [d, c, data] : {std::tuple{5, "1,1,1,1,1", "3,7,3,7,7"},
                                   {7, "2,-5,2,2", "1,1,1,1"},
                                   {2, "1,1,1,1,1,1,1", "1,0,1,5,1,0,5"}}) {
    for (const Routines* routines : supported_routines()) {
      const System plain = make_diagonal(d, c, data, *routines);
      const System tied = with_ties(plain);
      const auto expected = listed(Census(plain, {}));
      const auto found = listed(Census(tied, {}));
      ASSERT_EQ(found.size(), expected.size());
      for (std::size_t k = 0; k < found.size(); ++k) {
        for (int i = 0; i < plain.size; ++i) {
          ASSERT_LT(norm(found[k].x[i] - expected[k].x[i]), 1e-20) << data << " " << k;
        }
      }
    }
  }
}

TEST(Orbits, AreToldApartUpToPermutationsWithinGroups) {
  const System system = with_ties(make_system(3, "1,1,1,1,2,2"));
  const auto point = [](const std::vector<long>& values) {
    return Balls(values.begin(), values.end());
  };
  const auto meets = [&](const std::vector<long>& values, const Counts& counts) {
    const Balls known = point({1, 2, 3, 4, 3});
    const bool result = orbits_may_meet(system, known, {1, 1, 3, 1, 0}, point(values), counts);
    EXPECT_EQ(
        project(system, known, {1, 1, 3, 1, 0}).apart_from(project(system, point(values), counts)),
        !result);
    return result;
  };
  EXPECT_TRUE(meets({2, 1, 4, 3, 3}, {1, 1, 1, 2, 1}));
  EXPECT_FALSE(meets({1, 2, 3, 4, 3}, {1, 1, 2, 2, 0}));
  EXPECT_FALSE(meets({1, 4, 3, 2, 3}, {1, 1, 3, 1, 0}));
  EXPECT_TRUE(slots_differ(system, point({1, 2, 1, 2, 1}), {1, 1, 3, 1, 0}));
  EXPECT_FALSE(slots_differ(system, point({1, 2, 3, 4, 3}), {1, 1, 2, 1, 1}));
}

/// Sends every path with the counts (1, 3, 1) to a point of another orbit: in which two slots are
/// equal, or which is that of the path with the first two digits exchanged.
template <bool kMerged>
void misdirect_orbit(const Equations& equations, const Pace& pace, std::size_t count, Complex* y,
                     double* left) {
  for (std::size_t k = 0; k < count; ++k) {
    const double* counts = equations.counts + 3 * k;
    if (counts[0] != 1 || counts[1] != 3 || counts[2] != 1) continue;
    if (kMerged) y[3 * k + 2] = y[3 * k + 1];
    if (!kMerged) std::swap(y[3 * k], y[3 * k + 1]);
  }
  kPortableRoutines.track(equations, pace, count, y, left);
}

TEST(Orbits, DoNotCountAPathThatEndsInAnotherOrbit) {
  for (const auto track : {misdirect_orbit<true>, misdirect_orbit<false>}) {
    Routines faulty = kPortableRoutines;
    faulty.track = track;
    const System system = with_ties(make_system(3, "1,1,1,1,1", faulty));
    EXPECT_FALSE(Census(system, {}, 0).tally().complete);
    const Tally repaired = Census(system, {}).tally();
    EXPECT_TRUE(repaired.proved);
    EXPECT_EQ(repaired.simple, 95);
  }
}

TEST(Orbits, SetTheLimits) {
  EXPECT_ERROR(run(equal_data(15, 4, {})), LimitExceeded, "--orbits");
  EXPECT_ERROR(run(equal_data(60, 3, {{"real", "1"}})), LimitExceeded, "--orbits");
  EXPECT_ERROR(run(equal_data(40, 10, {{"summary", "1"}})), LimitExceeded, "orbits, ");
  EXPECT_ERROR(run(equal_data(100, 100, {{"summary", "1"}})), LimitExceeded, "far too many");
  EXPECT_ERROR(run(equal_data(4096, 2, {{"summary", "1"}})), LimitExceeded, "n < 4096");
  EXPECT_ERROR(run(equal_data(15, 10, {{"orbits", "1"}, {"digits", "1000"}})), LimitExceeded,
               "1000 digits");
  EXPECT_ERROR(run(equal_data(3, 3, {{"orbits", "1"}, {"format", "svg"}})), BadInput, "picture");
}

}  // namespace
}  // namespace fermatml::points
