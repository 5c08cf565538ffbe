#include "input/polynomials/variables.hpp"

#include <utility>

#include "base/error.hpp"
#include "support/errors.hpp"

namespace fermatml::polynomials {
namespace {

using Pairs = std::vector<std::pair<std::string, std::string>>;

std::string listed(const std::string& text) {
  std::string names;
  for (const std::string& name : read_variables(option_source("variables", text))) {
    names += (names.empty() ? "" : " ") + name;
  }
  return names;
}

TEST(Variables, ReadDeclarations) {
  for (const char* text :
       {"a, b, c",
        "a b\tc",
        "[a;b;c]",
        "a..c",
        "a, …, c",
        "a,\r\nb, # the middle\r\nc",
        "QQ[a,b,c]",
        "R = QQ[a..c, MonomialOrder => {Lex => 3}];",
        "ℚ[a,b,c]",
        "QQ['a,b,c']",
        "ring r = 0, (a,b,c), (dp(2), lp);",
        "ring r = QQ[a,b,c];",
        "0,(a,b,c),dp",
        "R.<a,b,c> = PolynomialRing(QQ)",
        "P<a,b,c> := PolynomialRing(Rationals(), 3);",
        "Multivariate Polynomial Ring in a, b, c over Rational Field",
        "Multivariate polynomial ring in 3 variables a, b, c\n  over rational field",
        "@var a b c",
        "symbols('a b c')",
        "vars := [a, b, c]:",
        "\"a\",\"b\",\"c\""}) {
    EXPECT_EQ(listed(text), "a b c") << text;
  }
}

TEST(Variables, ExpandRanges) {
  for (const auto& [text, names] :
       Pairs{{"p8..p11, q", "p8 p9 p10 p11 q"},
             {"p08..p10", "p08 p09 p10"},
             {"y₀..y₂", "y_0 y_1 y_2"},
             {"p0, p1, ..., p3", "p0 p1 p2 p3"},
             {"p11..p12, p21..p22", "p11 p12 p21 p22"},
             {"p_(0,0)..p_(1, 1)", "p_(0,0) p_(0,1) p_(1,0) p_(1,1)"},
             {"x(-1..1)", "x(-1) x(0) x(1)"},
             {"ring r = 0,x(1..2)(0..1),dp;", "x(1)(0) x(1)(1) x(2)(0) x(2)(1)"},
             {"@var x[1:2]", "x[1] x[2]"}}) {
    EXPECT_EQ(listed(text), names) << text;
  }
}

TEST(Variables, NameWhatIsWrong) {
  for (const auto& fault : Pairs{{"ZZ/101[a,b]", "finite field"},
                                 {"GF(7)[a,b]", "finite field"},
                                 {"ring r = 32003,(a,b),dp;", "finite field"},
                                 {"P<a,b> := PolynomialRing(GF(5), 2);", "finite field"},
                                 {"ring r = (0,t),(a,b),dp;", "no parameters"},
                                 {"RR[a,b]", "over Q"},
                                 {"QQ[t][a,b]", "no parameters"},
                                 {"QQ[a,b]/(a-b)", "no relations"},
                                 {"QQ[a,b,SkewCommutative=>true]", "change the ring"},
                                 {"R, (a,b) = polynomial_ring(QQ, [:a,:b])", "OSCAR"},
                                 {"p11..p33", "one for each digit"},
                                 {"p0,p2,...,p8", "more than one list"},
                                 {"x[1:2,1:2]", "Julia"},
                                 {"x(3..1)", "upwards"},
                                 {"p0..q3", "ends of a range"},
                                 {"a, b and c", "column 6"},
                                 {"a..c, b", "'b' is there twice"}}) {
    EXPECT_ERROR(listed(fault.first), BadInput, fault.second) << fault.first;
  }
  for (const char* text : {"x(0..1000)", "x(1..99)(1..99)", "p0..p99999999999999999"}) {
    EXPECT_ERROR(listed(text), LimitExceeded, "1000 variables") << text;
  }
}

}  // namespace
}  // namespace fermatml::polynomials
