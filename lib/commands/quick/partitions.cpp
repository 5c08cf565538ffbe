#include <algorithm>

#include "base/error.hpp"
#include "commands/framework/shared.hpp"
#include "fermat/ideals/reach.hpp"
#include "fermat/partitions/pieces.hpp"
#include "fermat/strategies/degree.hpp"

namespace fermatml::commands {
namespace {

Record describe_row(const PartitionRow& row) {
  return Record()
      .with("partition", std::vector<int>(row.a.begin(), row.a.end()))
      .with("degree", row.degree)
      .with("on_hyperplane", row.on_hyperplane)
      .with("c", multinomial(row.a))
      .with("alpha_factorial", symmetries(row.a))
      .with("points", row.points());
}

Result partitions(const Arguments& arguments, const Context& context) {
  const Problem problem = read_problem(arguments);
  const Method method = read_method(arguments);
  if (method.strategy != Strategy::automatic && !by_partitions(method.strategy)) {
    throw BadInput("strategy must be 5 (partition) or 6 (partition-difference) for partitions");
  }
  const bool as_published = arguments.flag(kAsPublished);
  const auto variant =
      as_published ? PartitionMethod::as_published : partition_method(method.strategy);
  const Field field = Field::choose(problem, method.characteristic);
  require_in_reach(
      "the table by partition", problem,
      [&](const Problem& other) { return partition_cost(other, variant); }, context);
  CaseCache cache;
  const auto rows = partition_rows(problem, variant, field, context, cache);

  List described;
  for (const PartitionRow& row : rows) described.emplace_back(describe_row(row));
  Result result{
      {describe(problem).with("as_published", as_published).with("rows", std::move(described))},
      shard_remarks(context)};
  if (context.shard) return result;
  const Integer total = total_points(rows);
  const auto lossy = std::count_if(rows.begin(), rows.end(), [&](const PartitionRow& row) {
    return row.degree != partition_degree(row.a, problem.d().get_si());
  });
  result.document.fields.add("total", total).add("is_ml_degree", lossy == 0);
  if (lossy == 0) return result;
  context.channel->note(
      "the total " + total.get_str() +
      " is not the ML degree. The paper saturates by the differences z_i - z_j, which removes "
      "points from " +
      std::to_string(lossy) +
      " of these rows: they are multiple points of the fiber over (1,...,1), where two values "
      "meet, and the saturation loses their multiplicity. Leave out --as-published for the ML "
      "degree");
  return result;
}

const Option kPartitionStrategy{"strategy",
                                "S",
                                "Method, 6 by default or 5",
                                Use::optional,
                                {"partition-difference", "partition"},
                                true};

const Registration kPartitionsCommand(
    {30,
     {"partitions",
      "Count the critical points by partition, as the paper's tables do",
      {kN, kD, kAsPublished, kPartitionStrategy, kPrime, kJournal, kShard},
      {kFieldN,
       kFieldD,
       {"as_published", Type::truth, "Whether the paper's saturation was asked for"},
       {"rows",
        Type::list,
        "One for each partition",
        {{"partition", Type::list, "The parts of a"},
         {"degree", Type::integer, "The degree of its ideal"},
         {"on_hyperplane", Type::integer, "The degree on L = 0"},
         {"c", Type::integer, "The paper's c_a"},
         {"alpha_factorial", Type::integer, "The paper's alpha_a!"},
         {"points", Type::integer, "The critical points of type a"}}},
       {"total", Type::integer, "The sum of the points"},
       {"is_ml_degree", Type::truth, "Whether that is the ML degree"}},
      {"partitions 4 4", "partitions 8 3 --as-published"}},
     table_formats(render::partition_table),
     partitions});

}  // namespace
}  // namespace fermatml::commands
