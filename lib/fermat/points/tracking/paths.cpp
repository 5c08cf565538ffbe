#include "fermat/points/tracking/paths.hpp"

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <limits>
#include <utility>

#include "fermat/points/proof/multiple.hpp"
#include "fermat/points/proof/orbit.hpp"
#include "fermat/points/tracking/ladder.hpp"

namespace fermatml::points {
namespace {

constexpr double kNoProof = std::numeric_limits<double>::infinity();

// Data whose sum nearly cancels is huge once it is scaled, and its paths turn at once. The Tracker
// takes a step for every bit or so of that, and the vector unit's tests stop at 2^100.
bool suits_tracker(const System& system) { return system.spread <= 16; }
bool suits_doubles(const System& system) { return system.spread <= 96; }

/// At 0.2, about one path in 10^4 jumps to another.
double tolerance_of(int level) { return level < 2 ? 0.2 : 0.48 / (level * level); }

Position<double> first_position(const System& system, const Tuple& tuple) {
  const double odds = std::ldexp(1.0, static_cast<int>(first_odds(system)));
  return {odds * system.roots.sum(tuple).approximate() * Complex{1, kBend}, odds, false};
}

Counts whole_counts(const System& system, std::span<const double> counts) {
  Counts whole(system.size, 1);
  std::ranges::transform(counts, whole.begin(), [](double count) { return std::lround(count); });
  return whole;
}

/// Paths that go on in double-doubles, and are put to the test in those.
class FinePaths {
 public:
  explicit FinePaths(const System& system) : system_(system), size_(system.size) {}

  void add(const Points& points, std::size_t k, const Position<double>& position) {
    const Complex* y = points[k];
    counts_.insert(counts_.end(), points.counts(k).begin(), points.counts(k).end());
    const auto fine = [](const Complex& z) { return FineComplex{{z.re, 0}, {z.im, 0}}; };
    for (std::size_t i = 0; i < size_; ++i) y_.push_back(fine(y[i]));
    positions_.push_back({fine(position.s), {position.odds, 0}, position.arrived});
  }

  void run() {
    const std::size_t count = positions_.size();
    x_.resize(y_.size());
    radii_.resize(y_.size());
    errors_.assign(count, kNoProof);
    if (count == 0) return;
    const auto equations = system_.fine_equations(counts_.data());
    system_.routines.lift_finely(equations, tolerance_of(1), count, y_.data(), positions_.data());
    // The error bounds of double-doubles hold in this mode only.
    if (std::fegetround() != FE_TONEAREST) return;
    system_.routines.certify_finely(equations, count, y_.data(), x_.data(), radii_.data(),
                                    errors_.data());
  }

  /// Writes the end in doubles, and returns their relative error, or infinity if it has no proof.
  double round(std::size_t k, Complex* x) const {
    if (!(errors_[k] <= kLargestError / 2)) return kNoProof;
    for (std::size_t i = 0; i < size_; ++i) {
      x[i] = {x_[k * size_ + i].re.high, x_[k * size_ + i].im.high};
    }
    const double error = errors_[k] + 0x1p-52;
    return slots_differ(system_, {x, size_}, counts(k), error) ? error : kNoProof;
  }

  Ending ending(std::size_t k) const {
    Balls y;
    y.reserve(size_);
    for (std::size_t i = 0; i < size_; ++i) y.emplace_back(y_[k * size_ + i], 128);
    Ending ending;
    ending.counts = whole_counts(system_, counts(k));
    std::vector<Complex> rounded(size_);
    const double error = round(k, rounded.data());
    if (error == kNoProof) {
      if (positions_[k].arrived) ending.box = certify(system_, y, ending.counts);
      if (positions_[k].arrived && !ending.box)
        ending.box = converge(system_, y, ending.counts, 256, 100);
      if (ending.box) ending.disc = project(system_, ending.box->x, ending.counts);
      if (!ending.box && positions_[k].odds.high > kNearEnd) ending.stalled = std::move(y);
      ending.sinking = positions_[k].sinking;
      return ending;
    }
    ending.disc = project(system_, rounded, counts(k), error);
    Box& box = ending.box.emplace(Box{std::move(y), {}, {}, ending.counts});
    box.radii.assign(&radii_[k * size_], &radii_[k * size_] + size_);
    box.x.reserve(size_);
    for (std::size_t i = 0; i < size_; ++i) {
      const Bound radius =
          Bound(errors_[k]) * ((std::abs(rounded[i].re) + std::abs(rounded[i].im)) * 1.01);
      acb_add_error_mag(box.x.emplace_back(x_[k * size_ + i], 128).get(), radius.get());
    }
    return ending;
  }

 private:
  std::span<const double> counts(std::size_t k) const {
    return counts_.empty() ? counts_ : std::span(counts_).subspan(k * size_, size_);
  }

  const System& system_;
  std::size_t size_;
  std::vector<double> counts_;
  std::vector<FineComplex> y_;
  std::vector<Position<Split>> positions_;
  std::vector<FineComplex> x_;
  std::vector<double> radii_;
  std::vector<double> errors_;
};

Ending follow_alone(const System& system, std::uint64_t path, int level) {
  const long bits = precision_of(level);
  const Tuple tuple = system.tuples.at(path);
  Climb end = climb(system, tuple, tolerance_of(level), bits);
  Ending ending;
  ending.counts = tuple.counts;
  if (end.box) {
    // The path may be here because its last box met another.
    ending.box = refine(system, *end.box, bits / 4);
    ending.disc = project(system, ending.box->x, tuple.counts);
  } else if (end.near_end) {
    ending.stalled = std::move(end.y);
    ending.sinking = end.sinking;
  }
  return ending;
}

}  // namespace

Start classify(const System& system, const Tuple& tuple) {
  if (!system.tuples.is_first_of_orbit(tuple)) return Start::repeat;
  if (system.roots.sums_to_zero(tuple)) return Start::sums_to_zero;
  return system.stays_on_arrangement(tuple) ? Start::on_arrangement : Start::path;
}

void Points::add(const Tuple& tuple) {
  for (const long digit : tuple.digits) y_.push_back(system_.roots.value(digit));
  if (system_.tied()) counts_.insert(counts_.end(), tuple.counts.begin(), tuple.counts.end());
}

Complex Points::sum(std::size_t k) const {
  const Complex* scales = equations().scales;
  Complex t{0, 0};
  for (int i = 0; i < system_.size; ++i) {
    const Complex term = scales == nullptr ? (*this)[k][i] : scales[i] * (*this)[k][i];
    t = t + (counts_.empty() ? term : counts(k)[i] * term);
  }
  return t;
}

std::span<const double> Points::counts(std::size_t k) const {
  return counts_.empty() ? counts_ : std::span(counts_).subspan(k * system_.size, system_.size);
}

Batch::Batch(const System& system, std::uint64_t first, std::size_t count, bool careful)
    : system_(system),
      first_(first),
      careful_(careful),
      starts_(count),
      places_(count),
      y_(system) {
  y_.reserve(count);
  std::size_t paths = 0;
  std::vector<Position<double>> positions;
  Tuple tuple = system.tuples.at(first);
  for (std::size_t k = 0; k < count; ++k, system.tuples.advance(tuple)) {
    starts_[k] = classify(system, tuple);
    if (starts_[k] != Start::path) continue;
    y_.add(tuple);
    if (!suits_tracker(system) && suits_doubles(system)) {
      positions.push_back(first_position(system, tuple));
    }
    places_[k] = paths++;
  }
  x_.resize(paths * system.size);
  left_.resize(paths);
  errors_.assign(paths, kNoProof);
  if (!suits_doubles(system)) return;
  if (suits_tracker(system)) {
    const Pace pace = careful ? Pace{0.005, 0.2} : Pace{0.03, 1};
    system.routines.track(y_.equations(), pace, paths, y_.data(), left_.data());
  } else {
    system.routines.lift(y_.equations(), tolerance_of(careful ? 3 : 0), paths, y_.data(),
                         positions.data());
    for (std::size_t k = 0; k < paths; ++k) left_[k] = positions[k].arrived ? 0 : 1;
  }
  system.routines.certify(y_.equations(), paths, y_.data(), x_.data(), errors_.data());
  for (std::size_t k = 0; system.tied() && k < paths; ++k) {
    const std::span<const Complex> x(&x_[k * system.size], system.size);
    if (!slots_differ(system, x, y_.counts(k), errors_[k])) errors_[k] = kNoProof;
  }
  certify_finely(positions);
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
    return climb(system_, system_.tuples.at(first_ + k), tolerance_of(careful_ ? 3 : 0), 0).box;
  }
  if (left_[places_[k]] != 0) return std::nullopt;
  return converge(system_, to_balls(y_[places_[k]], system_.size, 128), counts(k), 128, 56);
}

long precision_of(int level) { return level < 2 ? 53L << level : 32L << (2 * level); }

int highest_level(const System& system) {
  // Even short data gets the shorter steps of this level.
  int level = 4;
  while (precision_of(level) < 4 * zero_bits(system)) ++level;
  return level;
}

std::vector<Ending> follow(const System& system, std::span<const std::uint64_t> paths, int level) {
  std::vector<Ending> endings(paths.size());
  if (level > 1) {
    for (std::size_t k = 0; k < paths.size(); ++k)
      endings[k] = follow_alone(system, paths[k], level);
  } else if (suits_doubles(system)) {
    Points y(system);
    std::vector<Position<double>> positions;
    for (const std::uint64_t path : paths) {
      const Tuple tuple = system.tuples.at(path);
      y.add(tuple);
      positions.push_back(first_position(system, tuple));
    }
    system.routines.lift(y.equations(), tolerance_of(level), paths.size(), y.data(),
                         positions.data());
    FinePaths fine(system);
    for (std::size_t k = 0; k < paths.size(); ++k) fine.add(y, k, positions[k]);
    fine.run();
    for (std::size_t k = 0; k < paths.size(); ++k) endings[k] = fine.ending(k);
  }
  return endings;
}

Ending follow(const System& system, std::uint64_t path, int level) {
  return std::move(follow(system, std::span(&path, 1), level).front());
}

}  // namespace fermatml::points
