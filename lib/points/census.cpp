#include "points/census.hpp"

#include <algorithm>
#include <span>
#include <string>
#include <utility>

#include "model/error.hpp"
#include "points/equations/arrangement.hpp"
#include "points/parallel.hpp"
#include "points/proof/multiple.hpp"
#include "points/tracking/paths.hpp"

namespace fermatml::points {
namespace {

using Kind = Record::Kind;

std::uint64_t records_in(const Survey& survey) {
  std::uint64_t count = 0;
  for (const auto& block : survey.blocks()) count += block.size();
  return count;
}

/// The paths that end on L = 0, other than at the origin or within a coordinate hyperplane.
std::uint64_t absorbed_on_hyperplane(const System& system, const Survey& survey) {
  if (std::all_of(system.u.begin(), system.u.end(), [](const auto& u) { return u.re > 0; })) {
    return 0;
  }
  std::uint64_t absorbed = 0;
  survey.for_each([&](std::uint64_t index, const Record& record) {
    if (record.kind() != Kind::sums_to_zero) return;
    const Tuple tuple = system.tuples.at(index);
    if (may_absorb(system, tuple)) absorbed += paths_absorbed(system, tuple);
  });
  return absorbed;
}

/// Ends the search for a multiple point among those known, without new analysis.
bool is_close(const Balls& x, const Balls& known, int level) {
  Bound size;
  for (const Ball& z : known) size = std::max(size, z.upper());
  return distance(x, known) < size * Bound::power_of_two(-precision_of(level) / 4);
}

}  // namespace

Census::Census(const System& system, const Context& context, std::optional<int> top_level)
    : system_(system),
      in_shard_(context.shard.has_value()),
      top_level_(top_level.value_or(highest_level(system))),
      survey_(system, context),
      overlaps_(records_in(survey_) + 1024),
      absorbed_(absorbed_on_hyperplane(system, survey_)) {
  Indices open;
  survey_.for_each([&](std::uint64_t index, const Record& record) {
    if (record.kind() == Kind::simple) overlaps_.add(index, record.disc());
    if (record.kind() == Kind::open) open.push_back(index);
  });
  // With a zero entry, x = u and the paths to the origin lie in a coordinate hyperplane.
  if (system.zero_entries.empty()) {
    const long multiplicity = singular_[sink(Tuple(system.size))].capacity - 1;
    if (multiplicity > 0) {
      Balls x;
      for (const GaussianRational& entry : system.u) x.emplace_back(entry, 2 * zero_bits(system));
      add_special({{}, std::move(x), multiplicity, Bound()});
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
  const auto found = static_cast<std::int64_t>(tally_.with_multiplicity + tally_.on_arrangement);
  const auto expected = static_cast<std::int64_t>(tally_.paths) - 1;
  throw Failure("the result is incomplete: " + std::to_string(expected - found) + " of the " +
                std::to_string(expected) + " points, counted with multiplicity, are missing. " +
                std::to_string(tally_.lost) + " paths led to no new point with up to " +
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
    survey_[index] = Record(Kind::open);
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
    survey_[index] = Record::around(ending.disc);
    overlaps_.add(index, survey_[index].disc());
  } else if (ending.stalled) {
    path.sinking = ending.sinking && path.level < top_level_;
    if (!path.sinking) path.singular = multiple_point(*ending.stalled, path.level);
    const auto tuple =
        ending.sinking && !path.singular ? nearest_sink(system_, *ending.stalled) : std::nullopt;
    if (tuple) path.singular = sink(*tuple);
  }
  if (!path.box && !path.singular) open.push_back(index);
}

/// A guess at the multiple point that a stalled path leads to. A wrong guess, here or of a sink,
/// gives that solution too many paths, and is then revisited.
std::optional<std::size_t> Census::multiple_point(const Balls& y, int level) {
  const Balls x = scaled_to_sum_one(y);
  const auto known = [&](const auto& matches) -> std::optional<std::size_t> {
    for (std::size_t k = 0; k < singular_.size(); ++k) {
      const std::optional<std::size_t>& special = singular_[k].special;
      if (special && matches(special_[*special].x)) return k;
    }
    return std::nullopt;
  };
  const auto is_here = [&](const Balls& other) { return is_close(x, other, level); };
  if (auto k = known(is_here)) return k;
  if (level < top_level_ && std::any_of(false_leads_.begin(), false_leads_.end(), is_here)) {
    return std::nullopt;
  }
  const auto point = find_multiple(system_, y, std::max(64L, precision_of(level) / 2));
  if (!point) {
    false_leads_.push_back(x);
    return std::nullopt;
  }
  const auto meets = [&](const Balls& other) { return may_meet(point->x, other); };
  if (auto k = known(meets)) return k;
  // It counts only if it is proved to be apart from x = u too.
  if (!special_.empty() && meets(special_[0].x)) return std::nullopt;
  const std::size_t special =
      add_special({point->germ.y, point->x, point->multiplicity, point->radius});
  singular_.push_back({point->multiplicity, special});
  return singular_.size() - 1;
}

std::size_t Census::sink(const Tuple& tuple) {
  const auto [entry, fresh] = sinks_.emplace(tuple, singular_.size());
  if (fresh) singular_.push_back({paths_absorbed(system_, tuple), std::nullopt});
  return entry->second;
}

/// Special points take the names after those of the paths.
std::size_t Census::add_special(SpecialPoint point) {
  overlaps_.add(system_.tuples.count() + special_.size(), project(point.x));
  special_.push_back(std::move(point));
  return special_.size() - 1;
}

/// Of each two ends that are not proved distinct, the path that has had less care, or both.
Census::Indices Census::in_conflict(unsigned jobs) {
  const std::uint64_t tuples = system_.tuples.count();
  const auto disc = [&](std::uint64_t name) {
    return name < tuples ? survey_[name].disc() : project(special_[name - tuples].x);
  };
  const auto enclosure = [&](std::uint64_t name) -> const Balls* {
    if (name >= tuples) return &special_[name - tuples].x;
    const Box* found = box(name);
    return found != nullptr ? &found->x : nullptr;
  };
  Indices paths;
  overlaps_.search(jobs, [&](std::uint64_t one, std::uint64_t other) {
    const auto [a, b] = std::minmax(one, other);
    if (a >= tuples || disc(a).apart_from(disc(b))) return;
    const Balls* first = enclosure(a);
    const Balls* second = enclosure(b);
    if (first != nullptr && second != nullptr && !may_meet(*first, *second)) return;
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
    if (std::ssize(arrivals[k]) <= singular_[k].capacity) continue;
    if (!sinks_too && !singular_[k].special) continue;
    int lowest = top_level_;
    for (const std::uint64_t index : arrivals[k]) lowest = std::min(lowest, level(index));
    long spared = lowest == top_level_ ? singular_[k].capacity : 0;
    for (const std::uint64_t index : arrivals[k]) {
      if (level(index) == lowest && --spared < 0) paths.push_back(index);
    }
  }
  return paths;
}

void Census::count() {
  tally_ = {};
  survey_.for_each([&](std::uint64_t /*index*/, const Record& record) {
    tally_.paths += record.kind() != Kind::sums_to_zero ? 1 : 0;
    tally_.simple += record.kind() == Kind::simple ? 1 : 0;
    tally_.on_arrangement += record.kind() == Kind::on_arrangement ? 1 : 0;
  });
  // One path leads to the origin and to no critical point.
  if (tally_.on_arrangement > 0) --tally_.on_arrangement;
  tally_.on_arrangement += absorbed_;
  tally_.distinct = tally_.certified = tally_.with_multiplicity = tally_.simple;
  for (const SpecialPoint& point : special_) {
    ++tally_.distinct;
    tally_.certified += point.radius ? 1 : 0;
    tally_.with_multiplicity += point.multiplicity;
    tally_.simple += point.multiplicity == 1 ? 1 : 0;
  }
  for (const auto& [index, path] : retracked_) tally_.lost += path.level > top_level_ ? 1 : 0;
  tally_.complete = tally_.with_multiplicity + tally_.on_arrangement + 1 == tally_.paths &&
                    records_in(survey_) == system_.tuples.count();
  tally_.proved = tally_.complete && tally_.certified == tally_.distinct;
}

}  // namespace fermatml::points
