#include "fermat/strategies/degree.hpp"

#include "base/error.hpp"
#include "base/stopwatch.hpp"
#include "commands/framework/shared.hpp"

namespace fermatml::commands {
namespace {

Result degree(const Arguments& arguments, const Context& context) {
  const Stopwatch stopwatch;
  const Problem problem = read_problem(arguments);
  const Method method = read_method(arguments);
  if (context.shard && context.journals.empty()) {
    throw BadInput(
        "a shard of one degree prints no total, so it needs --journal FILE for its part");
  }
  const Plan plan = plan_degree(problem, method, context);
  CaseCache cache;
  Countdown countdown = countdown_for(problem, plan, context);
  Integer value = ml_degree(problem, plan, countdown.context(), cache);
  if (context.shard) return {{}, shard_remarks(context)};
  Record fields = describe(problem).with("ml_degree", std::move(value));
  describe_plan(fields, method, plan, context);
  return {{std::move(fields).with("seconds", rounded(stopwatch.seconds()))}};
}

const Registration kDegreeCommand({10,
                                   {"degree",
                                    "Print the ML degree",
                                    {kN, kD, kCoefficients, kStrategy, kPrime, kJournal, kShard},
                                    {kFieldN,
                                     kFieldD,
                                     kFieldDiagonal,
                                     kFieldMlDegree,
                                     kFieldStrategy,
                                     kFieldCharacteristic,
                                     kFieldSeed,
                                     {"seconds", Type::real, "The time that it took"}},
                                    {"degree 15 7", "degree 2 5 --coefficients 1,1,-1",
                                     "degree 8 3 --strategy partition-difference --format json"}},
                                   {{"text", render::bare("ml_degree")}, {"json", render::json}},
                                   degree});

}  // namespace
}  // namespace fermatml::commands
