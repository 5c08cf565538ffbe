#include "commands/framework/shared.hpp"

#include <cmath>

#include "fermat/field.hpp"
#include "fermat/strategies/degree.hpp"
#include "input/parse.hpp"

namespace fermatml::commands {

Problem read_problem(const Arguments& arguments) {
  const Integer n = parse_integer("n", arguments.require(kN));
  Problem fermat(n, parse_integer("d", arguments.require(kD)));
  const auto text = arguments.find(kCoefficients);
  if (!text) return fermat;
  return {n, fermat.d(),
          real_parts("coefficients", parse_list("coefficients", *text, fermat.coordinates()))};
}

Method read_method(const Arguments& arguments) {
  Method method{parse_strategy(arguments.find(kStrategy).value_or("auto"))};
  if (const auto text = arguments.find(kPrime)) method.characteristic = parse_characteristic(*text);
  return method;
}

long read_characteristic(const Arguments& arguments) {
  return parse_characteristic(arguments.find(kPrimeField).value_or("0"));
}

Record describe(const Problem& problem) {
  Record fields = Record().with("n", problem.n()).with("d", problem.d());
  if (!problem.is_fermat()) fields.add("diagonal", render::list_of(problem.coefficients()));
  return fields;
}

void describe_plan(Record& fields, const Method& method, const Plan& plan, const Context& context) {
  fields.add("strategy", std::string(name_of(plan.strategy)));
  fields.add("characteristic", method.characteristic == 0 ? 0 : plan.field.characteristic);
  if (plan.strategy == Strategy::random_data || plan.strategy == Strategy::random_data_difference) {
    fields.add("seed", Integer(std::to_string(context.seed)));
  }
}

double rounded(double seconds) { return std::round(seconds * 1e6) / 1e6; }

std::vector<std::string> shard_remarks(const Context& context) {
  if (!context.shard) return {};
  return {"shard " + to_string(*context.shard) +
          " is done. For the result, run the command without --shard and with every shard's "
          "--journal"};
}

std::vector<Format> table_formats(render::Renderer (*table)(render::TableStyle)) {
  using render::TableStyle;
  return {{"text", table(TableStyle::text)},
          {"markdown", table(TableStyle::markdown)},
          {"latex", table(TableStyle::latex)},
          {"json", render::json},
          {"csv", table(TableStyle::csv)}};
}

}  // namespace fermatml::commands
