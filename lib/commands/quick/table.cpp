#include "fermat/strategies/table.hpp"

#include "commands/framework/shared.hpp"

namespace fermatml::commands {
namespace {

const Option kRangeOfN{"n", "A..B", "Values of n", Use::required};
const Option kRangeOfD{"d", "A..B", "Values of d", Use::required};

Result table(const Arguments& arguments, const Context& context) {
  const Range n = parse_range("n", arguments.require(kRangeOfN));
  const Range d = parse_range("d", arguments.require(kRangeOfD));
  Table found = ml_table(n, d, read_method(arguments), context);
  List cells;
  for (long i = 0; i < std::ssize(found.values); ++i) {
    for (long j = 0; j < std::ssize(found.values[i]); ++j) {
      auto& value = found.values[i][j];
      if (!value) continue;
      cells.emplace_back(Record()
                             .with("n", found.first_n + i)
                             .with("d", Integer(found.first_d + j))
                             .with("ml_degree", std::move(*value)));
    }
  }
  return {{Record().with("rows", std::move(cells)), Record()
                                                        .with("first_n", found.first_n)
                                                        .with("first_d", found.first_d)
                                                        .with("rows", n.size().get_si())
                                                        .with("columns", d.size().get_si())},
          shard_remarks(context)};
}

const Registration kTableCommand(
    {20,
     {"table",
      "Print a table of ML degrees",
      {kRangeOfN, kRangeOfD, kStrategy, kPrime, kJournal, kShard},
      {{"rows", Type::list, "The cells, by n and then by d", {kFieldN, kFieldD, kFieldMlDegree}}},
      {"table --n 2..15 --d 2..10 --format csv"}},
     table_formats(render::degree_table),
     table});

}  // namespace
}  // namespace fermatml::commands
