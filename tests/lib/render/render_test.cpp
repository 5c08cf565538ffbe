#include "render/render.hpp"

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "input/parse.hpp"
#include "render/scalars.hpp"
#include "support/recorder.hpp"

namespace fermatml::render {
namespace {

std::string written(const Renderer& write, Record fields) {
  testing::Recorder recorder;
  write({std::move(fields)}, recorder);
  return recorder.output;
}

TEST(Decimals, HaveTheReleasedLayout) {
  EXPECT_EQ(decimal(to_dyadic(0.5), 3), "0.500");
  EXPECT_EQ(decimal(to_dyadic(-0.000125), 3), "-0.000125");
  EXPECT_EQ(decimal(to_dyadic(0.0000125), 3), "1.25e-5");
  EXPECT_EQ(decimal(to_dyadic(99.96), 3), "1.00e+2");
  EXPECT_EQ(decimal(to_dyadic(99.96), 4), "99.96");
  EXPECT_EQ(decimal(to_dyadic(1), 1), "1e+0");
  EXPECT_EQ(decimal({0, 7}, 5), "0");
}

TEST(Decimals, AreWithinHalfAUnit) {
  gmp_randclass random(gmp_randinit_default);
  const auto below = [&](long bound) { return Integer(random.get_z_range(bound)).get_si(); };
  for (int trial = 0; trial < 2000; ++trial) {
    const Dyadic number{1 + random.get_z_bits(1 + below(300)), below(4000) - 2000};
    const long digits = 1 + below(60);
    const Rational exact = number.exponent < 0
                               ? Rational(Rational(number.mantissa) >> -number.exponent)
                               : Rational(number.mantissa << number.exponent);
    const std::string text = decimal(number, digits);
    std::string figures = text.substr(0, text.find('e'));
    std::erase(figures, '.');
    const Integer units(figures, 10);
    const Rational shown = parse_rational("text", text);
    ASSERT_EQ(std::ssize(units.get_str()), digits) << text;
    ASSERT_LE(2 * abs(shown - exact) * units, shown) << text;
  }
}

TEST(Notations, HoldEveryKindOfValue) {
  const Stream stream{[](const Stream::Take& take) {
    for (const List& batch : {List{}, List{1L, 2L}, List{}, List{3L}}) take(batch)();
  }};
  const Record all =
      Record()
          .with("a", List{nullptr, true, -7L, power(10, 20), Rational(-1, 2)})
          .with("b", std::string("\"\\\n"))
          .with("c", List{Real{{3, -2}, 2}, ComplexVector{{0, 0}, {{1, 2}, {0, 0}}, 2}})
          .with("d", stream);
  const std::string text = written(json, all);
  EXPECT_EQ(text, R"({"a":[null,true,-7,"100000000000000000000","-1/2"],"b":"\"\\\u000a",)"
                  R"("c":[0.75,[["4.0","0"]]],"d":[1,2,3]})"
                  "\n");
  EXPECT_EQ(nlohmann::json::parse(written(spread_json, all)), nlohmann::json::parse(text));
  EXPECT_EQ(written(host_value, all),
            R"(hashTable{"a"=>{null,true,-7,z(100000000000000000000p67),-01/02},"b"=>"\"\\\u000a",)"
            R"("c"=>{f(3p53,-2),{c(f(1p53,2),f(0p53,0))}},"d"=>{1,2,3}})"
            "\n");
  EXPECT_EQ(written(host_value, Record().with("a", ComplexVector{{-0.1, 1e30, 2, 5e-324}, {}, 0})),
            R"(hashTable{"a"=>{c(-0.1p53,1p53e30),c(2p53,f(4503599627370496p53,-1126))}})"
            "\n");
}

}  // namespace
}  // namespace fermatml::render
