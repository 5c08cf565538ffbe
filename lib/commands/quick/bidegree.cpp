#include "commands/framework/shared.hpp"
#include "fermat/strategies/degree.hpp"

namespace fermatml::commands {
namespace {

Result bidegree(const Arguments& arguments, const Context& context) {
  const Problem problem = read_problem(arguments);
  const Method method = read_method(arguments);
  const Plan plan = plan_degree(problem, method, context);
  Countdown countdown = countdown_for(problem, plan, context);
  Record fields = describe(problem).with(
      "coefficients", render::list_of(ml_bidegree(problem, plan, countdown.context())));
  describe_plan(fields, method, plan, context);
  return {{std::move(fields)}};
}

const Registration kBidegreeCommand(
    {50,
     {"bidegree",
      "Print the bidegree of the likelihood correspondence",
      {kN, kD, kCoefficients, kStrategy, kPrime},
      {kFieldN,
       kFieldD,
       kFieldDiagonal,
       {"coefficients", Type::list, "From that of T_x^n, the ML degree, to that of T_x T_y^(n-1)"},
       kFieldStrategy,
       kFieldCharacteristic,
       kFieldSeed},
      {"bidegree 3 3"}},
     {{"text", render::bare("coefficients")}, {"json", render::json}},
     bidegree});

}  // namespace
}  // namespace fermatml::commands
