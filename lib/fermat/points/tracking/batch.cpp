#include "fermat/points/tracking/batch.hpp"

#include "fermat/points/proof/orbit.hpp"
#include "fermat/points/tracking/fine_paths.hpp"
#include "fermat/points/tracking/ladder.hpp"
#include "fermat/points/tracking/levels.hpp"

namespace fermatml::points {

namespace {

/// For the Tracker. The bold pace lets up to one path in 10^5 jump.
constexpr Pace kBoldPace{0.03, 1};
constexpr Pace kCarefulPace{0.005, 0.2};

/// For the Lifter.
double first_tolerance(bool careful) { return tolerance_of(careful ? 3 : 0); }

}  // namespace

Batch::Batch(const System& system, std::uint64_t first, std::size_t count, bool careful)
    : system_(system),
      first_(first),
      careful_(careful),
      starts_(count),
      places_(count),
      y_(system) {
  std::vector<Position<double>> positions = gather_starts(count);
  x_.resize(y_.size() * system.size);
  left_.resize(y_.size());
  errors_.assign(y_.size(), kNoProof);
  if (!suits_doubles(system)) return;
  track(positions);
  certify();
  certify_finely(positions);
}

std::vector<Position<double>> Batch::gather_starts(std::size_t count) {
  const bool lifts = !suits_tracker(system_) && suits_doubles(system_);
  std::vector<Position<double>> positions;
  y_.reserve(count);
  std::size_t paths = 0;
  Tuple tuple = system_.tuples.at(first_);
  for (std::size_t k = 0; k < count; ++k, system_.tuples.advance(tuple)) {
    starts_[k] = classify(system_, tuple);
    if (starts_[k] != Start::path) continue;
    y_.add(tuple);
    if (lifts) positions.push_back(first_position(system_, tuple));
    places_[k] = paths++;
  }
  return positions;
}

void Batch::track(std::vector<Position<double>>& positions) {
  const Routines& routines = system_.routines;
  const std::size_t paths = left_.size();
  if (suits_tracker(system_)) {
    routines.track(y_.equations(), careful_ ? kCarefulPace : kBoldPace, paths, y_.data(),
                   left_.data());
  } else {
    routines.lift(y_.equations(), first_tolerance(careful_), paths, y_.data(), positions.data());
    for (std::size_t k = 0; k < paths; ++k) left_[k] = positions[k].arrived ? 0 : 1;
  }
}

void Batch::certify() {
  const std::size_t paths = errors_.size();
  system_.routines.certify(y_.equations(), paths, y_.data(), x_.data(), errors_.data());
  for (std::size_t k = 0; system_.tied() && k < paths; ++k) {
    const std::span<const Complex> x(&x_[k * system_.size], system_.size);
    if (!slots_differ(system_, x, y_.counts(k), errors_[k])) errors_[k] = kNoProof;
  }
}

/// For the ends that are too ill-conditioned for doubles. The Tracker has no `positions`.
void Batch::certify_finely(const std::vector<Position<double>>& positions) {
  FinePaths fine(system_);
  std::vector<std::size_t> places;
  for (std::size_t k = 0; k < errors_.size(); ++k) {
    if (left_[k] != 0 || errors_[k] <= kLargestError) continue;
    fine.add(y_, k, positions.empty() ? Position<double>{y_.sum(k), 0, true} : positions[k]);
    places.push_back(k);
  }
  fine.run();
  for (std::size_t k = 0; k < places.size(); ++k) {
    errors_[places[k]] = fine.round(k, &x_[places[k] * system_.size]);
  }
}

Counts Batch::counts(std::size_t k) const { return whole_counts(system_, y_.counts(places_[k])); }

std::optional<Box> Batch::box(std::size_t k) const {
  if (!suits_doubles(system_)) {
    return climb(system_, system_.tuples.at(first_ + k), first_tolerance(careful_), 0).box;
  }
  if (left_[places_[k]] != 0) return std::nullopt;
  // A little more than the bits of a double, at twice that precision.
  return converge(system_, to_balls(y_[places_[k]], system_.size, 128), counts(k), 128, 56);
}

}  // namespace fermatml::points
