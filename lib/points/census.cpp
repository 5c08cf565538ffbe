#include "points/census.hpp"

#include <algorithm>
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
  if (std::all_of(system.u.begin(), system.u.end(), [](const Rational& u) { return u > 0; })) {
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
      for (const Rational& entry : system.u) x.emplace_back(entry, 2 * zero_bits(system));
      add_special({{}, std::move(x), multiplicity});
    }
  }
  while (true) {
    Indices again = in_conflict(context.jobs);
    if (again.empty()) {
      count();
      if (tally_.complete) return;
      again = in_excess();
      again.insert(again.end(), open.begin(), open.end());
      open.clear();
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
  std::vector<std::pair<std::uint64_t, Retracked*>> round;
  for (const std::uint64_t index : paths) {
    Retracked& path = retracked_[index];
    path = {path.level + 1, std::nullopt, std::nullopt};
    survey_[index] = Record(Kind::open);
    if (path.level <= top_level_) round.emplace_back(index, &path);
  }
  run_in_order(round.size(), context.jobs, [&](std::size_t k) -> Finish {
    return [&, k, ending = follow(system_, round[k].first, round[k].second->level)] {
      const auto [index, path] = round[k];
      path->box = ending.box;
      if (ending.box) {
        survey_[index] = Record::around(project(ending.box->x));
        overlaps_.add(index, survey_[index].disc());
      } else if (ending.stalled) {
        path->singular = identify(*ending.stalled, path->level);
      }
      if (!path->box && !path->singular) open.push_back(index);
      context.channel->progress(k + 1, round.size(), "difficult paths");
    };
  });
}

/// A guess at the singular solution that a stalled path leads to. A wrong guess gives that
/// solution too many paths, and is then revisited.
std::optional<std::size_t> Census::identify(const Balls& y, int level) {
  const Balls x = scaled_to_sum_one(y);
  const auto known = [&](const auto& matches) -> std::optional<std::size_t> {
    for (std::size_t k = 0; k < singular_.size(); ++k) {
      const std::optional<std::size_t>& special = singular_[k].special;
      if (special && matches(special_[*special].x)) return k;
    }
    return std::nullopt;
  };
  const std::optional<Sink> nearest = nearest_sink(system_, y);
  if (nearest && level == 1) return sink(nearest->tuple);
  if (auto k = known([&](const Balls& other) { return is_close(x, other, level); })) return k;

  auto point = find_multiple(system_, y, precision_of(level) + 11);
  if (point && distance(y, point->y) < (nearest ? nearest->distance : Bound(0.25))) {
    if (auto k = known([&](const Balls& other) { return may_meet(point->x, other); })) return k;
    const long multiplicity = point->multiplicity;
    const std::size_t special = add_special({point->y, point->x, multiplicity});
    singular_.push_back({multiplicity, special});
    return singular_.size() - 1;
  }
  if (nearest) return sink(nearest->tuple);
  return std::nullopt;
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
Census::Indices Census::in_excess() const {
  std::vector<Indices> arrivals(singular_.size());
  for (const auto& [index, path] : retracked_) {
    if (path.singular) arrivals[*path.singular].push_back(index);
  }
  Indices paths;
  for (std::size_t k = 0; k < singular_.size(); ++k) {
    if (std::ssize(arrivals[k]) <= singular_[k].capacity) continue;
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
  tally_.distinct = tally_.with_multiplicity = tally_.simple;
  for (const SpecialPoint& point : special_) {
    ++tally_.distinct;
    tally_.with_multiplicity += point.multiplicity;
    tally_.simple += point.multiplicity == 1 ? 1 : 0;
  }
  for (const auto& [index, path] : retracked_) tally_.lost += path.level > top_level_ ? 1 : 0;
  tally_.complete = tally_.with_multiplicity + tally_.on_arrangement + 1 == tally_.paths &&
                    records_in(survey_) == system_.tuples.count();
  tally_.certified = tally_.simple;
  tally_.proved = tally_.complete && tally_.certified == tally_.distinct;
}

}  // namespace fermatml::points
