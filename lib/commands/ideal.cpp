#include <numeric>

#include "base/error.hpp"
#include "commands/framework/generators.hpp"
#include "commands/framework/shared.hpp"
#include "fermat/field.hpp"
#include "fermat/generic/generic_fiber.hpp"
#include "fermat/ideals/correspondence.hpp"
#include "fermat/ideals/saturation.hpp"
#include "fermat/strategies/ideal_limits.hpp"
#include "input/parse.hpp"

namespace fermatml::commands {
namespace {

using kernel::Ideal;

const Option kKind{"kind",
                   "KIND",
                   "Which ideal",
                   Use::positional,
                   {"correspondence", "fiber", "generic-fiber", "special-fiber", "critical",
                    "hyperplane", "partition"}};
const Option kParts{"partition", "A", "The parts, such as 2,1,1, for the kind partition"};
const Option kUnsaturated{"unsaturated", "",
                          "Give the ideal before it is saturated by the arrangement"};
const Option kAffine{"affine", "",
                     "Add L - 1, for the affine chart that solvers such as msolve need"};
const Option kHideData{"hide-data", "", "Make no note of random data", Use::internal};

struct IdealQuery {
  std::string kind;
  Problem problem;
  long characteristic;
  bool saturated;
};

/// A partition determines n, so the hosts need not give it.
Problem problem_of(const std::string& kind, const Arguments& arguments) {
  if (kind != "partition" || arguments.find(kN)) return read_problem(arguments);
  const Partition a = parse_partition(arguments.require(kParts));
  std::vector<Arguments::Entry> entries = arguments.entries();
  entries.emplace_back(kN.name, std::to_string(std::accumulate(a.begin(), a.end(), -1L)));
  return read_problem(Arguments(std::move(entries)));
}

Likelihood partition_ideal(const IdealQuery& query, const Arguments& arguments,
                           const Context& context) {
  require_fermat(query.problem, "a partition ideal");
  const Partition a = parse_partition(arguments.require(kParts));
  if (std::accumulate(a.begin(), a.end(), 0L) != query.problem.coordinates()) {
    throw BadInput("partition must sum to n + 1 = " + std::to_string(query.problem.coordinates()));
  }
  const bool as_published = arguments.flag(kAsPublished);
  require_partition_ideal_in_reach(a, query.problem.d(), query.saturated || as_published, context);
  Likelihood result = partition_equations(a, query.problem.d().get_si(), query.characteristic);
  if (as_published) result.ideal = saturate_by_differences(result.ideal);
  if (query.saturated) result.ideal = saturate(result.ideal, result.hyperplane);
  return result;
}

std::optional<Data> data_for(const IdealQuery& query, const Arguments& arguments,
                             const Context& context) {
  const long coordinates = query.problem.coordinates();
  if (query.kind == "special-fiber") return Data(coordinates, 1);
  if (query.kind == "generic-fiber") {
    const Data u =
        generic_fiber_data(query.problem, query.characteristic, query.saturated, context);
    if (!arguments.flag(kHideData)) {
      context.channel->note("data " + to_string(u) + ", from seed " + std::to_string(context.seed));
    }
    return u;
  }
  if (query.kind == "fiber" || query.kind == "critical" || arguments.find(kData)) {
    return parse_data(arguments.require(kData), coordinates);
  }
  return std::nullopt;
}

Likelihood likelihood_ideal(const IdealQuery& query, const std::optional<Data>& u) {
  if (query.kind == "hyperplane" && !u) {
    const Ideal ideal = hyperplane_ideal(query.problem, query.characteristic);
    return {ideal, ideal.ring.constant(0)};
  }
  Likelihood result = u ? fiber_equations(query.problem, *u, query.characteristic)
                        : correspondence_equations(query.problem, query.characteristic);
  auto& [ideal, hyperplane] = result;
  if (query.kind == "hyperplane") ideal.add(hyperplane);
  if (!query.saturated) return result;
  if (!u) return {saturated_correspondence(result, query.problem), hyperplane};
  ideal =
      query.kind == "generic-fiber" ? saturated_generic_fiber(result) : saturate(ideal, hyperplane);
  if (query.kind == "critical" && u) {
    ideal = remove_zero_coordinates(ideal, *u, ideal.ring.variable(ideal.ring.variables() - 1));
  }
  return result;
}

void reject_unused(const Arguments& arguments, const Option& option, bool used,
                   const std::string& kinds) {
  const bool given =
      option.placeholder.empty() ? arguments.flag(option) : arguments.find(option).has_value();
  if (given && !used) throw BadInput(std::string(option.name) + " applies only to " + kinds);
}

List variables_of(const IdealQuery& query, long count) {
  const bool parts = query.kind == "partition";
  const long coordinates = query.problem.coordinates();
  List names;
  for (long v = 0; v < count; ++v) {
    const char* letter = parts ? "z" : v < coordinates ? "x" : "y";
    names.emplace_back(letter + std::to_string(parts ? v + 1 : v % coordinates));
  }
  return names;
}

Result ideal(const Arguments& arguments, const Context& context) {
  const std::string kind = arguments.require(kKind);
  const IdealQuery query{kind, problem_of(kind, arguments), read_characteristic(arguments),
                         !arguments.flag(kUnsaturated) && kind != "hyperplane"};
  reject_unused(arguments, kData, kind == "fiber" || kind == "critical" || kind == "hyperplane",
                "the kinds fiber, critical and hyperplane");
  reject_unused(arguments, kParts, kind == "partition", "the kind partition");
  reject_unused(arguments, kAsPublished, kind == "partition", "the kind partition");
  reject_unused(arguments, kAffine, kind != "hyperplane", "ideals that do not hold L");

  std::optional<Data> u;
  if (kind != "partition") {
    require_ideal_in_reach(kind, query.problem, query.characteristic, query.saturated, context);
    u = data_for(query, arguments, context);
  }
  auto [result, hyperplane] =
      kind == "partition" ? partition_ideal(query, arguments, context) : likelihood_ideal(query, u);
  if (arguments.flag(kAffine)) result.add(hyperplane - result.ring.constant(1));

  Record fields =
      describe(query.problem).with("kind", kind).with("characteristic", query.characteristic);
  if (u) fields.add("data", render::list_of(*u));
  fields.add("variables", variables_of(query, result.ring.variables()));
  return {{std::move(fields).with("generators", generators_of(std::move(result)))}};
}

const Registration kIdealCommand(
    {70,
     {"ideal",
      "Print the generators of an ideal",
      {kKind, kN, kD, kCoefficients, kData, kParts, kUnsaturated, kAffine, kAsPublished,
       kPrimeField, kHideData},
      {kFieldN,
       kFieldD,
       kFieldDiagonal,
       {"kind", Type::text, "KIND"},
       kFieldCharacteristic,
       kFieldData,
       {"variables", Type::list, "Their names"},
       {"generators", Type::list, "Lists of terms [coefficient, exponents]"}},
      {"ideal fiber 2 3 --data 2,3,5", "ideal correspondence 2 3 --format macaulay2",
       "ideal fiber 3 3 --data 2,3,5,6 --unsaturated --affine --format msolve"}},
     {{"singular", render::ideal_for(render::Dialect::singular)},
      {.name = "macaulay2", .write = render::ideal_for(render::Dialect::macaulay2), .alias = "m2"},
      {"msolve", render::ideal_for(render::Dialect::msolve)},
      {"json", render::json}},
     ideal});

}  // namespace
}  // namespace fermatml::commands
