#include "fermat/estimate/estimate.hpp"

#include <cmath>
#include <fstream>
#include <numeric>
#include <random>

#include "base/error.hpp"
#include "input/parse.hpp"
#include "render/scalars.hpp"
#include "support/errors.hpp"

namespace fermatml::estimate {
namespace {

using Reals = std::vector<double>;

Problem model_of(long d, const std::string& coefficients) {
  const auto c = parse_numbers("coefficients", coefficients);
  return {std::ssize(c) - 1, d, c};
}

Fit fit_of(long d, const std::string& coefficients, const std::string& counts, long digits = 15) {
  return fit(model_of(d, coefficients), parse_numbers("data", counts), digits);
}

Rational exactly(const Dyadic& x) {
  return x.exponent < 0 ? Rational(Rational(x.mantissa) >> -x.exponent)
                        : Rational(x.mantissa << x.exponent);
}

double nearly(const Dyadic& x) { return exactly(x).get_d(); }

std::string shown(const Fit& found, long digits) {
  std::string text;
  for (const Dyadic& x : found.estimate) text += render::decimal(x, digits) + " ";
  return text + "x" + std::to_string(found.maxima) + (found.proved ? "" : " unproved");
}

/// The log-likelihood where one side of `y` is scaled onto the model, and the whole to sum 1.
double projected_likelihood(const Problem& model, const Data& u, const Reals& y) {
  const double d = model.d().get_d();
  double ratio[2] = {0, 0};
  for (std::size_t i = 0; i < y.size(); ++i) {
    const double c = model.coefficients()[i].get_d();
    ratio[c > 0 ? 0 : 1] += std::abs(c) * std::pow(y[i], d);
  }
  double sum = 0;
  double likelihood = 0;
  for (std::size_t i = 0; i < y.size(); ++i) {
    const double x = y[i] / std::pow(ratio[model.coefficients()[i] > 0 ? 0 : 1], 1 / d);
    sum += x;
    if (u[i] != 0) likelihood += u[i].get_d() * std::log(x);
  }
  return likelihood - fermatml::sum(u).get_d() * std::log(sum);
}

/// Coordinate search from a start near each corner. It knows nothing of Lagrange's condition.
double climbed_likelihood(const Problem& model, const Data& u) {
  double best = -HUGE_VAL;
  for (std::size_t corner = 0; corner <= u.size(); ++corner) {
    Reals y;
    for (const Rational& count : u) y.push_back(count.get_d() + 0.5);
    if (corner < u.size()) y[corner] = 30 * (y[corner] + 10);
    double value = projected_likelihood(model, u, y);
    for (double step = 0.5; step > 1e-5;) {
      const double before = value;
      for (double& entry : y) {
        for (const double factor : {1 + step, 1 / (1 + step), 1e-3}) {
          entry *= factor;
          const double tried = projected_likelihood(model, u, y);
          tried > value ? value = tried : entry /= factor;
        }
      }
      if (value < before + 1e-9) step /= 4;
    }
    best = std::max(best, value);
  }
  return best;
}

void expect_no_better_point(int trials, unsigned seed) {
  std::mt19937 random(seed);
  for (int trial = 0; trial < trials; ++trial) {
    const long d = std::array{2, 2, 3, 4, 7, 30}[random() % 6];
    const unsigned range = std::array{3U, 10U, 100U}[random() % 3];
    Data c{1, -1};
    Data u{1 + random() % range, random() % range};
    for (auto more = 1 + random() % 4; more > 0; --more) {
      c.emplace_back(std::array{1, -1, 1, -1, 2, -2, -3, 8, -50}[random() % 9]);
      u.emplace_back(random() % range);
    }
    const Problem model(std::ssize(c) - 1, d, c);
    SCOPED_TRACE(model.describe() + ", counts " + to_string(u));
    const Fit found = fit(model, u, 15);
    Reals x;
    for (const Dyadic& coordinate : found.estimate) x.push_back(nearly(coordinate));
    const double likelihood = nearly(found.log_likelihood);
    ASSERT_NEAR(std::accumulate(x.begin(), x.end(), 0.0), 1, 1e-14);
    ASSERT_NEAR(projected_likelihood(model, u, x), likelihood, 1e-12 * (1 - likelihood));
    const double climbed = climbed_likelihood(model, u);
    ASSERT_LE(climbed, likelihood + 1e-10);
    ASSERT_GE(climbed, likelihood - 1e-3);
    ASSERT_TRUE(found.proved);
  }
}

TEST(Estimates, MatchTheReference) {
  std::ifstream table(FERMATML_TEST_DATA "/estimates.tsv");
  std::string c, u, point;
  std::getline(table, point);
  int rows = 0;
  double likelihood = 0;
  for (long d = 0; table >> d >> c >> u >> likelihood >> point; ++rows) {
    const Fit found = fit_of(d, c, u);
    EXPECT_NEAR(nearly(found.log_likelihood), likelihood, 1e-6);
    const Data x = parse_numbers("estimate", point);
    for (std::size_t i = 0; i < x.size(); ++i)
      EXPECT_NEAR(nearly(found.estimate[i]), x[i].get_d(), 1e-8);
    const double deviance = nearly(found.deviance);
    EXPECT_NEAR(nearly(found.p_value) / std::erfc(std::sqrt(deviance / 2)), 1, 1e-12);
  }
  EXPECT_EQ(rows, 6);
}

TEST(Estimates, NoHillClimbFindsABetterPoint) { expect_no_better_point(25, 1); }
TEST(LongEstimates, NoHillClimbFindsABetterPoint) { expect_no_better_point(600, 2); }

TEST(Estimates, ZeroCountsTiesAndTheBoundary) {
  EXPECT_EQ(shown(fit_of(2, "1,1,-1", "5,0,0"), 3), "0.500 0 0.500 x1");
  EXPECT_EQ(shown(fit_of(3, "1,-1,-1,-1", "5,0,0,0"), 3), "0.500 0.500 0 0 x3");
  EXPECT_EQ(shown(fit_of(2, "1,-1,-4", "5,0,0"), 3), "0.667 0 0.333 x1");
  EXPECT_EQ(fit_of(2, "1,1,-1", "1,1,50").maxima, 2);
  EXPECT_EQ(shown(fit_of(2, "1,1,-1", "10,10,11"), 3), "0.293 0.293 0.414 x1");
  // A zero count with a huge coefficient takes the whole burden.
  EXPECT_GT(fit_of(2, "1,-1,-1e12", "5,4,0").estimate[2].mantissa, 0);
}

TEST(Estimates, DataOnAndNearTheModel) {
  const Fit on = fit_of(2, "1,1,-1", "3,4,5", 40);
  EXPECT_EQ(shown(on, 4), "0.2500 0.3333 0.4167 x1");
  EXPECT_EQ(exactly(on.deviance), 0);
  EXPECT_EQ(exactly(on.p_value), 1);
  EXPECT_EQ(exactly(fit_of(1000000, "1,2,-3", "7,7,7").deviance), 0);
  // To first order the deviance is F^2 / (sum of u_i F_i^2), here (10 e)^2 / 864.
  for (const int order : {10, 40, 400}) {
    const Fit near = fit_of(2, "1,1,-1", "3,4,5." + std::string(order - 1, '0') + "1");
    EXPECT_EQ(render::decimal(near.deviance, 8), "1.1574074e-" + std::to_string(2 * order + 1));
  }
  // Two equal counts cancel, and leave F = 1. The sum is 2 d^2 10^(2d - 1).
  EXPECT_EQ(render::decimal(fit_of(1000, "1,-1,1", "10,10,1").deviance, 4), "5.000e-2006");
  EXPECT_EQ(render::decimal(fit_of(5, "1,-1,1", "1e400,1e400,1").deviance, 4), "2.000e-3602");
  EXPECT_ERROR(fit_of(1000000, "1,-1,1", "10,10,1"), LimitExceeded, "bits cancel");
}

TEST(Estimates, MaximaAtAFold) {
  // The small and the large root meet here: for one state, and for two equal ones at once.
  EXPECT_EQ(shown(fit_of(2, "1,-1,1", "3,1,0", 40), 4), "0.5000 0.5000 0 x1");
  EXPECT_EQ(shown(fit_of(2, "1,1,-1,-1", "3,3,1,1", 30), 4), "0.2500 0.2500 0.2500 0.2500 x1");
  // Three at the fold are a critical point too, but no maximum.
  EXPECT_EQ(fit_of(2, "3,-1,-1,-1", "5,1,1,1").maxima, 3);
  EXPECT_EQ(fit_of(2, "1,1,-1,-1", "3000000001,3000000001,1e9,1e9").maxima, 2);
  EXPECT_EQ(fit_of(2, "1,1,-1,-1", "2999999999,2999999999,1e9,1e9").maxima, 1);
  // The maximum leaves the fold by about the cube root of the gap.
  const Fit near = fit_of(2, "1,1,-1,-1", "3,3,1." + std::string(59, '0') + "1,1", 30);
  const Rational gap = exactly(near.estimate[2]) - exactly(near.estimate[3]);
  EXPECT_TRUE(near.maxima == 1 && gap > 1e-21 && gap < 1e-19) << gap.get_d();
}

TEST(Estimates, MaximaThatDifferBeyondTheDigits) {
  const std::string counts = "1e40,1e40,6" + std::string(39, '0') + "1";
  const Fit close = fit_of(2, "2,2,-1", counts);
  EXPECT_EQ(close.maxima, 1);
  EXPECT_EQ(close.exact_maxima, 2);
  EXPECT_EQ(fit_of(2, "2,2,-1", counts, 25).maxima, 2);
}

TEST(Estimates, EveryDigitIsRight) {
  for (const long d : {2, 5, 1000}) {
    const Problem model = model_of(d, "2,1,-3,-1");
    const Data u{17, 5, 9, 33};
    const Fit found = fit(model, u, 300);
    // The rows u / x - |u| and c x^m are proportional, and F(x) = 0.
    Rational sum = 0, terms = 0, size = 0;
    Data multipliers;
    for (std::size_t i = 0; i < u.size(); ++i) {
      const Rational x = exactly(found.estimate[i]);
      const Rational term =
          model.coefficient(i) * Rational(power(x.get_num(), d), power(x.get_den(), d));
      sum += x;
      terms += term;
      size += abs(term);
      if (d < 10) multipliers.emplace_back((u[i] - 64 * x) / term);
    }
    const Rational unit(1, power(10, 300));
    EXPECT_LT(abs(sum - 1), unit);
    EXPECT_LT(abs(terms), d * unit * size);
    for (const Rational& each : multipliers)
      EXPECT_LT(abs(each / multipliers[0] - 1), 10000 * unit);
  }
}

TEST(Estimates, ManyStatesThatAllCouldBeLarge) {
  Data c, u;
  for (long i = 1; i <= 200; ++i) {
    c.insert(c.end(), {-i, 150});
    u.insert(u.end(), {201 - i, 5 * i});
  }
  const Problem model(399, 3, c);
  const Fit found = fit(model, u, 15);
  Reals x;
  for (const Dyadic& coordinate : found.estimate) x.push_back(nearly(coordinate));
  const auto large = [&](const Reals& y) {
    long most = 0;
    for (long i = 0; i < 400; i += 2)
      most = y[i] / u[i].get_d() > y[most] / u[most].get_d() ? i : most;
    return most;
  }(x);
  for (long i = 0; i < 400; i += 2) {
    Reals moved = x;
    moved[large] = x[large + 2 < 400 ? large + 2 : large - 2];
    moved[i] = x[large] * std::cbrt(Rational(c[large] / c[i]).get_d());
    EXPECT_LE(projected_likelihood(model, u, moved), nearly(found.log_likelihood) + 1e-6) << i;
  }
}

TEST(Estimates, FaultsAreNamed) {
  EXPECT_ERROR(check_model(model_of(2, "-1,-2,-3"), 15), BadInput, "one sign");
  EXPECT_ERROR(check_model(Problem(2, 2), 15), BadInput, "one sign");
  EXPECT_ERROR(check_model(model_of(1000001, "1,1,-1"), 15), LimitExceeded, "10^6 for d");
  EXPECT_ERROR(check_model(model_of(2, "1,1,-1"), 100001), LimitExceeded, "digits");
  EXPECT_ERROR(check_counts({1, -2, 3}), BadInput, "u_1 is -2");
  EXPECT_ERROR(check_counts({0, 0, 0}), BadInput, "all zeros");
  EXPECT_ERROR(check_counts(parse_numbers("data", "1,1e-9000,3")), LimitExceeded, "bits");
}

}  // namespace
}  // namespace fermatml::estimate
