#include "fermat/partitions/rows.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "algebra/hilbert.hpp"
#include "base/error.hpp"
#include "fermat/ideals/reach.hpp"
#include "fermat/partitions/pieces.hpp"
#include "input/parse.hpp"
#include "journal/ledger.hpp"

namespace fermatml {
namespace {

/// Nothing if the list itself, or its rows' counts, would fill the memory.
std::optional<std::vector<Partition>> types_of(const Problem& problem) {
  constexpr long kMostRows = 200000;
  constexpr long kMostRowsTimesCoordinates = 1000000000;
  constexpr long kLargestDegree = 10000;
  if (problem.d() > kLargestDegree) return std::nullopt;
  return partitions_of(problem.coordinates(), problem.d().get_si(),
                       std::min(kMostRows, kMostRowsTimesCoordinates / problem.coordinates()));
}

std::string journal_name(const Problem& problem, PartitionMethod method) {
  constexpr std::array kNames{"partition", "partition-difference", "as-published"};
  return "partitions n=" + std::to_string(problem.n()) + " d=" + problem.d().get_str() +
         " strategy=" + kNames.at(static_cast<std::size_t>(method));
}

/// Computes the pending rows: each distinct piece once, those of the largest rows first.
class Schedule {
 public:
  using TakeRow = std::function<void(std::size_t row, PartitionRow)>;

  Schedule(const Problem& problem, PartitionMethod method, const Field& field, CaseCache& cache)
      : problem_(problem), method_(method), field_(field), cache_(cache) {}

  void run(const std::vector<Partition>& types, const std::vector<std::size_t>& pending,
           const Context& context, const TakeRow& finish) {
    const long d = problem_.d().get_si();
    std::vector<std::pair<double, std::size_t>> by_cost;
    Cost total;
    for (const std::size_t row : pending) {
      total.operations +=
          by_cost.emplace_back(row_cost(types[row], d, method_).operations, row).first;
    }
    std::sort(by_cost.rbegin(), by_cost.rend());

    const auto complete = [&](std::size_t row) {
      std::vector<std::vector<Rational>> values;
      for (const std::string& key : rows_[row].keys) values.push_back(cache_.at(key));
      finish(row, assemble_row(types[row], d, method_, values));
    };
    for (const auto& [cost, row] : by_cost) {
      enlist(row, pieces_of(types[row], d, method_));
      if (rows_[row].missing == 0) complete(row);
    }

    kernel::initialise();
    const auto task = [&](std::size_t i) {
      return to_string(field_.trusted(problem_, tasks_[i].piece.compute));
    };
    context.executor->run(tasks_.size(), processes_for(total, context), task,
                          [&](std::size_t i, const std::string& value) {
                            cache_[tasks_[i].piece.key] = parse_numbers("degrees", value);
                            for (const std::size_t row : tasks_[i].rows) {
                              if (--rows_[row].missing == 0) complete(row);
                            }
                          });
  }

 private:
  struct Row {
    std::vector<std::string> keys;
    std::size_t missing = 0;
  };
  struct Task {
    Piece piece;
    std::vector<std::size_t> rows;
  };

  void enlist(std::size_t row, std::vector<Piece> pieces) {
    for (Piece& piece : pieces) {
      // A cached value has been proved or checked, so it is the value over Q whatever the field.
      rows_[row].keys.push_back(piece.key);
      if (cache_.contains(piece.key)) continue;
      const auto [entry, fresh] = task_of_key_.emplace(piece.key, tasks_.size());
      if (fresh) tasks_.push_back({std::move(piece), {}});
      tasks_[entry->second].rows.push_back(row);
      ++rows_[row].missing;
    }
  }

  const Problem& problem_;
  PartitionMethod method_;
  const Field& field_;
  CaseCache& cache_;
  std::map<std::size_t, Row> rows_;
  std::vector<Task> tasks_;
  std::map<std::string, std::size_t> task_of_key_;
};

}  // namespace

Integer PartitionRow::points() const {
  return exact(Rational(multinomial(a) * (degree - on_hyperplane)) / symmetries(a));
}

Cost partition_cost(const Problem& problem, PartitionMethod method) {
  const auto types = types_of(problem);
  if (!types) return kImpossible;
  Cost total;
  for (const Partition& a : *types) total = total + row_cost(a, problem.d().get_si(), method);
  return total;
}

std::vector<PartitionRow> partition_rows(const Problem& problem, PartitionMethod method,
                                         const Field& field, const Context& context,
                                         CaseCache& cache) {
  require_fermat(problem, "the sum over partitions");
  const std::vector<Partition> types = types_of(problem).value();
  std::vector<std::string> keys;
  keys.reserve(types.size());
  for (const Partition& a : types) keys.push_back(to_string(a));

  std::map<std::size_t, PartitionRow> rows;
  Ledger ledger(journal_name(problem, method), std::move(keys), context,
                [&](std::size_t row, std::string_view value) {
                  const std::vector<Integer> degrees = parse_counts(value, 2);
                  rows[row] = {types[row], degrees[0], degrees[1]};
                });
  if (field.check && !rows.empty()) context.channel->note(field.untested_by_journal());
  const std::size_t total = rows.size() + ledger.pending().size();
  context.channel->progress(rows.size(), total, "partitions");
  Schedule(problem, method, field, cache)
      .run(types, ledger.pending(), context, [&](std::size_t index, PartitionRow row) {
        ledger.record(index, row.degree.get_str() + " " + row.on_hyperplane.get_str());
        rows[index] = std::move(row);
        context.channel->progress(rows.size(), total, "partitions");
      });
  if (rows.size() != total) throw Failure("internal error: a partition was left out");

  std::vector<PartitionRow> ordered;
  ordered.reserve(total);
  for (auto& [index, row] : rows) ordered.push_back(std::move(row));
  return ordered;
}

Integer total_points(const std::vector<PartitionRow>& rows) {
  Integer total = 0;
  for (const PartitionRow& row : rows) total += row.points();
  return total;
}

}  // namespace fermatml
