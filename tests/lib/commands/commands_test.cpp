#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "commands/framework/command.hpp"
#include "support/command.hpp"
#include "support/errors.hpp"
#include "support/reference.hpp"

namespace fermatml {
namespace {

using testing::run_command;

TEST(PartitionsCommand, GivesThePapersTablesForQuartics) {
  const std::map<std::string, std::string> tables{
      {"2", "\"2,1\",4,0,3,1,12\n\"1,1,1\",8,2,6,6,6\n"},
      {"3",
       "\"3,1\",4,0,4,1,16\n\"2,2\",4,0,6,2,12\n\"2,1,1\",8,0,12,2,48\n\"1,1,1,1\",8,8,24,24,0\n"},
      {"4",
       "\"4,1\",4,0,5,1,20\n\"3,2\",4,0,10,1,40\n\"3,1,1\",8,0,20,2,80\n\"2,2,1\",8,0,30,2,120\n"
       "\"2,1,1,1\",8,2,60,6,60\n"}};
  for (const auto& [n, rows] : tables) {
    for (const Arguments::Entry& way :
         {Arguments::Entry{"strategy", "5"}, {"strategy", "6"}, {"as-published", "1"}}) {
      EXPECT_EQ(run_command("partitions", {{"n", n}, {"d", "4"}, {"format", "csv"}, way}),
                "partition,degree,on_hyperplane,c,alpha_factorial,points\n" + rows);
    }
  }
}

TEST(PartitionsCommand, AsPublishedGivesWhatThePaperPrints) {
  for (const testing::Cell& cell : testing::reference_cells("ml-degrees.tsv")) {
    if (cell.d > 4) continue;
    const auto result =
        nlohmann::json::parse(run_command("partitions", {{"n", std::to_string(cell.n)},
                                                         {"d", cell.d.get_str()},
                                                         {"as-published", "1"},
                                                         {"format", "json"}}));
    EXPECT_EQ(result["total"], cell.printed_in_paper);
    EXPECT_EQ(result["is_ml_degree"], cell.printed_in_paper == cell.ml_degree.get_str());
  }
}

TEST(TableCommand, HasFiveFormats) {
  const auto table = [](const char* format) {
    return run_command("table", {{"n", "2"}, {"d", "3..4"}, {"format", format}});
  };
  EXPECT_EQ(table("text"), "n\\d  3   4\n2    9  18\n");
  EXPECT_EQ(table("csv"), "n,d,ml_degree\n2,3,9\n2,4,18\n");
  EXPECT_EQ(table("markdown"), "| n\\d | 3 | 4 |\n| --- | ---: | ---: |\n| 2 | 9 | 18 |\n");
  EXPECT_EQ(table("latex"),
            "\\begin{tabular}{l|rr}\n$n \\backslash d$ & 3 & 4 \\\\\n\\hline\n2 & 9 & 18 \\\\\n"
            "\\end{tabular}\n");
  EXPECT_EQ(table("json"),
            R"({"rows":[{"n":2,"d":"3","ml_degree":"9"},{"n":2,"d":"4","ml_degree":"18"}]})"
            "\n");
  EXPECT_ERROR(table("xml"), BadInput, "format must be one of text, markdown");
}

TEST(IdealCommand, WritesMsolveInput) {
  const auto ideal = [](const char* p) {
    return run_command("ideal", {{"kind", "partition"},
                                 {"n", "2"},
                                 {"d", "3"},
                                 {"char", p},
                                 {"partition", "2,1"},
                                 {"format", "msolve"}});
  };
  EXPECT_EQ(ideal("0"), "z1,z2\n0\n2*z1^3+z2^3\n");
  EXPECT_EQ(ideal("101"), "z1,z2\n101\nz1^3+51*z2^3\n");
}

TEST(IdealCommand, FaultsAreNamed) {
  const auto ideal = [](const char* kind, const Arguments::Entry& extra) {
    return run_command("ideal", {{"kind", kind}, {"n", "2"}, {"d", "3"}, {"char", "7"}, extra});
  };
  EXPECT_ERROR(ideal("fibre", {"seed", "1"}), BadInput, "kind must be one of");
  EXPECT_ERROR(ideal("fiber", {"seed", "1"}), BadInput, "data is missing");
  EXPECT_ERROR(ideal("fiber", {"data", "1/7,1,1"}), BadInput, "divides the denominator");
  EXPECT_ERROR(ideal("special-fiber", {"data", "1,2,3"}), BadInput, "data applies only to");
  EXPECT_ERROR(ideal("partition", {"partition", "2,2"}), BadInput, "must sum to n + 1 = 3");
}

TEST(IdealCommand, GivesTheChartInWhichLIsOne) {
  const auto chart = [](const char* kind, const char* p, const Arguments::Entry& extra) {
    return run_command("ideal", {{"kind", kind},
                                 {"n", "2"},
                                 {"d", "3"},
                                 {"char", p},
                                 {"affine", "1"},
                                 {"format", "msolve"},
                                 extra});
  };
  EXPECT_EQ(chart("partition", "0", {"partition", "2,1"}), "z1,z2\n0\n2*z1^3+z2^3,\n2*z1+z2-1\n");
  EXPECT_THAT(chart("critical", "101", {"data", "0,1,2"}), ::testing::EndsWith("x0+x1+x2+100\n"));
  EXPECT_ERROR(chart("hyperplane", "0", {"seed", "1"}), BadInput, "affine applies only to");
}

TEST(Results, AreCheckedAgainstTheirDeclaration) {
  using namespace commands;
  const auto run_with = [](const std::vector<ResultField>& fields) {
    const auto compute = [](const Arguments&, const Context&) -> Result {
      return {{Record().with("rows", List{Record().with("n", 3L)})}};
    };
    testing::Recorder recorder;
    run({0, {"test", "", {}, fields, {}}, {{"json", render::json}}, compute}, {}, recorder.context);
    return recorder.output;
  };
  EXPECT_EQ(run_with({{"rows", Type::list, "", {{"n", Type::count, ""}}}}),
            "{\"rows\":[{\"n\":3}]}\n");
  EXPECT_ERROR(run_with({{"cells", Type::list, ""}}), Failure, "rows is not as declared");
  EXPECT_ERROR(run_with({{"rows", Type::list, "", {{"n", Type::integer, ""}}}}), Failure,
               "field n ");
}

TEST(Requests, TakeOnlyWhatTheyKnow) {
  EXPECT_ERROR(run_command("dergee", {}), BadInput, "unknown command");
  EXPECT_ERROR(run_command("formula", {{"n", "3"}, {"d", "3"}}), BadInput, "takes no argument 'd'");
  EXPECT_ERROR(run_command("degree", {{"n", "3"}}), BadInput, "argument d is missing");
}

}  // namespace
}  // namespace fermatml
