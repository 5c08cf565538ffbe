#include "models/monodromy/general_points.hpp"

#include <utility>

#include "base/error.hpp"
#include "models/monodromy/search.hpp"
#include "models/monodromy/solutions_file.hpp"

namespace fermatml::monodromy {

GeneralPoints::GeneralPoints(const std::function<Quest(std::uint64_t seed)>& quest,
                             const SearchOptions& options, const Context& context)
    : seed_(context.seed) {
  std::optional<SolutionsFile> file;
  if (options.solutions) seed_ = file.emplace(*options.solutions).seed().value_or(seed_);
  Quest made = quest(seed_);
  system_ = std::make_unique<System>(std::move(made.potential));
  hub_ = std::make_unique<Fiber>(*system_, hub_weights(*system_, seed_));

  Workshop workshop(*system_, context, options.deadline);
  bool recording = false;
  std::size_t held = 0;
  workshop.watcher = [&] {
    if (recording && file) file->append(*hub_);
    context.channel->progress(hub_->size(), 0, "certified points (" + workshop.stage + ")");
    workshop.hold_points(hub_->size() - std::exchange(held, hub_->size()));
  };
  try {
    if (file && file->restore(workshop, *hub_, seed_, options.description)) return;
    recording = true;
    Search(workshop, *hub_, seed_).run(made.find_points(context, options.deadline));
    if (file) file->mark_complete(*hub_);
  } catch (const LimitExceeded& limit) {
    shortfall_ = limit.what();
    if (recording && file) file->append(*hub_);
  }
  paths_ = workshop.paths;
  abandoned_ = workshop.abandoned;
}

}  // namespace fermatml::monodromy
