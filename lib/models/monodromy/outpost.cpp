#include "models/monodromy/outpost.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fermatml::monodromy {

Outpost::Outpost(Workshop& workshop, Fiber& hub, Weights weights, bool real)
    : workshop_(workshop), hub_(hub), fiber_(workshop.system(), std::move(weights)), real_(real) {}

void Outpost::saturate() {
  // Arb comes last and a few paths at a time, since the way back often finds a hard path's partner,
  // and one path is enough to show that the weights are special.
  constexpr std::size_t kHardAtATime = 8;
  for (bool busy = true; busy && !special_;) {
    busy = false;
    for (const State state : {kUntried, kDoubtful, kHard}) {
      const std::size_t most = state == kHard ? kHardAtATime : workshop_.batch_size();
      const std::array waiting{errands(0, state, most), errands(1, state, most)};
      const Side side = waiting[1].size() > waiting[0].size() ? 1 : 0;
      busy = !waiting[side].empty();
      if (!busy) continue;
      run(waiting[side], side, state);
      break;
    }
  }
}

std::vector<Outpost::Errand> Outpost::errands(Side side, State state, std::size_t most) {
  std::vector<Errand> found;
  for (Link& link : links_) {
    std::vector<std::int32_t>& partners = link.partners[side];
    partners.resize(fiber_on(side).size(), kUntried);
    for (std::size_t k = 0; k < partners.size() && found.size() < most; ++k) {
      if (partners[k] == state) found.push_back({&link, k});
    }
  }
  return found;
}

void Outpost::run(const std::vector<Errand>& batch, Side side, State state) {
  const Fiber& from = fiber_on(side);
  const bool watched = real_ && side == 0;
  std::vector<Leg> legs;
  for (const auto& [link, point] : batch) {
    Leg& leg = legs.emplace_back(from.weights(), fiber_on(1 - side).weights(),
                                 side == 0 ? link->phase : inverse(link->phase), from[point].at);
    // Small integers that are not special are further than this from all that are.
    if (watched)
      leg.course.floor = std::exp2(-30.0 - std::min<double>(2 * workshop_.system().height(), 950));
  }
  const bool hard = state == kHard;
  workshop_.follow(legs, {hard ? workshop_.top_level() : 1, state == kUntried ? 1 : 0.125});
  std::vector<std::optional<Point>> ends =
      workshop_.certify_ends(legs, {hard ? workshop_.top_level() : 1});
  for (std::size_t k = 0; k < batch.size(); ++k) {
    if (std::optional<Point>& end = ends[k]) {
      match(batch[k], side, state, std::move(*end));
      continue;
    }
    batch[k].link->partners[side][batch[k].point] = hard ? kLost : kHard;
    workshop_.abandoned += hard ? 1 : 0;
    const bool near_end = legs[k].course.outcome == Course::Outcome::at_floor ||
                          (hard && legs[k].course.ahead < 0x1p-20);
    special_ = special_ || (watched && near_end);
  }
}

void Outpost::match(const Errand& errand, Side side, State state, Point end) {
  Fiber& to = fiber_on(1 - side);
  const std::size_t known = to.size();
  const std::size_t place = to.insert(std::move(end));
  if (real_ && side == 0 && place == known) to.insert(to[place].conjugate());

  std::vector<std::int32_t>& forward = errand.link->partners[side];
  std::vector<std::int32_t>& backward = errand.link->partners[1 - side];
  backward.resize(to.size(), kUntried);
  const std::int32_t rival = backward[place];
  if (rival < 0 || rival == static_cast<std::int32_t>(errand.point)) {
    forward[errand.point] = static_cast<std::int32_t>(place);
    backward[place] = static_cast<std::int32_t>(errand.point);
  } else if (state == kUntried) {
    forward[errand.point] = forward[rival] = backward[place] = kDoubtful;
  } else {
    // Short steps did not part them. Another segment must find what this one has missed.
    forward[errand.point] = kLost;
    ++workshop_.abandoned;
  }
}

}  // namespace fermatml::monodromy
