#pragma once

#include <vector>

#include "base/budget.hpp"
#include "fermat/field.hpp"
#include "fermat/partitions/rows.hpp"
#include "fermat/problem.hpp"
#include "fermat/strategies/strategy.hpp"

namespace fermatml {

/// A method that has been checked against a problem, with nothing left to choose.
struct Plan {
  Strategy strategy;
  Field field;
};

/// Throws BadInput or LimitExceeded. Counting applies its own limits, when it starts.
Plan plan_degree(const Problem& problem, const Method& method, const Context& context);

/// Whether the strategy takes this n, this d and these coefficients.
bool applies(const Problem& problem, Strategy strategy);

/// The fastest strategy that works in a characteristic, and so can show that it is unlucky.
Strategy modular_strategy(const Problem& problem);

/// It is kImpossible for a strategy that does not apply.
Cost estimated_cost(const Problem& problem, Strategy strategy);

/// It shows a time left only for counting, since no other estimate is good enough.
Countdown countdown_for(const Problem& problem, const Plan& plan, const Context& context);

/// Under a shard, this is only the shard's share.
Integer ml_degree(const Problem& problem, const Plan& plan, const Context& context,
                  CaseCache& cache);
Integer ml_degree(const Problem& problem, const Method& method, const Context& context);

/// The correspondence's multidegree, highest power of T_x first. Strategies 1 and 2 compute it
/// whole. The others compute the ML degree, which is followed by d + ... + d^k for k = n-1..1.
std::vector<Integer> ml_bidegree(const Problem& problem, const Plan& plan, const Context& context);

PartitionMethod partition_method(Strategy strategy);

}  // namespace fermatml
