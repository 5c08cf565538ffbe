#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "fermat/field.hpp"
#include "fermat/partition.hpp"
#include "fermat/problem.hpp"

// Strategies 5 and 6: the critical points for u = (1, ..., 1), counted by their type. The method
// is that of arXiv:1404.5745, section 3, with the repair in docs/correction.md.
namespace fermatml {

enum class PartitionMethod {
  /// Strategy 5: deg(J_a : L^infinity).
  saturation,
  /// Strategy 6: deg J_a - deg(J_a + (L)).
  difference,
  /// The paper's I_a, which is J_a saturated by the z_i - z_j. That loses multiplicity when d >= 3
  /// and d^2 divides n + 1.
  as_published,
};

/// A row of the paper's table.
struct PartitionRow {
  Partition a;
  Integer degree;
  Integer on_hyperplane;

  /// The a-critical points, with multiplicity.
  Integer points() const;
};

/// The values of pieces that are already known. The cells of a table share many of them.
using CaseCache = std::map<std::string, std::vector<Rational>>;

/// Of partition_rows. It is kImpossible if the rows are too many to list.
Cost partition_cost(const Problem& problem, PartitionMethod method);

/// The rows in the paper's order; under a shard, only its own. Uses the context's journals.
/// The caller has checked that the problem is in reach.
std::vector<PartitionRow> partition_rows(const Problem& problem, PartitionMethod method,
                                         const Field& field, const Context& context,
                                         CaseCache& cache);

Integer total_points(const std::vector<PartitionRow>& rows);

}  // namespace fermatml
