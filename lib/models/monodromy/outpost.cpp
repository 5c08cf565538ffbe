#include "models/monodromy/outpost.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fermatml::monodromy {

Outpost::~Outpost() {
  for (const Link& link : links_) {
    for (const auto& partners : link.partners)
      workshop_.abandoned += std::count_if(partners.begin(), partners.end(),
                                           [](std::int32_t state) { return state <= kHard; });
  }
}

Outpost::Outpost(Workshop& workshop, Fiber& hub, Weights weights, bool real)
    : workshop_(workshop), hub_(hub), fiber_(workshop.system(), std::move(weights)), real_(real) {}

void Outpost::saturate(bool thorough) {
  // Hard paths come last and a few at a time, since one is enough to show that the weights are
  // special.
  constexpr std::size_t kHardAtATime = 8;
  for (bool busy = true; busy && !special_;) {
    busy = false;
    for (const State state : {kUntried, kDoubtful, kHard, kHardest}) {
      if (state == kHard && !thorough) break;
      const std::size_t most = state <= kHard ? kHardAtATime : workshop_.batch_size();
      const std::array waiting{errands(0, state, most), errands(1, state, most)};
      const Side side = waiting[1].size() > waiting[0].size() ? 1 : 0;
      busy = !waiting[side].empty();
      if (!busy) continue;
      run(waiting[side], side, state);
      break;
    }
  }
}

bool Outpost::has_partner(Side side, std::size_t point) const {
  return std::any_of(links_.begin(), links_.end(), [&](const Link& link) {
    return point < link.partners[side].size() && link.partners[side][point] >= 0;
  });
}

std::vector<Outpost::Errand> Outpost::errands(Side side, State state, std::size_t most) {
  std::vector<Errand> found;
  for (Link& link : links_) {
    std::vector<std::int32_t>& partners = link.partners[side];
    partners.resize(fiber_on(side).size(), kUntried);
    for (std::size_t k = 0; k < partners.size() && found.size() < most; ++k) {
      if (partners[k] == state && (state > kHard || !has_partner(side, k)))
        found.push_back({&link, k});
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
    // The branch points are some as many as the points, and hardly one is this near to data that is
    // not special.
    if (watched) leg.course.floor = 0x1p-12 / static_cast<double>(hub_.size());
  }
  const int top_level = state == kHardest ? workshop_.top_level() : 1;
  workshop_.follow(legs, {top_level, state == kDoubtful ? 0.125 : 1, state <= kHard});
  std::vector<std::optional<Point>> ends =
      workshop_.certify_ends(legs, {std::max(top_level, kFirstPreciseLevel)});
  for (std::size_t k = 0; k < batch.size(); ++k) {
    if (std::optional<Point>& end = ends[k]) {
      match(batch[k], side, state, std::move(*end));
      continue;
    }
    const Course& course = legs[k].course;
    const bool slow = course.outcome == Course::Outcome::paused;
    const State next_try = slow && state != kHard ? kHard : kHardest;
    batch[k].link->partners[side][batch[k].point] = state == kHardest ? kLost : next_try;
    // A path to special data goes on without end, or outgrows any precision, as it comes near.
    const bool gave_out = !slow && (state == kHardest || workshop_.system().height() <= 20);
    const bool near_end = course.outcome == Course::Outcome::at_floor ||
                          (course.ahead < 0x1p-8 && (gave_out || (slow && state <= kHard)));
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
  }
}

}  // namespace fermatml::monodromy
