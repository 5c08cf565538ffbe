#include <cfenv>
#include <cmath>
#include <iostream>
#include <limits>

#include "fermat/points/proof/box.hpp"
#include "fermat/points/proof/disc.hpp"
#include "fermat/points/tracking/paths.hpp"
#include "fixtures.hpp"

namespace fermatml::points {
namespace {

std::vector<Complex> rounded(const Balls& y) {
  std::vector<Complex> result(y.size());
  std::transform(y.begin(), y.end(), result.begin(), [](const Ball& z) { return z.approximate(); });
  return result;
}

/// A vector unit's bound for one point; `x` gets the point scaled to sum 1.
double unit_error(const System& system, const std::vector<Complex>& y, std::vector<Complex>& x) {
  double error = 0;
  x.resize(y.size());
  system.routines.certify(system.equations(), 1, y.data(), x.data(), &error);
  return error;
}

void expect_no_certificate(const System& system, const std::vector<Complex>& y) {
  std::vector<Complex> x;
  EXPECT_GT(unit_error(system, y, x), kLargestError) << name_of(system.routines.vector_unit);
  EXPECT_FALSE(certify(system, to_balls(y.data(), system.size, 128), ones(system)));
}

Box end_of_path(const System& system, std::uint64_t index) {
  const std::optional<Box> box = follow(system, index, 1).box;
  if (!box) throw std::runtime_error("the path has no simple end");
  return *box;
}

TEST(VectorUnits, AgreeWithThePortableOne) {
  const std::vector<const Routines*> units = supported_routines();
  ASSERT_EQ(units.back(), &kPortableRoutines);
  for (const VectorUnit unit : {VectorUnit::avx512, VectorUnit::avx2}) {
    if (std::ranges::count(units, unit, &Routines::vector_unit) > 0) continue;
    std::cout << "NOT RUN: the tests of the points with " << name_of(unit)
              << ", which this processor lacks\n";
  }

  for (const auto& [d, data] :
       {std::pair{2, "3,1,4,1,5,9,2"}, {4, "2,3,5,7,11"}, {19, "1,20,300"}}) {
    const System portable = make_system(d, data, kPortableRoutines);
    const std::uint64_t count = portable.tuples.count();
    const Batch expected(portable, 0, count);
    for (const Routines* routines : units) {
      const System system = make_system(d, data, *routines);
      // Batches of 13 leave lanes idle, and put each path in another lane than before.
      std::uint64_t failures = 0;
      for (std::uint64_t first = 0; first < count; first += 13) {
        const Batch batch(system, first, std::min<std::uint64_t>(13, count - first));
        for (std::size_t k = 0; k < 13 && first + k < count; ++k) {
          if (batch.start(k) != Start::path) continue;
          ASSERT_EQ(batch.certified(k), expected.certified(first + k))
              << name_of(routines->vector_unit);
          failures += !batch.certified(k);
          EXPECT_FALSE(batch.certified(k) && batch.disc(k).apart_from(expected.disc(first + k)));
        }
      }
      EXPECT_EQ(failures, 1U) << "only the path to the origin has no box";
    }
  }
}

TEST(Certificate, BoundsTheTrueErrorInEveryRoundingMode) {
  for (const Routines* routines : supported_routines()) {
    // No entry is a double once the data is scaled.
    for (const auto& [d, c, data] : {std::tuple{3, "1,1,1,1", "1/3,1/7,5,11/13"},
                                     {60, "1,1,1", "1,1/3,1000"},
                                     {6, "1,1,1,1", "1/3+i,2,-1/7i,5"},
                                     {3, "2,-3,500,7", "1/3,1/7,5,11/13"},
                                     {6, "1,-2,1e6,7", "1/3,2,-1/7,5"}}) {
      const System system = make_diagonal(d, c, data, *routines);
      for (const std::uint64_t index : {2, 9, 16, 26}) {
        const Box truth = refine(system, end_of_path(system, index), 150);
        for (const int mode : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
          for (const double nudge : {0.0, 1e-15, 1e-13}) {
            std::vector<Complex> y = rounded(truth.centre);
            y[1] = y[1] * Complex{1 + nudge, nudge};
            std::vector<Complex> x;
            std::fesetround(mode);
            const double error = unit_error(system, y, x);
            std::fesetround(FE_TONEAREST);
            ASSERT_LE(error, kLargestError) << name_of(routines->vector_unit) << " " << index;
            for (int i = 0; i < system.size; ++i) {
              const Ball shown(x[i], 256);
              EXPECT_TRUE((shown - truth.x[i]).upper() < shown.lower() * error);
            }
            EXPECT_FALSE(
                project(system, x, {}, error).apart_from(project(system, truth.x, ones(system))));
          }
        }
      }
    }
  }
}

FineComplex to_fine(const Ball& z) {
  const Complex high = z.approximate();
  const Complex low = (z - Ball(high, 256)).approximate();
  return {{high.re, low.re}, {high.im, low.im}};
}

TEST(Certificate, InDoubleDoublesBoundsTheTrueErrorOrFails) {
  int tested = 0;
  for (const Routines* routines : supported_routines()) {
    for (const auto& [d, c, data] : {std::tuple{3, "1,1,1,1", "1/3,1/7,5,11/13"},
                                     {60, "1,1,1", "1,1/3+1/7i,1000"},
                                     {3, "2,-3,500,7", "1/3,1/7,5,11/13"},
                                     {3, "1,1,1,1", "1,1,2,2.00000000000000000001"}}) {
      const System system = make_diagonal(d, c, data, *routines);
      for (std::uint64_t index = 0; index < 40; ++index) {
        if (classify(system, system.tuples.at(index)) != Start::path) continue;
        const std::optional<Box> end = follow(system, index, 1).box;
        if (!end) continue;
        ++tested;
        const Box truth = refine(system, *end, 250);
        for (const double nudge : {0.0, 1e-30, 1e-26, 1e-8, 1.0, std::nan("")}) {
          std::vector<FineComplex> y;
          for (const Ball& z : truth.centre) y.push_back(to_fine(z));
          (nudge < 1e-20 ? y[1].im.low : y[1].im.high) += nudge;
          std::vector<FineComplex> x(y.size());
          std::vector<double> radii(y.size());
          double error = 0;
          routines->certify_finely(system.fine_equations(), 1, y.data(), x.data(), radii.data(),
                                   &error);
          ASSERT_EQ(error <= kLargestError, nudge < 1e-20)
              << name_of(routines->vector_unit) << " " << data << nudge;
          for (int i = 0; i < system.size && nudge < 1e-20; ++i) {
            const Ball shown(x[i], 256);
            EXPECT_LT(error, 1e-14);
            EXPECT_TRUE((shown - truth.x[i]).upper() < shown.lower() * error);
            EXPECT_TRUE((Ball(y[i], 256) - truth.centre[i]).upper() < radii[i]);
          }
        }
      }
    }
  }
  EXPECT_GT(tested, 90);
}

TEST(Certificate, FailsForAPerturbedPoint) {
  for (const Routines* routines : supported_routines()) {
    const System system = make_system(4, "2,3,5,7,11", *routines);
    const std::vector<Complex> y = rounded(end_of_path(system, 100).centre);
    std::vector<Complex> x;
    ASSERT_LE(unit_error(system, y, x), kLargestError);
    ASSERT_TRUE(certify(system, to_balls(y.data(), system.size, 128), ones(system)));
    for (const double shift : {1e-8, 1e-3, 1.0, 1e200, std::numeric_limits<double>::infinity(),
                               std::numeric_limits<double>::quiet_NaN()}) {
      for (int i = 0; i < system.size; ++i) {
        std::vector<Complex> wrong = y;
        wrong[i].im += shift;
        expect_no_certificate(system, wrong);
      }
    }
    expect_no_certificate(make_system(4, "2,3,5,7,11.000001", *routines), y);
  }
}

TEST(Certificate, FailsForSolutionsOnTheArrangementAndForMultipleOnes) {
  for (const Routines* routines : supported_routines()) {
    const System general = make_system(3, "2,3,5,6", *routines);
    expect_no_certificate(general, {{1, 0}, {-1, 0}, {1, 0}, {-1, 0}});
    expect_no_certificate(general, {{0, 0}, {0, 0}, {0, 0}, {0, 0}});
    expect_no_certificate(general, {{1e-200, 0}, {1.5e-200, 0}, {2.5e-200, 0}, {3e-200, 0}});

    std::vector<Complex> y = rounded(end_of_path(make_system(3, "2,3,5", *routines), 2).centre);
    y.push_back({0, 0});
    expect_no_certificate(make_system(3, "2,3,5,0", *routines), y);

    y.assign(9, {1 / std::sqrt(3.0), 0});
    y[8].re *= -2;
    expect_no_certificate(make_system(3, "1,1,1,1,1,1,1,1,1", *routines), y);
  }
}

TEST(Overlaps, AreAllFoundAsTheCollectionChanges) {
  // Enough discs to be sorted in parts.
  constexpr std::uint64_t kCount = 60000;
  Overlaps overlaps(kCount);
  for (std::uint64_t k = 0; k < kCount; ++k) {
    overlaps.add(k, {{static_cast<double>(k * 7919 % kCount), 0}, 1e-6});
  }
  std::vector<std::uint64_t> met;
  const auto report = [&](std::uint64_t a, std::uint64_t b) { met.push_back(std::min(a, b)); };
  overlaps.search(3, report);
  EXPECT_THAT(met, ::testing::IsEmpty());
  overlaps.add(kCount, {{7919 + 1.9e-6, 0}, 1e-6});
  overlaps.add(kCount + 1, {{2 * 7919 - 0.01, 0}, 0.01});
  overlaps.search(3, report);
  EXPECT_THAT(met, ::testing::UnorderedElementsAre(1, 2));
  met.clear();
  overlaps.remove({1});
  overlaps.search(3, report);
  EXPECT_THAT(met, ::testing::ElementsAre(2));
}

}  // namespace
}  // namespace fermatml::points
