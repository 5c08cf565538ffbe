#include "fermat/counting/planning/parallel.hpp"

#include <cmath>

#include "base/threads.hpp"

namespace fermatml::counting {

Context fitted(const Context& context, const Cost& cost) {
  // A thread costs some 0.1 ms to start and join, and more on a busy machine.
  constexpr double kWorthAThread = 2e-3;
  const double room =
      (static_cast<double>(context.memory) - cost.shared_bytes) / (cost.job_bytes + 1);
  // fmin passes over the NaN that an infinite estimate can make of `room`.
  const double jobs = std::fmin(std::fmin(context.jobs, cost.seconds / kWorthAThread), room);
  Context result = context;
  result.jobs = static_cast<unsigned>(std::fmax(jobs, 1));
  return result;
}

void share_out(const std::vector<Cost>& costs, const Context& context,
               const std::function<void(std::size_t, const Context&)>& task) {
  double total = 0;
  for (const Cost& cost : costs) total += cost.seconds;
  const unsigned jobs = fitted(context, {total}).jobs;
  Context share;
  share.limits = context.limits;
  share.memory = context.memory / jobs;

  std::vector<std::size_t> together;
  std::vector<std::size_t> alone;
  for (std::size_t i = 0; i < costs.size(); ++i) {
    // Estimates of memory are rough, so a task shares only with room to spare.
    const bool small = jobs > 1 && 2 * jobs * costs[i].seconds < total &&
                       4 * costs[i].bytes() < static_cast<double>(share.memory);
    (small ? together : alone).push_back(i);
  }
  parallel_for(together.size(), jobs, [&](std::size_t i) { task(together[i], share); });
  for (const std::size_t i : alone) task(i, context);
}

}  // namespace fermatml::counting
