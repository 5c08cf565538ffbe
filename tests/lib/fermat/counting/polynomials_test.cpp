#include <gtest/gtest.h>

#include "base/error.hpp"
#include "commands/framework/command.hpp"
#include "fermat/counting/counting.hpp"
#include "fermat/counting/polynomials.hpp"
#include "support/errors.hpp"
#include "support/recorder.hpp"

namespace fermatml::counting {
namespace {

std::string printed(const Arguments& arguments) {
  testing::Recorder recorder;
  commands::run(commands::checked_command("formula", arguments), arguments, recorder.context);
  return recorder.output;
}

void expect_every_class_as_counted(long n) {
  Context context;
  context.jobs = 2;
  const Formula result = formula(n, context);
  gmp_randclass random(gmp_randinit_default);
  random.seed(n);
  Integer before = 0;
  for (const auto& [r, coefficients] : result.classes) {
    EXPECT_GT(r, std::exchange(before, r));
    ASSERT_EQ(std::ssize(coefficients), n + 1);
    Integer multiple = r * (1 + random.get_z_bits(80));
    while (gcd(multiple, result.modulus) != r) multiple += r;
    for (const Integer& d : {Integer(r + 1), Integer(multiple + 1)}) {
      Integer value;
      for (long k = n; k >= 0; --k) value = value * d + coefficients[k];
      EXPECT_EQ(value, ml_degree({n, d}, Context())) << n << " " << d;
    }
  }
  EXPECT_EQ(before, result.modulus);
}

TEST(Formula, AgreesWithCountingInEveryClass) {
  for (const long n : {2, 3, 4, 6, 10, 13}) expect_every_class_as_counted(n);
}

TEST(LongFormula, AgreesWithCountingInEveryClass) { expect_every_class_as_counted(20); }

TEST(Formula, AsTextIsThePapersForCurves) {
  EXPECT_EQ(printed({{"n", "2"}}),
            "MLdeg F_{2,d}, with r = gcd(d - 1, 6)\n"
            "r = 1: d^2 + d\n"
            "r = 2: d^2 + d - 3\n"
            "r = 3: d^2 + d - 2\n"
            "r = 6: d^2 + d - 5\n");
}

TEST(Formula, AsLatex) {
  EXPECT_EQ(printed({{"n", "3"}, {"format", "latex"}}), R"(\[
\operatorname{MLdeg} F_{3,d} =
\begin{cases}
d^{3} + d^{2} + d & \text{if } \gcd(d - 1, 6) = 1 \\
d^{3} + d^{2} - 2d & \text{if } \gcd(d - 1, 6) = 2 \\
d^{3} + d^{2} + d - 8 & \text{if } \gcd(d - 1, 6) = 3 \\
d^{3} + d^{2} - 2d - 8 & \text{if } \gcd(d - 1, 6) = 6
\end{cases}
\]
)");
}

TEST(Formula, AsJson) {
  EXPECT_EQ(printed({{"n", "3"}, {"format", "json"}}),
            R"({"n":3,"modulus":"6","classes":[)"
            R"({"r":"1","coefficients":["0","1","1","1"],"polynomial":"d^3 + d^2 + d"},)"
            R"({"r":"2","coefficients":["0","-2","1","1"],"polynomial":"d^3 + d^2 - 2*d"},)"
            R"({"r":"3","coefficients":["-8","1","1","1"],"polynomial":"d^3 + d^2 + d - 8"},)"
            R"({"r":"6","coefficients":["-8","-2","1","1"],"polynomial":"d^3 + d^2 - 2*d - 8"}]})"
            "\n");
}

TEST(Formula, ChecksItsArguments) {
  EXPECT_ERROR(printed({}), BadInput, "n is missing");
  EXPECT_ERROR(printed({{"n", "1"}}), BadInput, "at least 2");
  EXPECT_ERROR(printed({{"n", "3"}, {"format", "csv"}}), BadInput, "text, latex, json");
  EXPECT_ERROR(printed({{"n", "1000"}}), LimitExceeded, "in reach");
}

}  // namespace
}  // namespace fermatml::counting
