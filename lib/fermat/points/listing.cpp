#include "fermat/points/listing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "fermat/points/expansion.hpp"
#include "fermat/points/proof/multiple.hpp"
#include "fermat/points/proof/reality.hpp"
#include "fermat/points/rounding.hpp"
#include "fermat/points/tracking/batch.hpp"
#include "fermat/points/tracking/paths.hpp"

namespace fermatml::points {
namespace {

/// Each coordinate is within kLargestError of itself, and the factor 4 covers the change of norm.
bool is_proved_complex(std::span<const Complex> x) {
  return std::any_of(x.begin(), x.end(), [](const Complex& z) {
    return std::abs(z.im) > 4 * kLargestError * std::abs(z.re);
  });
}

/// The box of a simple point that the census kept only as a disc. The first attempt fails if the
/// trace came from a shard, or from another processor, and this run's path jumps.
Box recover(const System& system, const Batch& batch, std::size_t k, std::uint64_t index,
            const Disc& counted) {
  for (int level = 0; level <= highest_level(system); ++level) {
    const auto box = level == 0 ? batch.box(k) : follow(system, index, level).box;
    if (box && counted.contains(project(system, box->x, box->counts))) return *box;
  }
  throw Failure("path " + std::to_string(index) +
                " does not lead to the point on record for it. If that record is from a journal, "
                "run the command again without the journal");
}

/// Points with an entry for each slot. With ties, each has the tuple that starts its path.
struct Ends {
  std::vector<CriticalPoint> points;
  std::vector<Tuple> tuples;
};

std::optional<CriticalPoint> simple_point(const Census& census, const Selection& selection,
                                          const std::optional<Reality>& reality, const Batch& batch,
                                          std::size_t k, std::uint64_t index) {
  const System& system = census.system();
  const Trace& trace = census.survey()[index];
  if (trace.kind() != Trace::Kind::simple) return std::nullopt;
  const Box* kept = census.box(index);
  if (kept == nullptr && batch.certified(k) && trace.disc().contains(batch.disc(k))) {
    if (selection.real_only && is_proved_complex(batch.x(k))) return std::nullopt;
    if (!selection.real_only && !selection.digits) {
      std::optional<CriticalPoint> point(std::in_place);
      point->x.resize(system.size);
      std::ranges::transform(batch.x(k), point->x.begin(), without_noise);
      return point;
    }
  }
  const Box box = kept != nullptr ? *kept : recover(system, batch, k, index, trace.disc());
  if (reality && !reality->is_real(box)) return std::nullopt;
  return to_point(refine(system, box, accuracy_for(selection)).x, selection);
}

Ends simple_points(const Census& census, const Selection& selection,
                   const std::optional<Reality>& reality, std::uint64_t first, std::size_t count) {
  const System& system = census.system();
  const Batch batch(system, first, count);
  Ends ends;
  ends.points.reserve(count);
  Tuple tuple = system.tuples.at(first);
  for (std::size_t k = 0; k < count; ++k) {
    if (auto point = simple_point(census, selection, reality, batch, k, first + k)) {
      ends.points.push_back(std::move(*point));
      if (system.tied()) ends.tuples.push_back(tuple);
    }
    if (system.tied()) system.tuples.advance(tuple);
  }
  return ends;
}

std::optional<CriticalPoint> special_point(const System& system, const SpecialPoint& special,
                                           const Selection& selection) {
  const long accuracy = accuracy_for(selection);
  Balls x = special.x;
  std::optional<Bound> radius = special.radius;
  if (special.y.empty()) {
    for (int i = 0; i < system.size; ++i) x[i] = Ball(system.u[i], accuracy + 64);
  } else if (!(relative_error(x) < Bound::power_of_two(-accuracy))) {
    // A smaller ball with as many solutions, inside the one that was counted, holds the same ones.
    const auto tighter =
        find_multiple(system, special.y, special.counts, accuracy, accuracy + zero_bits(system));
    if (!tighter || tighter->multiplicity != special.multiplicity || !contains(x, tighter->x)) {
      throw Failure("a point that seemed multiple is not so at the precision asked for");
    }
    x = tighter->x;
    radius = tighter->radius;
  }
  if (selection.real_only && !may_be_real(x)) return std::nullopt;
  CriticalPoint point = to_point(std::move(x), selection);
  point.certified = radius.has_value();
  if (special.multiplicity == 1) return point;
  point.multiplicity = special.multiplicity;
  if (radius) point.radius = to_dyadic(arb_midref(acb_realref(Ball(*radius).get())));
  return point;
}

CriticalPoint representative(const System& system, CriticalPoint point, const Counts& counts) {
  point.orbit_size = system.tuples.arrangements(counts);
  return arranged(point, slots_of(system.ties, system.tuples, counts));
}

void list_special_points(const Census& census, const Selection& selection, const TakePoints& take) {
  const System& system = census.system();
  std::vector<CriticalPoint> points;
  for (const SpecialPoint& special : census.special_points()) {
    std::optional<CriticalPoint> point = special_point(system, special, selection);
    if (!point) continue;
    if (selection.orbits) {
      points.push_back(representative(system, std::move(*point), special.counts));
    } else if (system.tied()) {
      expand_orbit(system, *point, special.counts,
                   batch_size(system.problem.coordinates(), selection), take);
    } else {
      points.push_back(std::move(*point));
    }
  }
  take(std::move(points))();
}

/// Hands `take` the simple points in batches, from several threads.
template <class Take>
void list_simple_points(const Census& census, const Selection& selection,
                        const std::optional<Reality>& reality, const Context& context,
                        const Take& take) {
  const Survey& survey = census.survey();
  const std::uint64_t size =
      std::min(batch_size(census.system().problem.coordinates(), selection), survey.block_size());
  const std::uint64_t per_block = (survey.block_size() + size - 1) / size;
  std::vector<std::size_t> blocks;
  std::uint64_t total = 0;
  for (std::size_t block = 0; block < survey.blocks().size(); ++block) {
    if (!survey.blocks()[block].empty()) blocks.push_back(block);
    total += survey.blocks()[block].size();
  }
  std::uint64_t done = 0;
  run_in_order(blocks.size() * per_block, context.jobs, [&](std::size_t task) -> Finish {
    const std::size_t block = blocks[task / per_block];
    const std::uint64_t offset = task % per_block * size;
    if (offset >= survey.blocks()[block].size()) return [] {};
    const std::size_t count = std::min(size, survey.blocks()[block].size() - offset);
    Ends ends =
        simple_points(census, selection, reality, block * survey.block_size() + offset, count);
    return [&, count, finish = take(std::move(ends))] {
      finish();
      context.channel->progress(done += count, total, "points");
    };
  });
}

}  // namespace

void list_points(const Census& census, const Selection& selection, const Context& context,
                 const TakePoints& take) {
  const System& system = census.system();
  std::optional<Reality> reality;
  if (selection.real_only) reality.emplace(system);
  if (reality && !reality->possible()) return;
  if (system.tied() && !selection.orbits) {
    Expansion expansion(system, batch_size(system.problem.coordinates(), selection));
    list_simple_points(census, selection, reality, context, [&](Ends found) -> Finish {
      return [&, ends = std::move(found)]() mutable {
        for (std::size_t k = 0; k < ends.points.size(); ++k) {
          expansion.add(ends.tuples[k], std::move(ends.points[k]));
        }
      };
    });
    expansion.list(context, take);
  } else {
    const Counts ones(system.size, 1);
    list_simple_points(census, selection, reality, context, [&](Ends ends) {
      for (std::size_t k = 0; selection.orbits && k < ends.points.size(); ++k) {
        ends.points[k] = representative(system, std::move(ends.points[k]),
                                        system.tied() ? ends.tuples[k].counts : ones);
      }
      return take(std::move(ends.points));
    });
  }
  if (!context.shard) list_special_points(census, selection, take);
}

}  // namespace fermatml::points
