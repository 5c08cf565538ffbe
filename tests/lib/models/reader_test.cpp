#include "models/reader.hpp"

#include "base/error.hpp"
#include "support/errors.hpp"
#include "support/recorder.hpp"

namespace fermatml::models {
namespace {

Variety read_typed(const std::string& variables, const std::string& equations, Channel& channel) {
  return read_variety(polynomials::option_source("variables", variables),
                      polynomials::option_source("equations", equations), channel);
}

/// Each term as its coefficient and exponents.
std::string terms_of(const std::string& variables, const std::string& equations) {
  Channel silent;
  std::string text;
  for (const Form& f : read_typed(variables, equations, silent).equations) {
    for (const auto& [coefficient, monomial] : f) {
      text += coefficient.get_str() + ":";
      for (const int exponent : monomial) text += std::to_string(exponent);
      text += &coefficient == &f.back().coefficient ? ";" : " ";
    }
  }
  return text;
}

TEST(ModelReader, ReadsOnePolynomialInEverySpelling) {
  for (const char* text : {"b^2-4*a*c",
                           "b2-4ac",
                           "-b2+4ac",
                           "-b^2 + 4a*c",
                           "1/4b2-ac",
                           "(1/4)*b^2-a*c",
                           "b**2-4*c*a",
                           "b^2/2^2 - a*c",
                           "b^2 = 4*a*c",
                           "b2=4ac",
                           "1*b^2+-4*a^1*c^1",
                           "b^2 \u2212 4*a*c",
                           "b*b+4*a*-c",
                           "(a+b)^2 - a*(a+2b) - 4*a*c",
                           "--b^2-(4)*a*c*b^0",
                           "(b2-4ac)",
                           "b^2\n+-4ac,",
                           "0, b2-4ac, a-a, 2b2-8ac",
                           "ideal(b^2-4*a*c)",
                           "ideal I = b2-4ac;",
                           "I = ideal (b^2-4*a*c)",
                           "matrix {{b^2-4*a*c}}",
                           "_[1]=b2-4ac",
                           "            2\no1 = ideal(b  - 4a*c)",
                           "      2\no2 = b  - 4a*c\n\no2 : R\n",
                           "            2\r\no1 = ideal(b  - 4a*c)\r\n\r\no1 : Ideal of R\r\n",
                           "o12 = b^2-4*a*c\no12 : QQ[a..c]",
                           "   2\n- b  + 4a*c",
                           "1 2\n-b  - a*c\n4",
                           "I[1,1]=b2-4ac",
                           "// comment\nb2-4ac",
                           "#field characteristic: 0\n#---\n[1*b^2-4*a^1*c^1]:\n"}) {
    EXPECT_EQ(terms_of("a,b,c", text), "4:101 -1:020;") << text;
  }
}

TEST(ModelReader, ReadsListsAndIndexedNames) {
  for (const auto& [variables, text] : std::vector<std::pair<std::string, std::string>>{
           {"x(1),x(10),x(2)", "I[1]=x(1)-x(10)\nI[2]=-x(2)^2+3*x(1)*x(2)"},
           {"x(0)(1) x(1)(0) x(1,-1)", "x(0)(1)-x(1)(0),\nx(1,-1)*(3x(0)(1)-x(1, -1))"},
           {"{p_(0,1), p_{1, 1}, p'}", "ideal (p_(0,1)-p_{1,1},3*p_(0, 1)*p'-p'^2)"},
           {"x1,x10,x", "(x1-x10), (3*x1*x-x^2)"},
           {"p[1],ideal,E", "{p[1]=ideal, 3p[1]*E-E^2}"}}) {
    EXPECT_EQ(terms_of(variables, text), "1:100 -1:010;3:101 -1:002;") << text;
  }
  EXPECT_EQ(terms_of("o,p", "o2 = p2"), "1:20 -1:02;");
  EXPECT_EQ(terms_of("o2,p", "o2 = p"), "1:10 -1:01;");
  for (const char* text : {"0", "ideal()", "ideal 0", "_[1]=0"}) EXPECT_EQ(terms_of("a", text), "");
}

TEST(ModelReader, NamesWhatIsWrong) {
  for (const auto& [given, cause] : std::vector<std::pair<std::string, std::string>>{
           {"a*b-c^2, a+b+c-1", "equation 2 is not homogeneous"},
           {" ", "empty"},
           {"a*b-t*c^2", "'t' is not among the variables"},
           {"a1*b", "'a1' is not among"},
           {"a(2)", "'a(2)' is not among"},
           {"0.333*a-b", "decimal"},
           {"a^2/b", "only by a number"},
           {"a/(1-1)", "division by zero"},
           {"a/0", "zero"},
           {"a^-1", "exponent"},
           {"a^2^3", "needs brackets"},
           {"a*c b", "comma"},
           {"a*c-b^2 b*c-a^2", "column 9, at 'b*c-a^2'); if it parts two equations, write a comma"},
           {"a-b, ac-b2 bc-a2", "column 12, at 'bc-a2'); if it parts two equations"},
           {"a*b\nb*c, a", "comma"},
           {"2    2\na  - b", "expected an operator"},
           {"   2    2\na  - b", "expected an operator"},
           {"2\n- a*b", "not homogeneous"},
           {"o1 = ", "not among"},
           {"o1 = a + b\n\no1 : RR[a..c]", "over Q"},
           {"(a+b", "closing bracket"},
           {"a+", "at the end"},
           {"a,,b", "equation 2"},
           {std::string("a\0b", 3), "expected an operator"},
           {"#field characteristic: 65521\n[a+65520*b]:", "finite field"}}) {
    const std::string& text = given;
    EXPECT_ERROR(terms_of("a,b,c", text), BadInput, cause) << text;
  }
  EXPECT_ERROR(terms_of("a,b,a", "a"), BadInput, "twice");
  EXPECT_ERROR(terms_of("a,2b", "a"), BadInput, "names");
  EXPECT_ERROR(terms_of("", "0"), BadInput, "names");
  EXPECT_ERROR(terms_of("a,b,cc", "ab"), BadInput, "'ab' is not among");
}

TEST(ModelReader, RemarksOnLinesThatMayLackAComma) {
  testing::Recorder joined;
  EXPECT_EQ(read_typed("a,b,c", "a-b,a*b-c^2\n-a*c+b^2", joined).equations.size(), 2U);
  EXPECT_THAT(joined.notes, ::testing::HasSubstr("only a comma"));
  testing::Recorder apart;
  EXPECT_EQ(read_typed("a,b,c", "a*b-\nc^2,\n-a*c\n+b^2", apart).equations.size(), 2U);
  EXPECT_TRUE(apart.notes.empty());
}

TEST(ModelReader, RefusesLargeInputBeforeExpandingIt) {
  const auto nested = [](int depth) {
    return "a*" + std::string(depth, '(') + "b" + std::string(depth, ')');
  };
  EXPECT_EQ(terms_of("a,b", nested(50)), "1:11;");
  std::string many = "a";
  for (int v = 0; v < 1000; ++v) many += ",v" + std::to_string(v);
  EXPECT_ERROR(terms_of(many, "a"), LimitExceeded, "1000 variables");
  for (const auto& [given, cause] :
       std::vector<std::pair<std::string, std::string>>{{nested(51), "nested"},
                                                        {nested(400000), "nested"},
                                                        {std::string(1 << 21, ' '), "MiB"},
                                                        {"a^1000001", "10^6"},
                                                        {"a^99999999999999999999", "10^6"},
                                                        {"(a^1000)^1001", "10^6"},
                                                        {"(a+b+c)^9000", "too large"},
                                                        {"(a+b+c)^300*(a+b-c)^300", "too large"},
                                                        {"(9^999)^999*a", "digits"},
                                                        {"a/7^999999", "digits"},
                                                        {std::string(40000, '7'), "digits"}}) {
    const std::string& text = given;
    EXPECT_ERROR(terms_of("a,b,c", text), LimitExceeded, cause) << text.substr(0, 40);
  }
}

}  // namespace
}  // namespace fermatml::models
