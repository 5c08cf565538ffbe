#include "models/monodromy/crossing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/error.hpp"
#include "journal/ledger.hpp"
#include "models/monodromy/position_text.hpp"

namespace fermatml::monodromy {
namespace {

/// The paths of one record of a journal. Part of its format.
constexpr std::size_t kBlock = 32;
constexpr std::string_view kNoEnd = "-";

}  // namespace

Crossing::Crossing(Workshop& workshop, const Fiber& hub, Fiber& goal, const Complex& phase,
                   long depth)
    : workshop_(workshop),
      hub_(hub),
      goal_(goal),
      phase_(phase),
      depth_(depth),
      top_level_(top_level_for(depth + 32)),
      order_(hub.size()),
      ends_(hub.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  std::sort(order_.begin(), order_.end(), [&](std::size_t a, std::size_t b) {
    return hub[a].signature.keys < hub[b].signature.keys;
  });
}

Leg Crossing::leg_of(std::size_t path) const {
  Leg leg(hub_.weights(), goal_.weights(), phase_, hub_[order_[path]].at);
  leg.course.floor = std::exp2(-static_cast<double>(depth_));
  return leg;
}

std::vector<std::optional<Point>> Crossing::follow_paths(std::span<const std::size_t> paths,
                                                         double boldness) {
  std::vector<Leg> legs;
  for (const std::size_t path : paths) legs.push_back(leg_of(path));
  workshop_.follow(legs, {top_level_, boldness});
  for (std::size_t k = 0; k < legs.size(); ++k) {
    if (legs[k].course.outcome == Course::Outcome::at_floor)
      waiting_.insert_or_assign(paths[k], legs[k]);
  }
  return workshop_.certify_ends(legs, {top_level_});
}

void Crossing::note_end(std::size_t path, std::optional<Point> end) {
  ends_[path] = end ? std::optional(goal_.insert(std::move(*end))) : std::nullopt;
}

void Crossing::follow_all(const std::string& problem, const Context& context) {
  const auto paths_of = [&](std::size_t block) {
    std::vector<std::size_t> paths(std::min(kBlock, order_.size() - block * kBlock));
    std::iota(paths.begin(), paths.end(), block * kBlock);
    return paths;
  };
  std::vector<std::string> keys;
  for (std::size_t block = 0; block * kBlock < order_.size(); ++block)
    keys.push_back(std::to_string(block));
  std::vector<std::optional<Point>> found(order_.size());
  Ledger ledger(problem, std::move(keys), context, [&](std::size_t block, std::string_view value) {
    std::vector<std::size_t> arrived;
    std::vector<Position> positions;
    for (const std::size_t path : paths_of(block)) {
      const std::string_view word = value.substr(0, value.find(' '));
      value.remove_prefix(std::min(word.size() + 1, value.size()));
      if (word == kNoEnd) continue;
      arrived.push_back(path);
      positions.push_back(position_in(word, workshop_.system().variables()));
    }
    // A journal is not trusted: what has no certificate now is followed again.
    auto points = certify(workshop_.system(), goal_.weights(), std::move(positions), {top_level_},
                          workshop_.jobs());
    for (std::size_t k = 0; k < arrived.size(); ++k) found[arrived[k]] = std::move(points[k]);
  });

  const std::vector<std::size_t>& pending = ledger.pending();
  const std::size_t at_a_time = workshop_.batch_size() / kBlock;
  for (std::size_t first = 0; first < pending.size(); first += at_a_time) {
    context.channel->progress(std::min(first * kBlock, order_.size()),
                              std::min(pending.size() * kBlock, order_.size()),
                              "paths to the data");
    const std::span blocks =
        std::span(pending).subspan(first, std::min(at_a_time, pending.size() - first));
    std::vector<std::size_t> paths;
    for (const std::size_t block : blocks) {
      for (const std::size_t path : paths_of(block)) paths.push_back(path);
    }
    auto points = follow_paths(paths, 1);
    for (std::size_t k = 0; k < paths.size(); ++k) found[paths[k]] = std::move(points[k]);
    for (std::size_t k = 0; k < blocks.size() && !context.journals.empty(); ++k) {
      std::string value;
      for (const std::size_t path : paths_of(blocks[k])) {
        const std::optional<Point>& end = found[path];
        value.append(path % kBlock == 0 ? "" : " ").append(end ? to_text(end->at) : kNoEnd);
      }
      ledger.record(blocks[k], value);
    }
  }
  for (std::size_t path = 0; path < found.size(); ++path) note_end(path, std::move(found[path]));
}

std::vector<std::size_t> Crossing::doubtful_paths() const {
  std::vector<int> arrivals(goal_.size());
  for (const auto& end : ends_) {
    if (end) ++arrivals[*end];
  }
  std::vector<std::size_t> paths;
  for (std::size_t path = 0; path < ends_.size(); ++path) {
    const std::optional<std::size_t>& end = ends_[path];
    if (end ? arrivals[*end] > 1 : !waiting_.contains(path)) paths.push_back(path);
  }
  return paths;
}

void Crossing::settle() {
  for (const double boldness : {0.125, 0.01}) {
    const std::vector<std::size_t> paths = doubtful_paths();
    auto points = follow_paths(paths, boldness);
    for (std::size_t k = 0; k < paths.size(); ++k) note_end(paths[k], std::move(points[k]));
  }
  std::vector<std::size_t> open;
  std::vector<Leg> legs;
  for (std::size_t path = 0; path < ends_.size(); ++path) {
    if (ends_[path]) continue;
    open.push_back(path);
    legs.push_back(waiting_.contains(path) ? waiting_.at(path) : leg_of(path));
  }
  std::vector<Ending> endings = play_endgame(workshop_, legs, {top_level_});
  // Rounding can hold a path still, or lead it astray, long before it stalls. So one that does not
  // plainly leave is followed again from its start with more bits, and one that is still not known
  // once more.
  for (int replay = 0; replay < 2; ++replay) {
    std::vector<std::size_t> unsure;
    std::vector<Leg> again;
    for (std::size_t k = 0; k < legs.size(); ++k) {
      if (endings[k].kind == Ending::Kind::on_arrangement ||
          (replay > 0 && endings[k].kind == Ending::Kind::converges))
        continue;
      unsure.push_back(k);
      again.push_back(leg_of(open[k]));
    }
    const int level =
        std::min(level_that_resolves(static_cast<double>(depth_)) + replay, top_level_);
    std::vector<Ending> results =
        play_endgame(workshop_, again, {top_level_, replay == 0 ? 0.25 : 0.05, true, level});
    for (std::size_t j = 0; j < unsure.size(); ++j) {
      endings[unsure[j]] = std::move(results[j]);
      legs[unsure[j]] = std::move(again[j]);
    }
  }
  keep_endings(std::move(endings), legs);
}

void Crossing::keep_endings(std::vector<Ending> endings, std::span<Leg> legs) {
  // A simple point can lie where the tracker's elimination, which does not pivot, breaks down.
  std::vector<Position> limits;
  for (std::size_t k = 0; k < legs.size(); ++k) {
    if (endings[k].kind == Ending::Kind::converges) limits.push_back(std::move(legs[k].at));
  }
  auto points = certify(workshop_.system(), goal_.weights(), std::move(limits),
                        {kFirstPreciseLevel}, workshop_.jobs());
  std::size_t next = 0;
  for (Ending& ending : endings) {
    std::optional<Point> point;
    if (ending.kind == Ending::Kind::converges) point = std::move(points[next++]);
    if (point && point->signature.may_meet(Signature::of(ending.coordinates, 0x1p-20))) {
      goal_.insert(std::move(*point));
    } else {
      endings_.push_back(std::move(ending));
    }
  }
}

}  // namespace fermatml::monodromy
