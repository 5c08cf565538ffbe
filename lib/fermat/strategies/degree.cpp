#include "fermat/strategies/degree.hpp"

#include <limits>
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
  constexpr double kShortWait = 10;
  const bool test_prime =
      !proved_good(problem, characteristic) && estimated_seconds(problem, modular) <= kShortWait;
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

double estimated_seconds(const Problem& problem, Strategy strategy) {
  if (strategy == Strategy::counting) return counting::estimated_seconds(problem);
  if (!applies(problem, strategy)) return std::numeric_limits<double>::infinity();
  if (strategy == Strategy::closed_form) return 1e-7 * static_cast<double>(problem.n());
  if (by_partitions(strategy)) return partition_seconds(problem, partition_method(strategy));
  return whole_ideal_seconds(problem, strategy);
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
      title, problem, [&](const Problem& other) { return estimated_seconds(other, strategy); },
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
  constexpr long kMostDigits = 100000000;
  const Integer digits =
      Integer(problem.n()) * problem.n() * mpz_sizeinbase(problem.d().get_mpz_t(), 2) * 3 / 20;
  if (context.limits && digits > kMostDigits) {
    throw LimitExceeded("the bidegree for " + problem.describe() +
                        " is too long: it has about n^2 log10(d) / 2 digits, and 10^8 are in "
                        "reach. " +
                        std::string(kLiftLimits));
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
