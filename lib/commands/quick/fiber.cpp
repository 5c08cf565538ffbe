#include "fermat/strategies/fiber.hpp"

#include "commands/framework/shared.hpp"

namespace fermatml::commands {
namespace {

const Option kFiberStrategy{
    "strategy",
    "S",
    "Method: power series, a Groebner basis, or the series where they apply",
    Use::optional,
    {kFiberStrategyNames.begin(), kFiberStrategyNames.end()}};

Result fiber(const Arguments& arguments, const Context& context) {
  const Problem problem = read_problem(arguments);
  const long p = read_characteristic(arguments);
  const FiberStrategy asked = parse_fiber_strategy(arguments.find(kFiberStrategy).value_or("auto"));
  const Data u = parse_data(arguments.require(kData), problem.coordinates());
  const auto [report, strategy] = find_fiber(problem, u, p, asked, context);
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
               .with("reasons", render::list_of(report.reasons))
               .with("strategy", std::string(name_of(strategy))),
           Record().with("critical_degree", report.critical.degree)}};
}

const Registration kFiberCommand(
    {60,
     {"fiber",
      "Print the dimension and the degrees of the fiber over given data",
      {kN, kD, kCoefficients, kData, kPrimeField, kFiberStrategy},
      {kFieldN,
       kFieldD,
       kFieldDiagonal,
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
       {"reasons", Type::list, "Why the data loses points"},
       kFieldStrategy},
      {"fiber 3 3 --data 2,3,-7,7"}},
     {{"text", render::fiber_table}, {"json", render::json}},
     fiber});

}  // namespace
}  // namespace fermatml::commands
