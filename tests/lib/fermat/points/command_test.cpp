#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "fixtures.hpp"
#include "input/parse.hpp"

namespace fermatml::points {
namespace {

using nlohmann::json;
using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::StartsWith;

Arguments request(long d, const std::string& data, std::vector<Arguments::Entry> more = {}) {
  more.insert(more.end(), {{"n", std::to_string(std::count(data.begin(), data.end(), ','))},
                           {"d", std::to_string(d)},
                           {"data", data}});
  return Arguments(std::move(more));
}

json run_json(long d, const std::string& data, std::vector<Arguments::Entry> more = {}) {
  more.emplace_back("format", "json");
  return json::parse(run(request(d, data, std::move(more))));
}

/// The paper's definition: F = 0, and the 3 x 3 minors of the rows u, x and c x^d vanish. Each
/// residual is taken relative to the sizes of its terms.
double worst_residual(const Coordinates& x, const ComplexData& u, const Problem& problem) {
  Coordinates powers;
  std::complex<double> fermat = 0;
  double size = 0;
  for (long i = 0; i < std::ssize(x); ++i) {
    powers.push_back(problem.coefficient(i).get_d() *
                     std::pow(x[i], static_cast<int>(problem.m().get_si())));
    fermat += powers[i] * x[i];
    size += std::abs(powers[i] * x[i]);
  }
  double worst = std::abs(fermat) / size;
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      for (std::size_t k = 0; k < j; ++k) {
        std::complex<double> minor = 0;
        size = 0;
        for (const auto& [a, b, c] : {std::array{i, j, k}, {j, k, i}, {k, i, j}}) {
          const auto factor = std::complex(u[a].re.get_d(), u[a].im.get_d()) * x[b] * x[c];
          minor += factor * (powers[c] - powers[b]);
          size += std::abs(factor) * std::max(std::abs(powers[b]), std::abs(powers[c]));
        }
        worst = std::max(worst, std::abs(minor) / size);
      }
    }
  }
  return worst;
}

TEST(PointsCommand, PrintsSolutionsOfThePapersEquations) {
  for (const auto& [d, data, count] : {std::tuple{4, "2,3,5,7,11", 320U},
                                       {2, "3,1,4,1,5", 30U},
                                       {3, "2,3,5,0", 21U},
                                       {3, "2,3,-7,7", 28U},
                                       {3, "3,4,5,-6", 30U},
                                       {3, "1,1,2,2", 26U},
                                       {5, "1,1,1000,1000000", 140U},
                                       {4, "1+2i,3,-1/2i,5", 76U},
                                       {3, "1,2,-3,1e-9", 30U},
                                       {20, "1/3,2,5", 420U}}) {
    const std::vector<std::string> lines = rows(run(request(d, data)));
    EXPECT_EQ(lines.size(), count) << data;
    for (const std::string& line : lines) {
      const Coordinates x = coordinates(line);
      std::complex<double> total = 0;
      double size = 0;
      for (const auto& z : x) total += z, size += std::abs(z);
      EXPECT_LT(std::abs(total - 1.0), 1e-14 * size) << line;
      EXPECT_LT(
          worst_residual(x, parse_complex_data(data, std::ssize(x)), Problem(std::ssize(x) - 1, d)),
          1e-10)
          << line;
    }
  }
  EXPECT_GT(
      worst_residual({{1, 0}, {-1, 0}, {2, 1}, {-2, -1}}, {{2}, {3}, {5}, {6}}, Problem(3, 3)),
      0.01);
}

TEST(PointsCommand, PrintsSolutionsForCoefficients) {
  for (const auto& [d, c, data, count] : {std::tuple{5, "4,4,-1", "2,3,5", 27U},
                                          {4, "1,-2,3,5", "1+2i,3,-1/2i,5", 84U},
                                          {3, "1,1e12,-1e-9", "2,3,5", 12U},
                                          {3, "1,1,-1,-1", "2,3,-7,7", 33U}}) {
    for (const auto& more : {Arguments::Entry{"certify", "1"}, {"digits", "25"}}) {
      const auto lines = rows(run(request(d, data, {{"coefficients", c}, more})));
      EXPECT_EQ(lines.size(), count) << c;
      for (const std::string& line : lines) {
        const Coordinates x = coordinates(line);
        EXPECT_LT(worst_residual(x, parse_complex_data(data, std::ssize(x)), make_problem(d, c)),
                  1e-10)
            << line;
      }
    }
  }
  EXPECT_EQ(run_json(3, "2,3,5", {{"coefficients", "1/2,1,-1"}})["diagonal"],
            json({"1", "2", "-2"}));
  EXPECT_ERROR(run(request(3, "2,3,5", {{"coefficients", "1,2,1e4000"}})), LimitExceeded, "bits");
}

TEST(PointsCommand, HasFixedFormats) {
  EXPECT_THAT(run(request(2, "1,2,3")),
              StartsWith("x0_re,x0_im,x1_re,x1_im,x2_re,x2_im,multiplicity\n"));
  EXPECT_EQ(run(request(3, "2,3,-7,7", {{"summary", "1"}})),
            "ML degree: 30\ndistinct: 28\nwith multiplicity: 28\non arrangement: 2\n"
            "certified: 28\ncomplete: yes\nproved: yes\n");
  EXPECT_EQ(run(request(3, "2,3,5,0", {{"summary", "1"}, {"certify", "1"}, {"format", "csv"}})),
            "ml_degree,distinct,with_multiplicity,on_arrangement,certified,complete,proved\n"
            "30,21,21,9,21,true,true\n");

  const json summary = run_json(3, "1/2,1/2,1,1", {{"summary", "1"}, {"certify", "1"}});
  EXPECT_EQ(summary, json::parse(R"({"n": 3, "d": "3", "data": ["1/2", "1/2", "1", "1"],
      "ml_degree": "30", "distinct": 26, "with_multiplicity": 30, "on_arrangement": 0,
      "certified": 26, "complete": true, "proved": true})"));
  json full = run_json(3, "1/2,1/2,1,1");
  ASSERT_EQ(full["points"].size(), 26U);
  for (const json& point : full["points"]) {
    EXPECT_EQ(point["certified"], true);
    EXPECT_EQ(point.contains("radius"), point["multiplicity"] != 1);
    EXPECT_GT(point.value("radius", 1e-80), 0);
    EXPECT_LT(point.value("radius", 1e-80), 1e-77);
    EXPECT_TRUE(point["coordinates"].at(3).at(1).is_number());
  }
  full.erase("points");
  EXPECT_EQ(full, summary);
  EXPECT_EQ(run_json(2, "1,2,3", {{"real", "1"}})["points"], json::array());
}

TEST(PointsCommand, ShowsItsRandomData) {
  testing::Recorder recorder;
  recorder.context.seed = 7;
  run_points({{"n", "2"}, {"d", "3"}}, recorder.context);
  const std::string data = to_string(fermatml::random_data(3, 7, 1000));
  EXPECT_EQ(recorder.notes, "Random data from seed 7: " + data + "\n");
  EXPECT_EQ(recorder.output, run(request(3, data)));
}

TEST(PointsCommand, OrderDoesNotDependOnJobs) {
  for (const char* data : {"2,3,5,7,11,13", "-3,-3,3,4,4,4"}) {
    Context context;
    const std::string expected = run(request(3, data, {{"format", "json"}}), context);
    for (context.jobs = 2; context.jobs < 9; context.jobs += 5) {
      EXPECT_EQ(run(request(3, data, {{"format", "json"}}), context), expected);
    }
  }
}

TEST(PointsCommand, GivesCorrectDigits) {
  // For d = 2 and equal data, the points are the permutations of (1 - s, 1 - s, 1 + 2 s) / 3 with
  // s = +-i / sqrt(2).
  const json result = run_json(2, "1,1,1", {{"digits", "60"}});
  ASSERT_EQ(result["points"].size(), 6U);
  const Rational unit(1, power(10, 60));
  for (const json& point : result["points"]) {
    for (const json& z : point["coordinates"]) {
      EXPECT_EQ(z[0], "0." + std::string(60, '3'));
      const Rational im = abs(parse_rational("im", z[1].get<std::string>()));
      const Rational square = im < 0.3 ? Rational(1, 18) : Rational(2, 9);
      EXPECT_LT((im - unit) * (im - unit), square);
      EXPECT_GT((im + unit) * (im + unit), square);
    }
  }
  const std::string sixth = "0.1" + std::string(298, '6') + "7,0,";
  EXPECT_THAT(run(request(3, "27,2,2,2,7,7,7", {{"digits", "300"}, {"real", "1"}})),
              HasSubstr(sixth + sixth + sixth + "2\n"));
  EXPECT_THAT(rows(run(request(3, "3,4,5,-6", {{"digits", "3"}}))),
              Contains("0.500,0,0.667,0,0.833,0,-1.00,0,1"));
}

TEST(PointsCommand, KeepsCoordinatesBeyondTheRangeOfDoubles) {
  EXPECT_THAT(run(request(3, "1,2,3,1e-400")), HasSubstr("e-401,"));
}

TEST(PointsCommand, ListsTheRealPoints) {
  for (const char* data : {"2,3,5,6", "3,4,5,-6", "1,1,1,1,1000000"}) {
    std::vector<std::string> expected = rows(run(request(3, data)));
    std::erase_if(expected, [](const std::string& line) {
      const Coordinates x = coordinates(line);
      return std::any_of(x.begin(), x.end(),
                         [](auto z) { return std::abs(std::arg(z * z)) > 1e-9; });
    });
    EXPECT_FALSE(expected.empty());
    expect_same_points(rows(run(request(3, data, {{"real", "1"}}))), expected);
    EXPECT_EQ(run_json(3, data, {{"real", "1"}, {"summary", "1"}})["real"], expected.size());
  }
}

TEST(PointsCommand, FindsTheRealPointsOfComplexData) {
  const auto real_points = [](const char* data) {
    return rows(run(request(3, data, {{"real", "1"}, {"digits", "3"}})));
  };
  // u = x - i x^3 makes x = (3, 4, 5, -6) critical.
  EXPECT_THAT(real_points("3-27i,4-64i,5-125i,-6+216i"),
              ::testing::ElementsAre("0.500,0,0.667,0,0.833,0,-1.00,0,1"));
  EXPECT_THAT(real_points("3.00000000000000000000000000000001-27i,4-64i,5-125i,-6+216i"),
              ::testing::IsEmpty());
  EXPECT_EQ(real_points("2+2i,3+3i,5+5i,6+6i"), real_points("2,3,5,6"));
  EXPECT_EQ(run_json(3, "1+2i,3,-1/2i", {{"summary", "1"}})["data"], json({"1+2i", "3", "-1/2i"}));
}

TEST(PointsCommand, ShrinksTheBallOfAMultiplePointToTheDigitsAskedFor) {
  const std::string text = run(request(3, "1,1,2,2", {{"digits", "400"}, {"format", "json"}}));
  const std::size_t exponent = text.find("e-", text.find("\"radius\""));
  ASSERT_NE(exponent, std::string::npos);
  EXPECT_GT(std::stol(text.substr(exponent + 2, 8)), 800);
}

TEST(LongPointsCommand, DecidesRealityBeyondDoublePrecision) {
  // On one side of a fold its two points are real. On the other their imaginary parts are 1e-20.
  const auto real_points = [](const std::string& first) {
    return run_json(3, first + ",2,2,2,7,7,7", {{"real", "1"}, {"summary", "1"}})["real"]
        .get<int>();
  };
  const int above = real_points("27." + std::string(39, '0') + "1");
  const int below = real_points("26." + std::string(40, '9'));
  EXPECT_EQ(std::abs(above - below), 2);
  EXPECT_EQ(above + below, 2 * real_points("27"));
}

TEST(PointsCommand, DrawsEveryCoordinate) {
  const std::string svg = run(request(3, "2,3,5,6", {{"format", "svg"}}));
  EXPECT_THAT(svg, StartsWith("<svg "));
  EXPECT_THAT(svg, HasSubstr(">30 critical points for n = 3, d = 3, u = 2,3,5,6<"));
  int dots = 0;
  for (auto at = svg.find("h1"); at != std::string::npos; at = svg.find("h1", at + 1)) ++dots;
  EXPECT_EQ(dots, 120);
}

TEST(PointsCommand, RefusesBadInput) {
  EXPECT_ERROR(run({{"n", "3"}, {"d", "3"}, {"data", "1,2"}}), BadInput, "n + 1 = 4");
  EXPECT_ERROR(run(request(3, "1,2,3", {{"digits", "0"}})), BadInput, "digits");
  EXPECT_ERROR(run(request(3, "1,2,3", {{"format", "xml"}})), BadInput, "csv, json, svg");
}

TEST(PointsCommand, RefusesWhatIsTooLarge) {
  Context context;
  context.memory = std::uint64_t{1} << 40;
  EXPECT_ERROR(run({{"n", "15"}, {"d", "4"}}, context), LimitExceeded, "has 1399950972 critical");
  EXPECT_ERROR(run({{"n", "15"}, {"d", "4"}}, context), LimitExceeded, "--no-limits");
  EXPECT_ERROR(run({{"n", "7"}, {"d", "8"}, {"format", "svg"}}), LimitExceeded, "picture");
  EXPECT_ERROR(run({{"n", "7"}, {"d", "8"}, {"digits", "1000"}}), LimitExceeded, "2390984");
  EXPECT_ERROR(run(request(3, "1,2,3", {{"digits", "100001"}})), LimitExceeded, "--no-limits");
  EXPECT_ERROR(run(request(3, "1,2,1e4000")), LimitExceeded, "bits");

  context.limits = false;
  EXPECT_ERROR(run({{"n", "10^9"}, {"d", "3"}}, context), LimitExceeded, "at least d^n - 1");
  EXPECT_ERROR(run({{"n", "2"}, {"d", "10^30"}}, context), LimitExceeded,
               Integer(power(10, 60) + power(10, 30) - 2).get_str());
  context.memory = 100 << 20;
  EXPECT_ERROR(run({{"n", "7"}, {"d", "8"}}, context), LimitExceeded, "2390984 critical points");
  EXPECT_ERROR(run(request(3, "1,2,3", {{"digits", "10^9"}}), context), LimitExceeded, "digits");
  EXPECT_THAT(run(request(2, "1,2,1e-1600", {{"summary", "1"}}), context), HasSubstr("yes"));
}

TEST(PointsCommand, StopsWhenItsReaderDoes) {
  struct Closing : Channel {
    void write(std::string_view /*text*/) override {
      if (++writes == 4) throw Failure("the pipe is closed");
    }
    int writes = 0;
  } channel;
  Context context;
  context.channel = &channel;
  context.jobs = 4;
  EXPECT_ERROR(run_points(request(4, "2,3,5,7,11"), context), Failure, "pipe");
  EXPECT_EQ(channel.writes, 4);
}

}  // namespace
}  // namespace fermatml::points
