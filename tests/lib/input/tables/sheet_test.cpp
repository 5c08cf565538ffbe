#include "input/tables/sheet.hpp"

#include <utility>

#include "base/error.hpp"
#include "support/errors.hpp"

namespace fermatml::tables {
namespace {

std::string rows_in(std::string text, Hints hints = {}) {
  Sheet sheet([&] { return std::exchange(text, ""); }, 3, hints);
  std::string rows;
  while (const auto row = sheet.next()) {
    rows += (row->label ? *row->label + ":" : "") + to_string(row->counts) + " ";
  }
  return rows;
}

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    for (const bool high : {big_endian, !big_endian})
      bytes += static_cast<char>(high ? unit >> 8 : unit);
  }
  return bytes;
}

TEST(Sheets, CountsAsProgramsSaveThem) {
  for (const char* text :
       {"30,41,29\n10,0,2.5\n", "30;41;29\r\n10;0;2,5", "30\t41\t29\r10\t0\t2.5\r",
        "\xEF\xBB\xBF\"30\",\"41\",\"29\"\n\n,,\n 10 , 0 , \"2.5\",,\n",
        "Survey of 2019 and 2020\n\nsep=;\n\"a;b\";b 1;c\n;;\n30;41;29\n10;0;2,50\n",
        "Exported,2024-01-31,\nx0,x1,x2\n30,41,29\n10,0,5/2\n",
        ",,,\n,a,b,c\n,30,41,29\n,10,0,2.5\n",
        "# a b c\n3.000000000000000000e+01 4.1e+01 2.9e+01\n# more\n1.0e+01   0.0e+00 2.5e+00\n",
        "the 5\" screen\n30 41 29\n10 0 2.5\n"}) {
    EXPECT_EQ(rows_in(text), "30,41,29 10,0,5/2 ") << text;
  }
  EXPECT_EQ(rows_in("2019,2020,2021\n30,41,29\n", {.skip = 1}), "30,41,29 ");
}

TEST(Sheets, LabelsStayText) {
  EXPECT_EQ(rows_in("site,a,b,c\n\"x, \"\"y\"\"\r\nz\",3,4,5\n007,6,7,8\n,1,2,3\n"),
            "x, \"y\"\nz:3,4,5 007:6,7,8 :1,2,3 ");
  for (const char* text :
       {"\"\",\"a\",\"b\",\"c\"\n\"1\",3,4,5\n", "\"a\" \"b\" \"c\"\n\"1\" 3 4 5\n",
        ",0,1,2\n1,3,4,5\n", "ID;a;b;c\n1;3;4;5\n", "a\tb\tc\n1\t3\t4\t5\n",
        ",name,a,b,c\n0,1,3,4,5\n"}) {
    EXPECT_EQ(rows_in(text), "1:3,4,5 ") << text;
  }
  EXPECT_EQ(rows_in("1,3,4,5\n", {.labels = true}), "1:3,4,5 ");
  EXPECT_EQ(rows_in("3,4,5,north\n6,7,8\n"), "north:3,4,5 :6,7,8 ");
  EXPECT_EQ(rows_in("site,a,b,c\n,3,4,5\nx,6,7,8\n"), ":3,4,5 x:6,7,8 ");
}

TEST(Sheets, EveryEncodingGivesUtf8) {
  EXPECT_EQ(rows_in("K\xF6ln \x80,3,4,5\n"), "K\u00F6ln \u20AC:3,4,5 ");
  for (const bool big_endian : {false, true}) {
    for (const std::u16string mark : {u"", u"\uFEFF"}) {
      EXPECT_EQ(rows_in(utf16(mark + u"K\u00F6\u010A \U0001F600\t3\t4\t5\r\n", big_endian)),
                "K\u00F6\u010A \U0001F600:3,4,5 ");
    }
  }
}

TEST(Sheets, NoRowIsDroppedInSilence) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"a,b,c\n3,x,5\n6,7,8\n", "line 2 of the data file: in column 2, the count: 'x'"},
           {"north,3,NA,NA\n", "line 1 of the data file: in column 3"},
           {"3,,5\n6,7,8\n", "line 1 of the data file: in column 2, a count is missing"},
           {"3,4\n6,7,8\n", "line 1 of the data file: it has 2 cells"},
           {"3,4,5\r\n\r\n6,7\r\n", "line 3 of the data file: it has 2 cells"},
           {"\"a\nb\",3,4,5\nTotal: 12\n", "line 3 of"},
           {"3,4,5\n6;7;8\n", "line 2 of"},
           {",3,4,5\nx,6,7,8\n", "line 2 of"},
           {"a,b,c,total\n3,4,5,12\n", "--labels"},
           {"3;4;1.234\n", "between thousands"},
           {"3,4,\"1,234\"\n", "between thousands"},
           {"3,4,5\n\"x,6,7,8\n9,9,9\n", "line 2 of the data file: a quote is not closed"},
           {"PK\3\4", "workbook"},
           {"a,b,c\n", "no row of n + 1 = 3 counts; it starts with line 1, 'a,b,c'"},
           {"", "no row"}}) {
    const std::string& file = text;
    EXPECT_ERROR(rows_in(file), BadInput, message) << text;
  }
  EXPECT_ERROR(rows_in("3,4,5\n" + std::string(kLongestLine + 1, '1')), LimitExceeded, "line 2");
  std::string text = "0,1,2\n";
  EXPECT_THAT(Sheet([&] { return std::exchange(text, ""); }, 3, {}).remarks(),
              ::testing::ElementsAre(::testing::HasSubstr("--skip")));
}

}  // namespace
}  // namespace fermatml::tables
