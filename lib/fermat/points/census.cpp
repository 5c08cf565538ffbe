#include "fermat/points/census.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "base/error.hpp"
#include "base/threads.hpp"
#include "fermat/points/equations/arrangement.hpp"
#include "fermat/points/proof/orbit.hpp"
#include "fermat/points/tracking/paths.hpp"

namespace fermatml::points {
namespace {

using Kind = Trace::Kind;

/// The paths that end on L = 0, other than at the origin or within a coordinate hyperplane.
Integer absorbed_on_hyperplane(const System& system, const Survey& survey) {
  // Such data has no partial sum that is zero.
  if (std::all_of(system.u.begin(), system.u.end(), [](const auto& u) { return u.re > 0; })) {
    return 0;
  }
  Integer absorbed = 0;
  survey.for_each([&](std::uint64_t index, const Trace& trace) {
    if (trace.kind() != Kind::sums_to_zero) return;
    const Tuple tuple = system.tuples.at(index);
    if (!may_absorb(system, tuple)) return;
    absorbed += paths_absorbed(system, tuple) * system.tuples.orbit_size(tuple);
  });
  return absorbed;
}

}  // namespace

Census::Census(const System& system, const Context& context, std::optional<int> top_level)
    : system_(system),
      in_shard_(context.shard.has_value()),
      top_level_(top_level.value_or(highest_level(system))),
      survey_(system, context),
      // With room for the few points that come later, the entries are never copied.
      overlaps_(survey_.simple_traces() + 1024),
      absorbed_(absorbed_on_hyperplane(system, survey_)),
      singular_(system, top_level_) {
  survey_.for_each([&](std::uint64_t index, const Trace& trace) {
    if (trace.kind() == Kind::simple) overlaps_.add(index, trace.disc());
    if (trace.kind() == Kind::open) open_.push_back(index);
  });
  project_special_points();
  for (Indices again; !(again = next_round(context.jobs)).empty();) {
    std::sort(again.begin(), again.end());
    again.erase(std::unique(again.begin(), again.end()), again.end());
    overlaps_.remove(again);
    retrack(again, context);
  }
}

/// The paths to follow again. If there are none, the tally is final.
Census::Indices Census::next_round(unsigned jobs) {
  // 1. Nothing is counted until all the ends are proved distinct.
  Indices again = in_conflict(jobs);
  if (!again.empty()) return again;
  count();
  if (tally_.complete) return {};

  // 2. The missing points are behind paths that have no end, or that were given a wrong one. Paths
  // that head for t = 0 are the dearest, and seldom lead to a point, so they wait for all others.
  const auto others = std::partition(open_.begin(), open_.end(), [&](std::uint64_t index) {
    return level(index) > 0 && retracked_.at(index).sinking;
  });
  const bool last_resort = others == open_.end();
  const auto first = last_resort ? open_.begin() : others;
  again = in_excess(last_resort);
  again.insert(again.end(), first, open_.end());
  open_.erase(first, open_.end());
  return again;
}

void Census::require_complete() const {
  if (tally_.complete || (in_shard_ && tally_.lost == 0)) return;
  if (in_shard_) {
    throw Failure(std::to_string(tally_.lost) + " paths of this shard led to no new point");
  }
  const Integer expected = tally_.paths - 1;
  const Integer missing = expected - tally_.with_multiplicity - tally_.on_arrangement;
  throw Failure("the result is incomplete: " + missing.get_str() + " of the " + expected.get_str() +
                " points, counted with multiplicity, are missing. " + std::to_string(tally_.lost) +
                " paths led to no new point with up to " +
                std::to_string(precision_of(top_level_)) + " bits of precision");
}

const Box* Census::box(std::uint64_t index) const {
  const auto found = retracked_.find(index);
  if (found == retracked_.end()) return nullptr;
  const std::optional<Box>& box = found->second.box;
  return box ? &*box : nullptr;
}

int Census::level(std::uint64_t index) const {
  const auto found = retracked_.find(index);
  return found == retracked_.end() ? 0 : found->second.level;
}

/// Forgets the paths' ends, and puts each one level higher. Returns those that are not past the top
/// level, divided into tasks of one level each.
std::vector<Census::Indices> Census::promote(const Indices& paths) {
  // At level 1, so many paths keep the vector unit's lanes full. Above it, one is work enough.
  constexpr std::size_t kPathsInATask = 128;
  std::vector<Indices> tasks;
  for (const std::uint64_t index : paths) {
    Retracked& path = retracked_[index];
    path = {path.level + 1, std::nullopt, std::nullopt, false};
    survey_.replace(index, Trace(Kind::open));
    if (path.level > top_level_) continue;
    const bool joins = path.level == 1 && !tasks.empty() && level(tasks.back()[0]) == 1 &&
                       tasks.back().size() < kPathsInATask;
    if (!joins) tasks.emplace_back();
    tasks.back().push_back(index);
  }
  return tasks;
}

void Census::retrack(const Indices& paths, const Context& context) {
  const std::vector<Indices> tasks = promote(paths);
  singular_.forget_false_leads();
  std::uint64_t total = 0;
  for (const Indices& task : tasks) total += task.size();
  std::uint64_t done = 0;
  run_in_order(tasks.size(), context.jobs, [&](std::size_t k) -> Finish {
    return [&, k, endings = follow(system_, tasks[k], level(tasks[k][0]))]() mutable {
      for (std::size_t j = 0; j < endings.size(); ++j) settle(tasks[k][j], std::move(endings[j]));
      context.channel->progress(done += endings.size(), total, "difficult paths");
    };
  });
}

/// Gives the path a simple end or a singular one, or else leaves it open.
void Census::settle(std::uint64_t index, Ending ending) {
  Retracked& path = retracked_.at(index);
  path.box = std::move(ending.box);
  if (path.box) {
    survey_.replace(index, Trace::around(ending.disc));
    overlaps_.add(index, survey_[index].disc());
    return;
  }
  if (ending.stalled) {
    // At the top level, even a path that seems to sink is searched for a multiple point.
    path.sinking = ending.sinking && path.level < top_level_;
    if (!path.sinking)
      path.singular = singular_.multiple_point(*ending.stalled, ending.counts, path.level);
    if (!path.singular && ending.sinking)
      path.singular = singular_.sink_near(*ending.stalled, ending.counts);
    project_special_points();
  }
  if (!path.singular) open_.push_back(index);
}

/// Among the overlaps, special points take the names after those of the paths.
void Census::project_special_points() {
  for (; projected_ < special_points().size(); ++projected_) {
    const SpecialPoint& point = special_points()[projected_];
    overlaps_.add(system_.tuples.count() + projected_, project(system_, point.x, point.counts));
  }
}

/// Of each two ends that are not proved distinct, the path that has had less care, or both.
Census::Indices Census::in_conflict(unsigned jobs) {
  const std::uint64_t tuples = system_.tuples.count();
  const std::vector<SpecialPoint>& special = special_points();
  const auto disc = [&](std::uint64_t name) {
    if (name < tuples) return survey_[name].disc();
    return project(system_, special[name - tuples].x, special[name - tuples].counts);
  };
  // Discs have the bits of a double, and boxes may have far more.
  const auto proved_apart = [&](std::uint64_t path, std::uint64_t name) {
    const auto apart_from = [&](const auto* other) {
      const Box* own = box(path);
      return own != nullptr && other != nullptr &&
             !orbits_may_meet(system_, own->x, own->counts, other->x, other->counts);
    };
    return name < tuples ? apart_from(box(name)) : apart_from(&special[name - tuples]);
  };
  Indices paths;
  overlaps_.search(jobs, [&](std::uint64_t one, std::uint64_t other) {
    const auto [a, b] = std::minmax(one, other);
    if (a >= tuples || disc(a).apart_from(disc(b)) || proved_apart(a, b)) return;
    // Where there is no level left, the earlier path keeps the point.
    if (b >= tuples || (level(a) <= level(b) && level(a) < top_level_)) paths.push_back(a);
    if (b < tuples && level(b) <= level(a)) paths.push_back(b);
  });
  return paths;
}

/// Of the paths of each solution that has too many, those that have had the least care.
Census::Indices Census::in_excess(bool sinks_too) const {
  const std::vector<SingularEnds::End>& ends = singular_.ends();
  std::vector<Indices> arrivals(ends.size());
  for (const auto& [index, path] : retracked_) {
    if (path.singular) arrivals[*path.singular].push_back(index);
  }
  Indices paths;
  for (std::size_t k = 0; k < ends.size(); ++k) {
    Integer arrived = 0;
    for (const std::uint64_t index : arrivals[k]) arrived += system_.orbit_size(index);
    if (arrived <= ends[k].capacity) continue;
    if (!sinks_too && !ends[k].special) continue;
    int lowest = top_level_;
    for (const std::uint64_t index : arrivals[k]) lowest = std::min(lowest, level(index));
    // Where there is no level left, the first paths keep the solution.
    Integer spared = lowest == top_level_ ? ends[k].capacity : 0;
    for (const std::uint64_t index : arrivals[k]) {
      if (level(index) != lowest) continue;
      spared -= system_.orbit_size(index);
      if (spared < 0) paths.push_back(index);
    }
  }
  return paths;
}

void Census::count() {
  tally_ = {};
  tally_.simple = survey_.total(Kind::simple);
  tally_.on_arrangement = survey_.total(Kind::on_arrangement);
  tally_.paths = tally_.simple + tally_.on_arrangement + survey_.total(Kind::open);
  tally_.orbits = survey_.simple_traces() + special_points().size();
  // One path leads to the origin and to no critical point.
  if (tally_.on_arrangement > 0) --tally_.on_arrangement;
  tally_.on_arrangement += absorbed_;
  tally_.distinct = tally_.certified = tally_.with_multiplicity = tally_.simple;
  for (const SpecialPoint& point : special_points()) {
    const Integer size = system_.tuples.arrangements(point.counts);
    tally_.distinct += size;
    tally_.with_multiplicity += size * point.multiplicity;
    if (point.radius) tally_.certified += size;
    if (point.multiplicity == 1) tally_.simple += size;
  }
  for (const auto& [index, path] : retracked_) tally_.lost += path.level > top_level_ ? 1 : 0;
  // The solutions account for every path, and the paths and zero sums for every tuple.
  tally_.complete = tally_.with_multiplicity + tally_.on_arrangement + 1 == tally_.paths &&
                    tally_.paths + survey_.total(Kind::sums_to_zero) == system_.tuples.total_size();
  tally_.proved = tally_.complete && tally_.certified == tally_.distinct;
}

}  // namespace fermatml::points
