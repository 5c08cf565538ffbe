#include "fermat/points/singular_ends.hpp"

#include <algorithm>

#include "fermat/points/equations/arrangement.hpp"
#include "fermat/points/proof/orbit.hpp"
#include "fermat/points/tracking/levels.hpp"

namespace fermatml::points {

namespace {

/// A known point within this ends the search for a multiple point, without new analysis. A path
/// that stalls there has about a quarter of its level's bits right.
Balls surroundings(Balls x, int level) {
  Bound size;
  for (const Ball& z : x) size = std::max(size, z.upper());
  for (Ball& z : x) z = z.widened(size * Bound::power_of_two(-precision_of(level) / 4));
  return x;
}

}  // namespace

SingularEnds::SingularEnds(const System& system, int top_level)
    : system_(system), top_level_(top_level) {
  // With a zero entry, x = u and the paths to the origin lie in a coordinate hyperplane.
  if (!system.zero_entries.empty()) return;
  // One path always ends at the origin, and any others stand for x = u.
  const Tuple origin = system.tuples.origin();
  const std::size_t end = sink(origin);
  const Integer multiplicity = ends_[end].capacity - 1;
  if (multiplicity == 0) return;
  Balls x;
  for (const GaussianRational& entry : system.u) x.emplace_back(entry, 2 * zero_bits(system));
  special_.push_back({{}, std::move(x), origin.counts, multiplicity, Bound()});
}

std::optional<std::size_t> SingularEnds::multiple_point(const Balls& y, const Counts& counts,
                                                        int level) {
  Balls x = BallEquations(system_, counts, y[0].bits()).point(y);
  // Anything would meet it, if the sum has cancelled beyond the precision.
  if (!std::all_of(x.begin(), x.end(), [](const Ball& z) { return z.finite(); }))
    return std::nullopt;
  for (Ball& z : x) z = z.centre();
  const Balls here = surroundings(x, level);
  if (auto known = known_point(here, counts)) return known;
  if (level < top_level_ && is_false_lead(here, counts)) return std::nullopt;

  const auto point = find_multiple(system_, y, counts, std::max(64L, precision_of(level) / 2));
  if (point) return add(*point);
  false_leads_.emplace_back(std::move(x), counts);
  return std::nullopt;
}

std::optional<std::size_t> SingularEnds::sink_near(const Balls& y, const Counts& counts) {
  const auto tuple = nearest_sink(system_, y, counts);
  return tuple ? std::optional(sink(*tuple)) : std::nullopt;
}

std::size_t SingularEnds::sink(const Tuple& tuple) {
  const auto [entry, fresh] = sinks_.emplace(tuple, ends_.size());
  if (fresh) {
    ends_.push_back(
        {paths_absorbed(system_, tuple) * system_.tuples.orbit_size(tuple), std::nullopt});
  }
  return entry->second;
}

std::optional<std::size_t> SingularEnds::known_point(const Balls& x, const Counts& counts) const {
  for (std::size_t k = 0; k < ends_.size(); ++k) {
    const std::optional<std::size_t>& special = ends_[k].special;
    if (!special) continue;
    const SpecialPoint& other = special_[*special];
    if (orbits_may_meet(system_, x, counts, other.x, other.counts)) return k;
  }
  return std::nullopt;
}

bool SingularEnds::is_false_lead(const Balls& x, const Counts& counts) const {
  return std::ranges::any_of(false_leads_, [&](const auto& lead) {
    return orbits_may_meet(system_, x, counts, lead.first, lead.second);
  });
}

/// A point is new only if it is proved to be apart from all the others, and from x = u.
std::optional<std::size_t> SingularEnds::add(const MultiplePoint& point) {
  const Counts& counts = point.germ.counts;
  if (auto known = known_point(point.x, counts)) return known;
  if (!special_.empty() &&
      orbits_may_meet(system_, point.x, counts, special_[0].x, special_[0].counts)) {
    return std::nullopt;
  }
  ends_.push_back({point.multiplicity * system_.tuples.arrangements(counts), special_.size()});
  special_.push_back({point.germ.y, point.x, counts, point.multiplicity, point.radius});
  return ends_.size() - 1;
}

}  // namespace fermatml::points
