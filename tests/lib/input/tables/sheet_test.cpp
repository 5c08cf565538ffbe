#include "input/tables/sheet.hpp"

#include <utility>

#include "base/error.hpp"
#include "support/errors.hpp"

namespace fermatml::tables {
namespace {

using ::testing::HasSubstr;
using Cases = std::vector<std::pair<std::string, std::string>>;

/// A whole table, as "label:30,41,29 " for each row, and what was said of it.
struct Reading : Channel {
  explicit Reading(std::string text, Options options = {}) {
    Sheet sheet([&] { return std::exchange(text, ""); }, 3, std::move(options), *this);
    while (const auto row = sheet.next()) {
      rows += (row->label ? *row->label + ":" : "") + to_string(row->counts) + " ";
    }
  }
  void note(std::string_view text) override { notes.append(text) += '\n'; }

  std::string rows;
  std::string notes;
};

std::string rows_in(const std::string& text, Options options = {}) {
  return Reading(text, std::move(options)).rows;
}

void expect_rows(const Cases& cases) {
  for (const auto& each : cases) {
    try {
      EXPECT_EQ(rows_in(each.first), each.second) << each.first;
    } catch (const Error& error) {
      ADD_FAILURE() << each.first << error.what();
    }
  }
}

void expect_refusals(const Cases& cases) {
  for (const auto& each : cases) {
    EXPECT_ERROR(rows_in(each.first), BadInput, each.second) << each.first;
  }
}

std::string repeated(const std::string& line, std::size_t times) {
  std::string text;
  while (times-- > 0) text += line;
  return text;
}

TEST(Sheets, CountsAsProgramsSaveThem) {
  for (const char* text :
       {"30,41,29\n10,0,2.5\n",
        "30;41;29\r\n10;0;2,5",
        "30\t41\t29\r10\t0\t2.5\r",
        "\xEF\xBB\xBF\"30\",\"41\",\"29\"\n\n,,\n 10 , 0 , \"2.5\",,\n",
        "Survey of 2019 and 2020\n\nsep=;\n\"a;b\";b 1;c\n;;\n30;41;29\n10;0;2,50\n",
        "Exported,2024-01-31,\nx0,x1,x2\n30,41,29\n10,0,5/2\n",
        ",,,\n,a,b,c\n,30,41,29\n,10,0,2.5\n",
        "sep=:\n30:41:29\n10:0:2.5\n",
        "# a b c\n3.000000000000000000e+01 4.1e+01 2.9e+01\n# more\n1.0e+01   0.0e+00 2.5e+00\n",
        "the 5\" screen\n30 41 29\n10 0 2.5\n",
        "Counts by site\n30 41 29 # 2 plots\n10 0 2,5\n",
        "| a | b | c |\n|--:|--:|--:|\n| 30 | 41 | 29 |\n| 10 | 0 | 2.5 |\n",
        "Site,North\nYear,2019\nyes,no,NA\n30,41,29\n10,0,2.5\n\nSource: the survey\n",
        "a,b,c,Total\n30,41,29,100\na,b,c,Total\n10,0,2.5,12.5\n",
        "a,b,c,share\n30,41,29,89%\n10,0,2.5,11%\n",
        "a,b,c,notes\n30,41,29,\n10,0,2.5,\n",
        "\"5\",\"10\",\"20\"\n30,41,29\n10,0,2.5\n",
        "5,10,20,Total\n30,41,29,100\n10,0,2.5,12.5\n",
        "```csv\ncase,control,other\n\uFF13\uFF10,41,29\n10,0,\uFF12\uFF0E\uFF15\n```\n",
        "Date,2024-01-31\n30,41,29\n10,0,2.5\n",
        "Name,Bob\nnone,some,all\n30,41,29\n10,0,2.5\n"}) {
    expect_rows({{text, "30,41,29 10,0,5/2 "}});
  }
  expect_rows({{repeated("A long preamble\n", 3 * kWindowLines) + "30,41,29\n", "30,41,29 "}});
}

TEST(Sheets, HeadingsOfStatesMayLookLikeNumbersOrLabels) {
  for (const std::string header :
       {"0/0,0/1,1/1", "Group (A),Group (B),Group (C)", "Total (AA),Total (Aa),Total (aa)",
        "first year,second year,third year"}) {
    expect_rows({{header + "\n30,41,29\n", "30,41,29 "},
                 {"site," + header + "\n7,30,41,29\n", "7:30,41,29 "}});
  }
  expect_rows({{"SNP,11,12,22\nrs1,30,41,29\n", "rs1:30,41,29 "},
               {",00,01,11\nx,30,41,29\n", "x:30,41,29 "},
               {"11,22,33\n30,41,29\n", "11,22,33 30,41,29 "},
               {"a,b,c\n11,12,22\n30,41,29\n", "11,12,22 30,41,29 "},
               {"geno  AA  Aa  aa\npop             \nhill  30  41  29\n", "hill:30,41,29 "}});
  expect_refusals({{"00,01,11\n30,41,29\n", "--header 1"},
                   {"11,12,22\n30,41,29\n", "--header 1"},
                   {"1/1,1/2,2/2\n30,41,29\n", "--header 1"},
                   {"Exported,2024,1,31\nsite,a,b,c\nx,30,41,29\n", "--header 2"},
                   {"id a b c\n1 30 29\n", "one heading for each cell"},
                   {"id a b c\n1 30 29\n2 17 19 26\n", "line 2"},
                   {"a,b,c\n0/0,4,5\n30,41,29\n", "line 2"},
                   {"survey_year,a,b\n2019,30,41\n", "taken for labels"},
                   {"Plate,a,b\n12,30,41\n", "taken for labels"}});
}

TEST(Sheets, TotalsMayComeFirstOrHaveNoHeading) {
  expect_rows(
      {{"site,N,a,b,c\nx,100,30,41,29\n", "x:30,41,29 "}, {"N,S,W\n30,41,29\n", "30,41,29 "}});
  expect_refusals({{"N,a,b\n71,30,41\n", "column 1 ('N') seems to have totals"},
                   {"a,b,\n30,41,71\n", "column 3 seems to have totals"},
                   {"round,oval,long,N\n30,41,29,100\n", "If so, give --columns 1..3"},
                   {"N,a,b,c\n99,30,41,29\n", "it has 4 numbers"}});
}

TEST(Sheets, ATotalThatDoesNotFitGetsARemark) {
  const std::string table = "a,b,c,Total\n30,41,29,100\n";
  const auto remark = HasSubstr("Line 3 is taken as a row, although its total is not the sum");
  EXPECT_THAT(Reading(table + "1,230,441,929\n").notes, remark);
  EXPECT_THAT(Reading(table + "41,29,70,\n").notes, remark);
  EXPECT_THAT(Reading(table + "1,2,4,7\n").notes, ::testing::Not(remark));
}

TEST(Sheets, LabelsStayText) {
  for (const char* text :
       {"\"\",\"a\",\"b\",\"c\"\n\"1\",3,4,5\n", "\"a\" \"b\" \"c\"\n\"1\" 3 4 5\n",
        ",0,1,2\n1,3,4,5\n", "ID;a;b;c\n1;3;4;5\n", "a\tb\tc\n1\t3\t4\t5\n",
        ",name,a,b,c\n0,1,3,4,5\n", "a,b,c,Sample No.\n3,4,5,1\n", "# id a b c\n1 3 4 5\n",
        "#,a,b,c\n1,3,4,5\n", "Sample ID a b c\n1 3 4 5\n", "year,counts,,\n,a,b,c\n1,3,4,5\n"}) {
    expect_rows({{text, "1:3,4,5 "}});
  }
  expect_rows({{"site,a,b,c\n\"x, \"\"y\"\"\r\nz\",3,4,5\n007,6,7,8\n,1,2,3\n",
                "x, \"y\"\nz:3,4,5 007:6,7,8 :1,2,3 "},
               {"3,4,5,north\n6,7,8\n", "north:3,4,5 :6,7,8 "},
               {"site,a,b,c\n,3,4,5\nx,6,7,8\n", ":3,4,5 x:6,7,8 "},
               {"New York 3 4 5\nOhio 6 7 8\n", "New York:3,4,5 Ohio:6,7,8 "},
               {",0,1,2\nx,3,4,5\n,0,1,2\ny,6,7,8\n", "x:3,4,5 y:6,7,8 "},
               {",n,n,n\nid,0,1,2\n7,3,4,5\n", "7:3,4,5 "},
               {"x,\"3\",\"4\",\"5\"\ny,1,1,1\nz,\"6\",\"7\",\"8\"\n", "x:3,4,5 y:1,1,1 z:6,7,8 "},
               {"2024-01-31,3,4,5\n", "2024-01-31:3,4,5 "},
               {"site,0,1-2,3+\nx,3,4,5\n", "x:3,4,5 "},
               {"K\xF6ln \x80,3,4,5\n", "K\u00F6ln \u20AC:3,4,5 "}});
  EXPECT_EQ(rows_in("1,3,4,5\n", {.labels = true}), "1:3,4,5 ");
  EXPECT_EQ(rows_in("k,a,b,c\n3,4,5,7\n", {.label_column = "c"}), "7:3,4,5 ");
}

TEST(Sheets, AMarkIsReadAsTheTableShowsIt) {
  expect_rows({{"1.250;2,5;3\n", "1250,5/2,3 "},
               {"1.250\t2.5\t3\n", "5/4,5/2,3 "},
               {"1.250,2,3\n", "5/4,2,3 "},
               {"1.250 2.000 3.000\n", "5/4,2,3 "},
               {"\"1,250\",\"1,000,000\",3\n", "1250,1000000,3 "},
               {"1 250;1'250;1\u00A0250\n", "1250,1250,1250 "}});
  expect_refusals({{"3;4;1.234\n", "--decimal comma"},
                   {"3 4 1.234\n", "--decimal comma"},
                   {"3,4,\"1,234\"\n", "For 1234 give --decimal point"},
                   {"1.250;2,5;3.5\n", "between thousands"},
                   {"30 410,41 200,29 100\n", "--separator"}});
  EXPECT_EQ(rows_in("3;4;1.234\n", {.decimal_mark = ','}), "3,4,1234 ");
  EXPECT_ERROR(rows_in("3;4;1.5\n", {.decimal_mark = ','}), BadInput, "with a decimal comma");
  EXPECT_ERROR(rows_in("3;4;5\n3;4;1.234\n", {.skip_faulty = true}), BadInput, "--decimal");
}

TEST(Sheets, ColumnsAreNamedByNumberOrHeading) {
  const std::string table = "site,a,B,\"c, d\",e\nx,3,4,5,6\n";
  for (const char* columns : {"2,3,4", "2..4", "2-4", "a,b,\"c, d\"", "A, 3..4"}) {
    EXPECT_EQ(rows_in(table, {.columns = columns}), "x:3,4,5 ") << columns;
  }
  EXPECT_EQ(rows_in(table, {.columns = "e,a,3"}), "x:6,3,4 ");
  for (const auto& each : Cases{{"a,b", "must name 3 columns, not 2"},
                                {"a,b,2", "column 2 twice"},
                                {"2,3,9", "columns 1 to 5"},
                                {"a,b,z", "no column is headed 'z'; line 1 has 'site', 'a'"}}) {
    EXPECT_ERROR(rows_in(table, {.columns = each.first}), BadInput, each.second);
  }
  const std::string numbered = "id,1,2,3\n7,30,41,29\n";
  EXPECT_ERROR(rows_in(numbered, {.columns = "1,2,3"}), BadInput, "places or headings");
  EXPECT_EQ(rows_in(numbered, {.columns = "\"1\",\"2\",\"3\""}), "7:30,41,29 ");
  EXPECT_EQ(rows_in(numbered, {.columns = "1..3"}), "7,30,41 ");
  EXPECT_ERROR(rows_in("a,b,c\n17,30,41,29\n", {.columns = "a,b,c"}), BadInput,
               "one heading for each");
}

TEST(Sheets, SeveralReadingsAreRefused) {
  expect_refusals({{"1,3,4,5\n", "--labels"},
                   {"3,4,5,12\n", "--columns 1..3"},
                   {"a,b,total\n3,4,7\n", "column 3 ('total') is taken for totals"},
                   {"a,b,Year\n3,4,2019\n", "column 3 ('Year') is taken for labels"},
                   {"2019,3,4\n2020,6,7\n", "years"},
                   {"0,1,2\n30,41,29\n", "--header 1, and for counts give --header none"},
                   {"2019,2020,2021\n30,41,29\n", "--header 1"},
                   {",3,4,5\nx,6,7,8\n", "--header 1"},
                   {"id,counts\n7,30,41\n", "one heading for each"},
                   {"a,b,N\n3,4,7\n", "seems to have totals"},
                   {",p,p,q\n,10,20,50\nx,3,4,5\n", "--header 2, and for counts give --header 1"},
                   {"Version,2\nx,3,4,5\n", "--skip 1"},
                   {"30,,29,7\n", "no count in column 2"},
                   {"k,a,b,c\n7,30,41,\n", "no count in column 4"},
                   {"7,30,41,x\n8,30,41,29\n", "4 numbers"},
                   {"a,b,c\n1,230,441,929\n", "4 numbers"}});
  EXPECT_EQ(rows_in("2019,2020,2021\n30,41,29\n", {.skip = 1}), "30,41,29 ");
  EXPECT_EQ(rows_in("0,1,2\n30,41,29\n", {.header = 0}), "0,1,2 30,41,29 ");
  EXPECT_EQ(rows_in("say \"hello\n30,41,29\n", {.skip = 1}), "30,41,29 ");
}

TEST(Sheets, NoRowIsDroppedInSilence) {
  expect_refusals(
      {{"a,b,c\n3,x,5\n6,7,8\n", "line 2 of the data file: in column 2, 'x' is not a number"},
       {"3,,5\n6,7,8\n", "line 1 of the data file: in column 2, a count is missing"},
       {"3,4\n6,7,8\n", "line 1 of the data file: it has 2 cells"},
       {"3,4,5\r\n\r\n6,7\r\n", "line 3 of the data file: it has 2 cells"},
       {"site,a,b,c\nx,,,\ny,6,7,8\n", "line 2 of"},
       {"site,a,b,c\nx,<5,?,lost\ny,6,7,8\n", "line 2 of"},
       {"x,NA,NA,NA\ny,6,7,8\n", "line 1 of"},
       {"\"a\nb\",3,4,5\nc\n", "line 3 of"},
       {"3,4,5\n6;7;8\n9;9;9\n", "line 1 of"},
       {"3,4,5\nSecond part: south\n6,7,8\n", "line 2 of"},
       {"x,3,4,5\n\",6,7,8\n\",9,9,9\n", "a quote runs over 2 lines"},
       {"3,4,5\n\"x,6,7,8\n9,9,9\n", "line 2 of the data file: a quote is not closed"},
       {"PK\3\4", "workbook"},
       {"a,b,c\n", "no row of 3 counts; it starts with line 1, 'a,b,c'"},
       {"", "no row"}});
  EXPECT_ERROR(rows_in("3,4,5\n" + std::string(kLongestLine + 1, '1')), LimitExceeded, "line 2");
}

TEST(Sheets, FaultsAfterTheWindowAreFound) {
  const std::string start = "site,a,b,c,total,notes\n" + repeated("x,3,4,5,12,\n", kWindowLines);
  const std::string line = "line " + std::to_string(kWindowLines + 2);
  for (const std::string fault :
       {"y,4,5,12", "y,1,030,4,5,1039", "y,3,4,5,12,,7", "y,3,NA,5,12,", "y;3;4;5;12"}) {
    EXPECT_ERROR(rows_in(start + fault), BadInput, line) << fault;
    const Reading reading(start + fault + "\nz,6,7,8,21,\n", {.skip_faulty = true});
    EXPECT_EQ(reading.rows, repeated("x:3,4,5 ", kWindowLines) + "z:6,7,8 ");
    EXPECT_THAT(reading.notes, HasSubstr(line));
  }
}

TEST(Sheets, WhatWasUsedIsSaid) {
  EXPECT_EQ(Reading("3,4,5\n6,7,8\n").notes, "");
  EXPECT_EQ(Reading("Survey\nsite,a,b,c,sum\nx,3,4,5,12\n# y,1,1,1,3\nz,6,7,8,21\nall,9,11,13,33\n")
                .notes,
            "Line 1 is passed over as a title: 'Survey'\n"
            "Line 2 is taken as a header: 'site,a,b,c,sum'\n"
            "Line 4 is passed over as a comment: '# y,1,1,1,3'\n"
            "Line 6 has the totals of the rows above it. It is taken as a row like them.\n"
            "Read 3 rows from lines 3 to 6, with the counts in columns 2 to 4 (a, b, c) and the "
            "labels in column 1 (site). Not used: column 5 (sum); 2 lines of titles or notes.\n");
  EXPECT_THAT(Reading("1,2,3\n1,1,3\n").notes, HasSubstr("--header 1"));
  EXPECT_THAT(Reading("dose,10,20,50\nx,3,4,5\n").notes, HasSubstr("--header 1"));
  EXPECT_THAT(Reading("a (%),b (%),c (%)\n30,41,29\n").notes, HasSubstr("percentages"));
}

}  // namespace
}  // namespace fermatml::tables
