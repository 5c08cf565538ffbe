#include "input/parse.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "fermat/problem.hpp"
#include "input/data.hpp"
#include "support/errors.hpp"

namespace fermatml {
namespace {

TEST(Text, LosesItsLookalikesAndKeepsOtherLetters) {
  EXPECT_EQ(to_ascii("\uFEFFa\u2212\u2010\u2011\u2012\u2013\uFF0Db\u00A0\u2009\u202Fc\u200B"),
            "a------b   c");
  EXPECT_EQ(to_ascii("\u2236\u2044\uFF0C\u2018\u2019\u201C\u201D\u201E"), ":/,''\"\"\"");
  EXPECT_EQ(to_ascii("\u00B5\u00E9\u2202\u2212\xE2"), "\u00B5\u00E9\u2202-\xE2");
}

TEST(Data, IsReadAsPeopleTypeIt) {
  for (const char* text : {"2,3,5,6", "2 3 5 6", "{2, 3, 5, 6}", "[2:3:5:6]", " (2; 3; 5; 6)\r\n",
                           "+2,\t03,10/2,6.0", "\uFEFF2\u00A03 5 0.6e1"}) {
    EXPECT_EQ(to_string(parse_data(text, 4)), "2,3,5,6") << text;
  }
  EXPECT_EQ(to_string(parse_data("-2,1/2,0.25,1e3,\u22127,.1,1E-2,010", 8)),
            "-2,1/2,1/4,1000,-7,1/10,1/100,10");
  EXPECT_EQ(to_string(parse_data("1 500 2\u20093", 4)), "1,500,2,3");
  EXPECT_EQ(to_string(parse_data("4,\u2009500, \u2212 7", 3)), "4,500,-7");
}

TEST(Data, IsReadAsPeoplePasteIt) {
  for (const char* text :
       {R"("2","3","5","6")", "['2', '3', '5', '6']", R"("2" "3" " 5 " 6)", R"("2,3,5,6")",
        "\u201C2\u201D;\u201C3\u201D;5;6;", "2,3,5,6,", "{2, 3, 5, 6, }\n", "[2,3,5,6];",
        R"('[2, 3, 5, 6]')", "2,\r\n3,\r\n5,\r\n6,\r\n", R"(["2","3","10/2","6",])"}) {
    EXPECT_EQ(to_string(parse_data(text, 4)), "2,3,5,6") << text;
  }
  EXPECT_ERROR(parse_data("2,3,5,", 4), BadInput, "empty entry at its end");
  EXPECT_ERROR(parse_data("2,3,5,6,,", 4), BadInput, "empty entry");
  EXPECT_ERROR(parse_data(R"("2","","5","6")", 4), BadInput, "empty entry");
  EXPECT_ERROR(parse_data(R"("2,3","5,6")", 4), BadInput, "separator within the entry \"2,3\"");
  EXPECT_ERROR(parse_data(R"("2 3" "5" "6")", 4), BadInput, "'2 3' is not a number");
  EXPECT_ERROR(parse_data(R"("2,3,5,6)", 4), BadInput, "quote that is not closed");
  EXPECT_ERROR(parse_data("1'000,2'000,3", 3), BadInput, "mixes separators");
}

TEST(Data, MayBeComplex) {
  EXPECT_EQ(to_string(parse_complex_data(
                "1+2i, -i, 1/2 - 3/4*I, (1e-2+2E+1j), 2*ii-1, (3+i*2), 1/2i, 5+0i, 1/-2+i", 9)),
            "1+2i,-1i,1/2-3/4i,1/100+20i,-1+2i,3+2i,1/2i,5,-1/2+1i");
  EXPECT_EQ(to_string(parse_complex_data("(1+2j),3,(4-1j)", 3)), "1+2i,3,4-1i");
  for (const char* text : {"1+2", "i+i", "1+2i+3", "inf", "2i3", "1+*i", "i*", "pi", "1 2i"}) {
    EXPECT_ERROR(parse_complex("data", text), BadInput, "not a number") << text;
  }
  EXPECT_ERROR(parse_data("1+2i,2,3", 3), BadInput, "'1+2i' is not real");
  EXPECT_ERROR(parse_complex_data("0i,0,0+0i", 3), BadInput, "all zeros");
}

TEST(Data, FaultsAreNamed) {
  EXPECT_ERROR(parse_data("1,2,3", 4), BadInput, "wrong length");
  EXPECT_ERROR(parse_data("", 3), BadInput, "wrong length");
  EXPECT_ERROR(parse_data("0,0/5,0.0", 3), BadInput, "all zeros");
  EXPECT_ERROR(parse_data("1,1/0,3", 3), BadInput, "zero denominator");
  for (const char* text : {"1\u2009500 2 3", "1\u202F500 2 3", "1\u00A0000 2 3", "2 3 1 050"}) {
    EXPECT_ERROR(parse_data(text, 4), BadInput, "space between thousands") << text;
  }
  EXPECT_ERROR(parse_data("1,,3", 3), BadInput, "empty entry");
  EXPECT_ERROR(parse_data("1,5; 2,5", 3), BadInput, "mixes separators");
  EXPECT_ERROR(parse_data("1,000 2,000", 3), BadInput, "not a number");
  EXPECT_ERROR(parse_data("1,2,system(\"ls\")", 3), BadInput, "not a number");
  EXPECT_ERROR(parse_data("1,2,1e999999999", 3), BadInput, "exponent");
  EXPECT_ERROR(parse_data("{1,2,3]", 3), BadInput, "not a number");
}

TEST(Data, RandomDataFollowsTheSeed) {
  EXPECT_EQ(random_data(5, 7, 1000), random_data(5, 7, 1000));
  EXPECT_NE(random_data(5, 7, 1000), random_data(5, 8, 1000));
  // The C++ standard gives the 10000th value of this generator for the seed 5489.
  EXPECT_EQ(random_data(10000, 5489, 1000).back(), 1 + 9981545732273789042U % 1000);
}

TEST(Integers, HaveAnySize) {
  EXPECT_EQ(parse_integer("d", "10^30+1"), power(10, 30) + 1);
  EXPECT_EQ(parse_integer("d", "2^64-1").get_str(), "18446744073709551615");
  for (const char* text : {"3.5", "", "x", "7/2", "0x10", "1 0", "2^-1", "^3", "3^"}) {
    EXPECT_ERROR(parse_integer("d", text), BadInput, "d must be an integer of at least 2") << text;
  }
  EXPECT_ERROR(parse_integer("d", "10^999999999999"), LimitExceeded, "too large");
}

TEST(Options, RangesShardsSizesAndTimes) {
  EXPECT_EQ(parse_range("n", "2..15").size(), 14);
  EXPECT_EQ(parse_range("n", "7").last, 7);
  EXPECT_ERROR(parse_range("n", "5..2"), BadInput, "empty");
  EXPECT_ERROR(parse_range("n", "2-5"), BadInput, "a range such as 2..5");
  EXPECT_EQ(parse_range("d", "2^4-1").first, 15);
  EXPECT_EQ(parse_shard("2/3"), (Shard{2, 3}));
  for (const char* text : {"0/3", "4/3", "3", "1/0", "a/b"}) {
    EXPECT_ERROR(parse_shard(text), BadInput, "K/TOTAL") << text;
  }
  EXPECT_EQ(parse_size("memory", "1.5gb"), 3U << 29);
  EXPECT_EQ(parse_size("memory", "500"), 500U << 20);
  EXPECT_ERROR(parse_size("memory", "-1G"), BadInput, "positive size");
  EXPECT_EQ(parse_seconds("timeout", "0.5"), 0.5);
  EXPECT_EQ(parse_seconds("timeout", "1/2"), 0.5);
  EXPECT_ERROR(parse_seconds("timeout", "0"), BadInput, "positive number of seconds");
}

TEST(Problems, NeedAHypersurface) {
  EXPECT_ERROR(Problem(1, 3), BadInput, "n must be an integer of at least 2");
  EXPECT_ERROR(Problem(3, -1), BadInput, "d must be an integer of at least 2");
  EXPECT_ERROR(Problem(power(2, 64) + 3, 3), LimitExceeded, "out of reach");
}

}  // namespace
}  // namespace fermatml
