#include "models/monodromy/workshop.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"

namespace fermatml::monodromy {

Workshop::Workshop(const System& system, const Context& context, const Deadline& deadline)
    : system_(system),
      context_(context),
      deadline_(deadline),
      budget_(context, kDay),
      meter_(budget_, "the rest of the search", "") {}

std::size_t Workshop::batch_size() const {
  // It must not depend on the jobs, as the order in which points are found does on it. This is a
  // fraction of a second of one core, at 40 steps a path and 8 paths at a time.
  const double paths = 0.5 * kOperationsPerSecond / (40 * system_.step_operations() / 8);
  return static_cast<std::size_t>(std::clamp(paths, 128.0, 8192.0));
}

void Workshop::follow(std::span<Leg> legs, const Effort& effort) {
  const auto steps = [&] {
    double total = 0;
    for (const Leg& leg : legs) total += leg.work;
    return total;
  };
  const double before = steps();
  for (const Leg& leg : legs) paths += leg.course.steps_taken == 0 ? 1 : 0;
  monodromy::follow(system_, legs, effort, jobs(), [&] { return deadline_.passed(); });
  pause({(steps() - before) * system_.step_operations() / 8});
}

std::vector<std::optional<Point>> Workshop::certify_ends(std::span<Leg> legs,
                                                         const Demand& demand) const {
  std::vector<std::optional<Point>> points(legs.size());
  std::vector<Position> ends;
  for (const Leg& leg : legs) {
    if (leg.arrived()) ends.push_back(leg.at);
  }
  if (ends.empty()) return points;
  auto certified = certify(system_, *legs.front().to, std::move(ends), demand, jobs());
  for (std::size_t k = 0, next = 0; k < legs.size(); ++k) {
    if (legs[k].arrived()) points[k] = std::move(certified[next++]);
  }
  return points;
}

void Workshop::hold_points(std::size_t count) {
  const double bytes =
      static_cast<double>(sizeof(Point) + sizeof(Doubled) * system_.variables()) + 100;
  meter_.hold(2 * bytes * static_cast<double>(count));
}

void Workshop::pause(const Cost& cost) {
  watcher();
  if (deadline_.passed())
    throw LimitExceeded("timeout: the time limit passed before the work was done");
  meter_.spend(cost);
}

}  // namespace fermatml::monodromy
