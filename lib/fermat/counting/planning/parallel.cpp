#include "fermat/counting/planning/parallel.hpp"

#include "base/threads.hpp"

namespace fermatml::counting {

void share_out(const std::vector<Cost>& costs, const Context& context,
               const std::function<void(std::size_t, const Context&)>& task) {
  double total = 0;
  for (const Cost& cost : costs) total += cost.operations;
  const unsigned jobs = fitted(context, {total}).jobs;
  Context share;
  share.limits = context.limits;
  share.memory = context.memory / jobs;

  std::vector<std::size_t> together;
  std::vector<std::size_t> alone;
  for (std::size_t i = 0; i < costs.size(); ++i) {
    // Estimates of memory are rough, so a task shares only with room to spare.
    const bool small = jobs > 1 && 2 * jobs * costs[i].operations < total &&
                       4 * costs[i].bytes() < static_cast<double>(share.memory);
    (small ? together : alone).push_back(i);
  }
  parallel_for(together.size(), jobs, [&](std::size_t i) { task(together[i], share); });
  for (const std::size_t i : alone) task(i, context);
}

}  // namespace fermatml::counting
