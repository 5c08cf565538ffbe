#include "fermat/ideals/reach.hpp"

#include <limits>

namespace fermatml {
namespace {

std::string what_is_in_reach(const Problem& problem,
                             const std::function<Cost(const Problem&)>& cost,
                             const Budget& budget) {
  const long n = budget.reach(problem.n(), [&](long k) { return cost({k, problem.d()}); });
  if (n >= 2) return "For this d it reaches about n = " + std::to_string(n);
  const long d = budget.reach(std::numeric_limits<int>::max(), [&](long k) {
    return cost({2, k});
  });
  return "It reaches about d = " + std::to_string(d) + " for n = 2, and less for larger n";
}

}  // namespace

void require_in_reach(const std::string& what, const Problem& problem,
                      const std::function<Cost(const Problem&)>& cost, const Context& context) {
  const bool merge = !context.shard && context.journals.size() > 1;
  const auto shards = static_cast<double>(context.shard.value_or(Shard{}).total);
  const Budget budget(context, merge ? kImpossible.seconds() : kDay * shards);
  if (const auto obstacle = budget.obstacle(cost(problem))) {
    refuse(what + " for " + problem.describe(), *obstacle,
           what_is_in_reach(problem, cost, Budget(context, kDay)) +
               ". The default strategy gives the ML degree much further");
  }
}

unsigned processes_for(const Cost& cost, const Context& context) {
  // Forking the worker and reaping its copies takes up to 15 ms on a virtual machine.
  return cost.seconds() < 0.02 ? 1 : context.jobs;
}

}  // namespace fermatml
