#include "commands/framework/shared.hpp"
#include "fermat/strategies/degree.hpp"
#include "models/sections.hpp"

namespace fermatml::commands {
namespace {

Result sectional(const Arguments& arguments, const Context& context) {
  const Problem problem = read_problem(arguments);
  const Method method = read_method(arguments);
  const Plan plan = plan_degree(problem, method, context);
  Record fields = describe(problem).with(
      "sectional",
      render::list_of(models::sectional_from_bidegree(ml_bidegree(problem, plan, context))));
  describe_plan(fields, method, plan, context);
  return {{std::move(fields)}};
}

const Registration kSectionalCommand({55,
                                      {"sectional",
                                       "Print the sectional ML degrees",
                                       {kN, kD, kCoefficients, kStrategy, kPrime},
                                       {kFieldN,
                                        kFieldD,
                                        kFieldDiagonal,
                                        {"sectional", Type::list,
                                         "The ML degrees after 0 to n - 1 general hyperplane cuts"},
                                        kFieldStrategy,
                                        kFieldCharacteristic,
                                        kFieldSeed},
                                       {"sectional 3 3"}},
                                      {{"text", render::bare("sectional")}, {"json", render::json}},
                                      sectional});

}  // namespace
}  // namespace fermatml::commands
