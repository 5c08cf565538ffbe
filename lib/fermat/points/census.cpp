#include "fermat/points/census.hpp"

#include <algorithm>
#include <span>
#include <string>
#include <utility>

#include "base/error.hpp"
#include "base/threads.hpp"
#include "fermat/points/equations/arrangement.hpp"
#include "fermat/points/proof/multiple.hpp"
#include "fermat/points/proof/orbit.hpp"
#include "fermat/points/tracking/paths.hpp"

namespace fermatml::points {
namespace {

using Kind = Trace::Kind;

/// The paths that end on L = 0, other than at the origin or within a coordinate hyperplane.
Integer absorbed_on_hyperplane(const System& system, const Survey& survey) {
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

/// A known point within this ends the search for a multiple point, without new analysis.
Balls surroundings(Balls x, int level) {
  Bound size;
  for (const Ball& z : x) size = std::max(size, z.upper());
  for (Ball& z : x) z = z.widened(size * Bound::power_of_two(-precision_of(level) / 4));
  return x;
}

}  // namespace

Census::Census(const System& system, const Context& context, std::optional<int> top_level)
    : system_(system),
      in_shard_(context.shard.has_value()),
      top_level_(top_level.value_or(highest_level(system))),
      survey_(system, context),
      overlaps_(survey_.simple_traces() + 1024),
      absorbed_(absorbed_on_hyperplane(system, survey_)) {
  Indices open;
  survey_.for_each([&](std::uint64_t index, const Trace& trace) {
    if (trace.kind() == Kind::simple) overlaps_.add(index, trace.disc());
    if (trace.kind() == Kind::open) open.push_back(index);
  });
  // With a zero entry, x = u and the paths to the origin lie in a coordinate hyperplane.
  if (system.zero_entries.empty()) {
    const Tuple origin = system.tuples.origin();
    const Integer multiplicity = singular_[sink(origin)].capacity - 1;
    if (multiplicity > 0) {
      Balls x;
      for (const GaussianRational& entry : system.u) x.emplace_back(entry, 2 * zero_bits(system));
      add_special({{}, std::move(x), origin.counts, multiplicity, Bound()});
    }
  }
  while (true) {
    Indices again = in_conflict(context.jobs);
    if (again.empty()) {
      count();
      if (tally_.complete) return;
      // Paths that head for t = 0 are the dearest, and seldom lead to a point.
      const auto sinking = std::partition(open.begin(), open.end(), [&](std::uint64_t index) {
        return level(index) > 0 && retracked_.at(index).sinking;
      });
      const bool last_resort = sinking == open.end();
      const auto first = last_resort ? open.begin() : sinking;
      again = in_excess(last_resort);
      again.insert(again.end(), first, open.end());
      open.erase(first, open.end());
      if (again.empty()) return;
    }
    std::sort(again.begin(), again.end());
    again.erase(std::unique(again.begin(), again.end()), again.end());
    overlaps_.remove(again);
    retrack(again, open, context);
  }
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

/// Follows the paths again, one level higher. Those that still have no end are added to `open`,
/// unless they are past the top level.
void Census::retrack(const Indices& paths, Indices& open, const Context& context) {
  // Level 1 fills the vector unit's lanes. Above it, a path is work enough for a task.
  std::vector<Indices> tasks;
  std::uint64_t total = 0;
  for (const std::uint64_t index : paths) {
    Retracked& path = retracked_[index];
    path = {path.level + 1, std::nullopt, std::nullopt, false};
    survey_.replace(index, Trace(Kind::open));
    if (path.level > top_level_) continue;
    if (tasks.empty() || path.level > 1 || level(tasks.back()[0]) > 1 ||
        tasks.back().size() == 128) {
      tasks.emplace_back();
    }
    tasks.back().push_back(index);
    ++total;
  }
  false_leads_.clear();
  std::uint64_t done = 0;
  run_in_order(tasks.size(), context.jobs, [&](std::size_t k) -> Finish {
    return [&, k, endings = follow(system_, tasks[k], level(tasks[k][0]))]() mutable {
      for (std::size_t j = 0; j < endings.size(); ++j) {
        settle(tasks[k][j], std::move(endings[j]), open);
      }
      context.channel->progress(done += endings.size(), total, "difficult paths");
    };
  });
}

void Census::settle(std::uint64_t index, Ending ending, Indices& open) {
  Retracked& path = retracked_.at(index);
  path.box = std::move(ending.box);
  if (path.box) {
    survey_.replace(index, Trace::around(ending.disc));
    overlaps_.add(index, survey_[index].disc());
  } else if (ending.stalled) {
    path.sinking = ending.sinking && path.level < top_level_;
    if (!path.sinking) path.singular = multiple_point(*ending.stalled, ending.counts, path.level);
    const auto tuple = ending.sinking && !path.singular
                           ? nearest_sink(system_, *ending.stalled, ending.counts)
                           : std::nullopt;
    if (tuple) path.singular = sink(*tuple);
  }
  if (!path.box && !path.singular) open.push_back(index);
}

/// A guess at the multiple point that a stalled path leads to. A wrong guess, here or of a sink,
/// gives that solution too many paths, and is then revisited.
std::optional<std::size_t> Census::multiple_point(const Balls& y, const Counts& counts, int level) {
  const auto known = [&](const Balls& x, const Counts& its_counts) -> std::optional<std::size_t> {
    for (std::size_t k = 0; k < singular_.size(); ++k) {
      const std::optional<std::size_t>& special = singular_[k].special;
      if (!special) continue;
      const SpecialPoint& other = special_[*special];
      if (orbits_may_meet(system_, x, its_counts, other.x, other.counts)) return k;
    }
    return std::nullopt;
  };
  Balls x = BallEquations(system_, counts, y[0].bits()).point(y);
  // Anything would meet it, if the sum has cancelled beyond the precision.
  if (!std::ranges::all_of(x, [](const Ball& z) { return acb_is_finite(z.get()) != 0; })) {
    return std::nullopt;
  }
  for (Ball& z : x) z = z.centre(z.bits());
  const Balls here = surroundings(x, level);
  if (auto k = known(here, counts)) return k;
  const auto is_here = [&](const auto& lead) {
    return orbits_may_meet(system_, here, counts, lead.first, lead.second);
  };
  if (level < top_level_ && std::ranges::any_of(false_leads_, is_here)) return std::nullopt;
  const auto point = find_multiple(system_, y, counts, std::max(64L, precision_of(level) / 2));
  if (!point) {
    false_leads_.emplace_back(std::move(x), counts);
    return std::nullopt;
  }
  const Counts& merged = point->germ.counts;
  if (auto k = known(point->x, merged)) return k;
  // It counts only if it is proved to be apart from x = u too.
  if (!special_.empty() &&
      orbits_may_meet(system_, point->x, merged, special_[0].x, special_[0].counts)) {
    return std::nullopt;
  }
  const std::size_t special =
      add_special({point->germ.y, point->x, merged, point->multiplicity, point->radius});
  singular_.push_back({point->multiplicity * system_.tuples.arrangements(merged), special});
  return singular_.size() - 1;
}

std::size_t Census::sink(const Tuple& tuple) {
  const auto [entry, fresh] = sinks_.emplace(tuple, singular_.size());
  if (fresh) {
    singular_.push_back(
        {paths_absorbed(system_, tuple) * system_.tuples.orbit_size(tuple), std::nullopt});
  }
  return entry->second;
}

/// Special points take the names after those of the paths.
std::size_t Census::add_special(SpecialPoint point) {
  overlaps_.add(system_.tuples.count() + special_.size(), project(system_, point.x, point.counts));
  special_.push_back(std::move(point));
  return special_.size() - 1;
}

/// Of each two ends that are not proved distinct, the path that has had less care, or both.
Census::Indices Census::in_conflict(unsigned jobs) {
  const std::uint64_t tuples = system_.tuples.count();
  const auto disc = [&](std::uint64_t name) {
    if (name < tuples) return survey_[name].disc();
    return project(system_, special_[name - tuples].x, special_[name - tuples].counts);
  };
  const auto proved_apart = [&](std::uint64_t path, std::uint64_t name) {
    const auto apart_from = [&](const auto* other) {
      const Box* own = box(path);
      return own != nullptr && other != nullptr &&
             !orbits_may_meet(system_, own->x, own->counts, other->x, other->counts);
    };
    return name < tuples ? apart_from(box(name)) : apart_from(&special_[name - tuples]);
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
  std::vector<Indices> arrivals(singular_.size());
  for (const auto& [index, path] : retracked_) {
    if (path.singular) arrivals[*path.singular].push_back(index);
  }
  Indices paths;
  for (std::size_t k = 0; k < singular_.size(); ++k) {
    Integer arrived = 0;
    for (const std::uint64_t index : arrivals[k]) arrived += system_.orbit_size(index);
    if (arrived <= singular_[k].capacity) continue;
    if (!sinks_too && !singular_[k].special) continue;
    int lowest = top_level_;
    for (const std::uint64_t index : arrivals[k]) lowest = std::min(lowest, level(index));
    Integer spared = lowest == top_level_ ? singular_[k].capacity : 0;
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
  tally_.orbits = survey_.simple_traces() + special_.size();
  // One path leads to the origin and to no critical point.
  if (tally_.on_arrangement > 0) --tally_.on_arrangement;
  tally_.on_arrangement += absorbed_;
  tally_.distinct = tally_.certified = tally_.with_multiplicity = tally_.simple;
  for (const SpecialPoint& point : special_) {
    const Integer size = system_.tuples.arrangements(point.counts);
    tally_.distinct += size;
    tally_.with_multiplicity += size * point.multiplicity;
    if (point.radius) tally_.certified += size;
    if (point.multiplicity == 1) tally_.simple += size;
  }
  for (const auto& [index, path] : retracked_) tally_.lost += path.level > top_level_ ? 1 : 0;
  tally_.complete = tally_.with_multiplicity + tally_.on_arrangement + 1 == tally_.paths &&
                    tally_.paths + survey_.total(Kind::sums_to_zero) == system_.tuples.total_size();
  tally_.proved = tally_.complete && tally_.certified == tally_.distinct;
}

}  // namespace fermatml::points
