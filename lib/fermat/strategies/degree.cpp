#include "fermat/strategies/degree.hpp"

#include <string>

#include "base/error.hpp"
#include "fermat/counting/counting.hpp"
#include "fermat/ideals/reach.hpp"
#include "fermat/strategies/closed_form.hpp"
#include "fermat/strategies/whole_ideal.hpp"

namespace fermatml {
namespace {

bool by_multidegree(Strategy strategy) {
  return strategy == Strategy::multidegree || strategy == Strategy::multidegree_difference;
}

Strategy choose_strategy(const Problem& problem, long characteristic, bool in_pieces) {
  const Strategy modular = modular_strategy(problem);
  // Counting knows no characteristic, so it cannot tell the user that theirs is unlucky. That is
  // worth a short wait.
  constexpr double kSecondsToSpare = 10;
  const bool test_prime = !proved_good(problem, characteristic) &&
                          estimated_cost(problem, modular).seconds() <= kSecondsToSpare;
  return in_pieces || test_prime ? modular : Strategy::counting;
}

}  // namespace

Strategy modular_strategy(const Problem& problem) {
  return problem.is_fermat() ? Strategy::partition_difference : Strategy::random_data_difference;
}

bool applies(const Problem& problem, Strategy strategy) {
  if (strategy == Strategy::closed_form) return has_closed_form(problem);
  return problem.is_fermat() || !by_partitions(strategy);
}

PartitionMethod partition_method(Strategy strategy) {
  return strategy == Strategy::partition ? PartitionMethod::saturation
                                         : PartitionMethod::difference;
}

Cost estimated_cost(const Problem& problem, Strategy strategy) {
  if (strategy == Strategy::counting) return counting::estimated_cost(problem);
  if (!applies(problem, strategy)) return kImpossible;
  // Writing out the n bits of the result in decimal.
  if (strategy == Strategy::closed_form) return {100 * static_cast<double>(problem.n())};
  if (by_partitions(strategy)) return partition_cost(problem, partition_method(strategy));
  return whole_ideal_cost(problem, strategy);
}

Countdown countdown_for(const Problem& problem, const Plan& plan, const Context& context) {
  if (plan.strategy != Strategy::counting) return Countdown(context);
  return Countdown(context, [&problem] { return counting::estimated_cost(problem); });
}

Plan plan_degree(const Problem& problem, const Method& method, const Context& context) {
  const long characteristic = method.characteristic.value_or(0);
  require_admissible(problem, characteristic);
  const bool in_pieces = context.shard || !context.journals.empty();
  const Strategy strategy = method.strategy == Strategy::automatic
                                ? choose_strategy(problem, characteristic, in_pieces)
                                : method.strategy;
  const std::string title = "strategy " + std::to_string(static_cast<int>(strategy)) + " (" +
                            std::string(name_of(strategy)) + ")";
  if (by_partitions(strategy) || strategy == Strategy::closed_form) require_fermat(problem, title);
  if (in_pieces) require_fermat(problem, "a journal or a shard of one degree");
  if (in_pieces && !by_partitions(strategy)) {
    throw BadInput("a journal or a shard of one degree needs strategy 5 or 6, not " + title);
  }
  if (strategy == Strategy::closed_form) require_closed_form(problem, context);
  if (strategy == Strategy::closed_form || strategy == Strategy::counting) {
    if (proved_good(problem, characteristic)) return {strategy, {characteristic, std::nullopt}};
    context.channel->note("characteristic " + std::to_string(characteristic) +
                          " is not proved good for " + problem.describe() +
                          " and was not used: " + title + " gives the ML degree over Q");
    return {strategy, {}};
  }
  require_in_reach(
      title, problem, [&](const Problem& other) { return estimated_cost(other, strategy); },
      context);
  return {strategy, Field::choose(problem, method.characteristic)};
}

Integer ml_degree(const Problem& problem, const Plan& plan, const Context& context,
                  CaseCache& cache) {
  if (plan.strategy == Strategy::counting) return counting::ml_degree(problem, context);
  if (plan.strategy == Strategy::closed_form) return closed_form(problem);
  if (by_multidegree(plan.strategy)) return ml_bidegree(problem, plan, context).front();
  if (by_partitions(plan.strategy)) {
    return total_points(
        partition_rows(problem, partition_method(plan.strategy), plan.field, context, cache));
  }
  return plan.field.trusted(
      problem, [&](long p) { return generic_fiber_degree(problem, plan.strategy, p, context); });
}

Integer ml_degree(const Problem& problem, const Method& method, const Context& context) {
  CaseCache cache;
  return ml_degree(problem, plan_degree(problem, method, context), context, cache);
}

std::vector<Integer> ml_bidegree(const Problem& problem, const Plan& plan, const Context& context) {
  if (by_multidegree(plan.strategy)) {
    return plan.field.trusted(
        problem, [&](long p) { return correspondence_multidegree(problem, plan.strategy, p); });
  }
  // The k-th coefficient has about k log10(d) digits, and log10(2) is 0.3.
  const auto n = static_cast<double>(problem.n());
  const double digits = n * n / 2 * 0.3 * static_cast<double>(bit_length(problem.d()));
  if (const auto obstacle = Budget(context).obstacle(digits, Cap{1e8, "digits"})) {
    refuse("the bidegree for " + problem.describe(), *obstacle,
           "It has about n^2 log10(d) / 2, and the ML degree alone is in reach much further");
  }
  CaseCache cache;
  const Integer leading = ml_degree(problem, plan, context, cache);
  std::vector<Integer> coefficients(problem.n());
  Integer sum = 0;
  for (long k = 1; k < problem.n(); ++k)
    coefficients[problem.n() - k] = sum = (sum + 1) * problem.d();
  coefficients[0] = leading;
  return coefficients;
}

}  // namespace fermatml
