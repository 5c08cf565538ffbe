#include "ideals/fiber.hpp"

#include "commands/framework/shared.hpp"
#include "strategies/ideal_limits.hpp"

namespace fermatml::commands {
namespace {

Result fiber(const Arguments& arguments, const Context& context) {
  const Problem problem = read_problem(arguments);
  const long p = read_characteristic(arguments);
  require_ideal_in_reach("fiber", problem, p, true, context);
  const Data u = parse_data(arguments.require(kData), problem.coordinates());
  require_lucky(problem, p, context);
  const FiberReport report = examine_fiber(problem, u, p);
  if (p != 0) {
    context.channel->note("these are the degrees in characteristic " + std::to_string(p) +
                          ", where data can be special that is not over Q");
  }
  // The degree of a curve is no count of points.
  const render::Value points =
      report.critical.dimension > 0 ? render::Value(nullptr) : report.critical.degree;
  return {{describe(problem)
               .with("data", render::list_of(u))
               .with("characteristic", p)
               .with("dimension", report.whole.dimension)
               .with("degree", report.whole.degree)
               .with("hyperplane_dimension", report.on_hyperplane.dimension)
               .with("hyperplane_degree", report.on_hyperplane.degree)
               .with("fiber_dimension", report.fiber.dimension)
               .with("fiber_degree", report.fiber.degree)
               .with("critical_dimension", report.critical.dimension)
               .with("critical_points", points)
               .with("reasons", render::list_of(report.reasons)),
           Record().with("critical_degree", report.critical.degree)}};
}

const Registration kFiberCommand(
    {60,
     {"fiber",
      "Print the dimension and the degrees of the fiber over given data",
      {kN, kD, kData, kPrimeField},
      {kFieldN,
       kFieldD,
       kFieldData,
       kFieldCharacteristic,
       {"dimension", Type::count, "Of the unsaturated ideal I; -1 stands for an empty scheme"},
       {"degree", Type::integer, "Of I"},
       {"hyperplane_dimension", Type::count, "Of I + (L)"},
       {"hyperplane_degree", Type::integer, "Of I + (L)"},
       {"fiber_dimension", Type::count, "Of I saturated by L"},
       {"fiber_degree", Type::integer, "Of I saturated by L"},
       {"critical_dimension", Type::count, "Of the critical points"},
       {"critical_points", Type::integer, "Their number, or null if it is infinite"},
       {"reasons", Type::list, "Why the data loses points"}},
      {"fiber 3 3 --data 2,3,-7,7"}},
     {{"text", render::fiber_table}, {"json", render::json}},
     fiber});

}  // namespace
}  // namespace fermatml::commands
