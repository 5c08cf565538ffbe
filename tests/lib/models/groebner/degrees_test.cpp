#include "models/groebner/degrees.hpp"

#include <set>

#include "algebra/f4.hpp"
#include "algebra/hilbert.hpp"
#include "commands/methods/recognition.hpp"
#include "commands/methods/witnesses.hpp"
#include "fermat/strategies/degree.hpp"
#include "models/groebner/trials.hpp"
#include "models/reader.hpp"
#include "models/sections.hpp"
#include "support/command.hpp"
#include "support/errors.hpp"

namespace fermatml::models {
namespace {

using Degrees = std::vector<Integer>;

Variety model_of(const std::string& variables, const std::string& equations) {
  Channel silent;
  return read_variety(polynomials::option_source("variables", variables),
                      polynomials::option_source("equations", equations), silent);
}

Findings found(const std::string& variables, const std::string& equations, bool sectional = false) {
  return recognised_ml_degrees(model_of(variables, equations), {sectional, Solver::singular},
                               Context());
}

TEST(Models, CountsEveryComponentOffTheArrangement) {
  struct Case {
    const char* variables;
    const char* equations;
    int ml_degree;
    long dimension;
    int degree;
    bool trimmed;
  };
  // A general line in P^n has the ML degree n, a general plane conic 6, and Hardy-Weinberg 1.
  for (const Case& c : std::vector<Case>{
           {"a", "0", 1, 0, 1, false},
           {"a,b,c,d", "0", 1, 3, 1, false},
           {"a,b", "a3-2b3", 3, 0, 3, false},
           {"a,b", "ab*(a+b)*(a-b)", 1, 0, 1, true},
           {"a,b,c", "a+b", 0, 1, 1, false},
           {"a,b,c,unused", "b^2-4*a*c", 1, 2, 2, false},
           {"a,b,c", "(b2-4ac)*(a+2b+3c)", 3, 1, 3, false},
           // Inside the arrangement, a component may be multiple, smaller or larger.
           {"a,b,c", "a2*(a+b+c)^3*(b2-4ac)", 1, 1, 2, true},
           {"a,b,c", "a*(b2-4ac), (b-c)*(b2-4ac)", 1, 1, 2, true},
           {"a,b,c,d", "d*(a+2b+3c+5d), d*(a+7b-c+11d)", 3, 1, 1, true},
           // An embedded point, and the irrelevant ideal.
           {"a,b,c", "(b2-4ac)*(a-c), (b2-4ac)*(b-2c)", 1, 1, 2, false},
           {"a,b,c", "(b2-4ac)*(a-b), (b2-4ac)*(b-c), (b2-4ac)*(a+2c)", 1, 1, 2, true},
           // Two skew lines are not Cohen-Macaulay, and no equation alone is reduced on both.
           {"a,b,c,d",
            "(a+2b+3c+5d)*(a-3b+4c+9d), (a+2b+3c+5d)*(a+13b-6c+2d),"
            "(a+7b-c+11d)*(a-3b+4c+9d), (a+7b-c+11d)*(a+13b-6c+2d)",
            6, 1, 2, false},
           // Nor is this curve, on which L = 1 + t + t^3 + t^4 has three distinct roots.
           {"a,b,c,d", "bc-ad, c3-bd2, ac2-b2d, b3-a2c", 3, 1, 4, false},
           {"a,b,c", "(b2-4ac)^2, a*(b2-4ac)*(a-b), (b2-4ac)*(a+c)^3, b2-4ac", 1, 1, 2, false}}) {
    const Findings findings = found(c.variables, c.equations);
    EXPECT_EQ(findings.degrees, Degrees{c.ml_degree}) << c.equations;
    EXPECT_EQ(findings.shape.dimension, c.dimension) << c.equations;
    EXPECT_EQ(findings.shape.degree, c.degree) << c.equations;
    EXPECT_EQ(findings.shape.trimmed, c.trimmed) << c.equations;
    EXPECT_EQ(findings.primes.size(), 2U);
  }
}

TEST(Models, RefusesWhatWouldBeCountedWrongly) {
  for (const auto& [given, cause] : std::vector<std::pair<std::string, std::string>>{
           {"3", "empty"},
           {"a-b, b-c, c-d, a2", "empty"},
           {"ab", "inside the arrangement"},
           {"a+b, c+d", "inside the arrangement"},
           {"(ad-bc)^2", "not reduced"},
           {"(a3+b3+c3+d3)*(a-2b)^2", "not reduced"},
           {"(a-b)^2, (a-b)*(c-2d), (c-2d)^2", "not reduced"},
           {"a-b, ab-2bc+c2", "not reduced"},
           {"(ad-bc)*(a-2b), (ad-bc)*(c-3d)", "mixed dimension"},
           {"(ad-bc)*(a-2b), (ad-bc)*(c-3d), (ad-bc)*(b-5d)", "mixed dimension"},
           {"(ad-bc)*(a-2b)^2, (ad-bc)*(c-3d), (ad-bc)*(b-5d)^3", "mixed dimension"}}) {
    const std::string& equations = given;
    EXPECT_ERROR(found("a,b,c,d", equations), BadInput, cause) << equations;
    EXPECT_ERROR(system_for(model_of("a,b,c,d", equations), {1, 2, 3, 4}, Context()), BadInput,
                 cause);
  }
  EXPECT_ERROR(found("a,b,c", "a1001-b1000c"), LimitExceeded, "no-limits");
}

TEST(Models, OfHighCodimensionAreCheckedAsWell) {
  std::string names;
  std::string minors = "0";
  const auto cell = [](int i, int j) { return "p" + std::to_string(4 * i + j); };
  for (int k = 0; k < 16; ++k) {
    const int i = k / 4;
    const int j = k % 4;
    names += cell(i, j) + " ";
    // The adjacent minors have further components, all inside the arrangement.
    if (i == 0 || j == 0) continue;
    minors +=
        "," + cell(i, j) + "*" + cell(i - 1, j - 1) + "-" + cell(i - 1, j) + "*" + cell(i, j - 1);
  }
  const Findings independence = found(names, minors);
  EXPECT_EQ(independence.degrees, Degrees{1});
  EXPECT_EQ(independence.shape.dimension, 6);
  EXPECT_EQ(independence.shape.degree, 20);
}

TEST(Models, AreNotFooledByTheirOwnPrimes) {
  const Findings first = found("a,b,c", "b2-4ac");
  const std::string product = Integer(Integer(first.primes[0]) * first.primes[1]).get_str();
  EXPECT_EQ(found("a,b,c", "b2-(4+" + product + ")*ac").degrees, Degrees{2});
  EXPECT_EQ(found("a,b,c", "b2-ac/" + product).degrees, Degrees{2});
  EXPECT_EQ(found("a,b,c", "b2-4ac").primes, first.primes);
  EXPECT_NE(first.primes[0], first.primes[1]);
  EXPECT_NE(Draw(model_of("a,b,c", "b2-4ac"), 1ULL << 40, 0).prime(), first.primes[0]);
}

TEST(Models, DrawFromTheWholeInput) {
  const auto prime = [](const std::string& variables, const std::string& equations) {
    return Draw(model_of(variables, equations), 0, 0).prime();
  };
  // All have the coefficients 4 and -1, the last modulo the largest prime of 32 bits.
  const std::set<long> primes{prime("a,b,c", "4ac-b2"), prime("a,b,c", "4ab-c2"),
                              prime("a,b,c", "4ac2-b3"), prime("a,b,c,d", "4ac-b2"),
                              prime("a,b,c", "4294967295ac-b2")};
  EXPECT_EQ(primes.size(), 5U);
  EXPECT_EQ(prime("x,y,z", "y^2/4 = x*z"), prime("a,b,c", "4ac-b2"));
  // The same on every platform.
  EXPECT_EQ(prime("a,b,c", "4ac-b2"), 936647749);
  const Variety conic = model_of("a,b,c", "4ac-b2");
  EXPECT_NE(Draw(conic, 0, 2, {2, 3, 5}).next(), Draw(conic, 0, 2, {2, 3, 7}).next());
}

TEST(Models, KeepLongExponentsFromMsolve) {
  kernel::initialise();
  const kernel::Ring ring(32003, {1, 1}, 1L << 20);
  kernel::Ideal ideal{ring, {}};
  ideal.add(ring.variable(0, 65537) - ring.variable(1));
  EXPECT_ERROR(f4_leading_monomials(ideal, *Context().executor), LimitExceeded, "32767");
}

TEST(Models, ProveDiagonalHypersurfacesAlone) {
  EXPECT_EQ(found("a,b,c", "4a5+4b5-c5").degrees, Degrees{27});
  EXPECT_TRUE(found("a,b,c", "a999999+b999999+c999999").primes.empty());
  const Findings cone = found("a,b,c,d", "a3+b3+d3");
  EXPECT_TRUE(cone.primes.empty());
  EXPECT_EQ(cone.shape.dimension, 2);
  const Findings cut = found("a,b,c,d", "a3+b3+d3", true);
  EXPECT_FALSE(cut.primes.empty());
  EXPECT_EQ(cut.degrees.size(), 3U);
  EXPECT_EQ(cut.degrees[0], cone.degrees[0]);
  for (const char* other : {"a3+b3", "a+2b+3c", "a3+b3+c3+abc", "a2+b2+c2, a-2b"}) {
    EXPECT_FALSE(found("a,b,c", other).primes.empty()) << other;
  }
}

TEST(Models, CutsAgreeWithTheFormula) {
  for (const Problem& problem :
       {Problem(2, 4), Problem(3, 3), Problem(4, 2), Problem(2, 5, {4, 4, -1}),
        Problem(3, 2, {1, -1, 2, -2}), Problem(3, 3, {1, 4, -1, 1})}) {
    const Context context;
    const Degrees bidegree =
        ml_bidegree(problem, plan_degree(problem, {Strategy::multidegree}, context), context);
    const Variety variety = as_variety(problem);
    const Degrees cut = ml_degrees(variety, {true, Solver::singular}, context).degrees;
    EXPECT_EQ(cut, sectional_from_bidegree(bidegree)) << problem.describe();
    EXPECT_EQ(bidegree_from_sectional(cut), bidegree) << problem.describe();
    EXPECT_EQ(recognised_ml_degrees(variety, {.sectional = true}, context).degrees, cut);
  }
  EXPECT_EQ(testing::run_command("sectional", {{"n", "4"}, {"d", "3"}}), "95 54 18 3\n");
  EXPECT_EQ(found("a,b,c,d,e,f", "af-be+cd", true).degrees, (Degrees{4, 20, 24, 12, 2}));
}

TEST(Models, EquationsHaveTheCriticalPointsOfTheirData) {
  const auto solutions = [](const std::string& equations, const Data& u) {
    const kernel::Ideal ideal = system_for(model_of("a,b,c,d", equations), u, Context()).ideal;
    const HilbertSeries series = hilbert_series(ideal, kernel::Algorithm::standard);
    EXPECT_EQ(series.dimension(), 0);
    return series.multidegree(ideal.ring.variables(), 0);
  };
  // As `fiber` has them: general data, a vanishing partial sum, a zero, and a zero sum.
  EXPECT_EQ(solutions("a3+b3+c3+d3", {2, 3, 5, 6}), 30);
  EXPECT_EQ(solutions("a3+b3+c3+d3", {2, 3, -7, 7}), 28);
  EXPECT_EQ(solutions("a3+b3+c3+d3", {2, 3, 5, 0}), 21);
  EXPECT_EQ(solutions("a3+b3+c3+d3", {1, 3, -6, 2}), 27);
  EXPECT_EQ(solutions("ac-b2, bd-c2, ad-bc", {2, 3, 5, Rational(1, 2)}), 3);
}

TEST(Models, AreAWitness) {
  const Problem problem(2, 5, {4, 4, -1});
  const std::vector<Witness> all = witnesses(problem);
  const auto model = std::find_if(all.begin(), all.end(), [](const Witness& witness) {
    return witness.name == "model-probabilistic";
  });
  ASSERT_NE(model, all.end());
  EXPECT_LT(model->estimated_seconds, 1);
  EXPECT_EQ(model->compute(Context()), 27);
}

TEST(Trials, GoOnUntilOneOutcomeLeadsByTwo) {
  const auto decide = [](std::string script) {
    const Agreement agreed = agree(
        [&](std::size_t index) {
          if (script.at(index) == '!') throw BadInput("not reduced");
          if (script.at(index) == '?') throw Unlucky();
          return script.substr(index, 1);
        },
        Context());
    return agreed.outcome + std::to_string(agreed.trials);
  };
  EXPECT_EQ(decide("aa"), "a2");
  EXPECT_EQ(decide("abbb"), "b4");
  EXPECT_EQ(decide("!aaa"), "a4");
  EXPECT_EQ(decide("?a?a"), "a4");
  EXPECT_EQ(decide("abbcbb"), "b6");
  EXPECT_ERROR(decide("a!!!"), BadInput, "not reduced");
  EXPECT_ERROR(decide("abababab"), Failure, "did not agree");
  EXPECT_ERROR(decide("???????a"), Failure, "did not agree");
}

}  // namespace
}  // namespace fermatml::models
