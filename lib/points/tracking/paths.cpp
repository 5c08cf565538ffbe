#include "points/tracking/paths.hpp"

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <limits>
#include <utility>

#include "points/proof/multiple.hpp"
#include "points/tracking/ladder.hpp"

namespace fermatml::points {
namespace {

constexpr double kNoProof = std::numeric_limits<double>::infinity();

// Data whose sum nearly cancels is huge once it is scaled, and its paths turn at once. The Tracker
// takes a step for every bit or so of that, and the vector unit's tests stop at 2^100.
bool suits_tracker(const System& system) { return system.spread <= 16; }
bool suits_doubles(const System& system) { return system.spread <= 96; }

/// At 0.2, about one path in 10^4 jumps to another.
double tolerance_of(int level) { return level < 2 ? 0.2 : 0.48 / (level * level); }

/// Paths in doubles, from their start tuples in `y`.
std::vector<Position<double>> lift(const System& system, double tolerance, std::size_t count,
                                   Complex* y) {
  const double odds = std::ldexp(1.0, static_cast<int>(first_odds(system)));
  std::vector<Position<double>> positions;
  positions.reserve(count);
  for (std::size_t k = 0; k < count; ++k) {
    positions.push_back(
        {odds * total(y + k * system.size, system.size) * Complex{1, kBend}, odds, false});
  }
  system.unit.lift(system.equations(), tolerance, count, y, positions.data());
  return positions;
}

/// Paths that go on in double-doubles, and are put to the test in those.
class FinePaths {
 public:
  explicit FinePaths(const System& system) : system_(system), size_(system.size) {}

  void add(const Complex* y, const Position<double>& position) {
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
    const auto equations = system_.fine_equations();
    system_.unit.lift_finely(equations, tolerance_of(1), count, y_.data(), positions_.data());
    // The error bounds of double-doubles hold in this mode only.
    if (std::fegetround() != FE_TONEAREST) return;
    system_.unit.certify_finely(equations, count, y_.data(), x_.data(), radii_.data(),
                                errors_.data());
  }

  bool certified(std::size_t k) const { return errors_[k] <= kLargestError / 2; }
  /// Writes the certified end in doubles, and returns their relative error.
  double round(std::size_t k, Complex* x) const {
    for (std::size_t i = 0; i < size_; ++i) {
      x[i] = {x_[k * size_ + i].re.high, x_[k * size_ + i].im.high};
    }
    return errors_[k] + 0x1p-52;
  }

  Ending ending(std::size_t k) const {
    Balls y;
    y.reserve(size_);
    for (std::size_t i = 0; i < size_; ++i) y.emplace_back(y_[k * size_ + i], 128);
    Ending ending;
    if (!certified(k)) {
      if (positions_[k].arrived) ending.box = certify(system_, y);
      if (positions_[k].arrived && !ending.box) ending.box = converge(system_, y, 256, 100);
      if (ending.box) ending.disc = project(ending.box->x);
      if (!ending.box && positions_[k].odds.high > kNearEnd) ending.stalled = std::move(y);
      ending.sinking = positions_[k].sinking;
      return ending;
    }
    std::vector<Complex> rounded(size_);
    const double error = round(k, rounded.data());
    ending.disc = project(rounded, error);
    Box& box = ending.box.emplace(Box{std::move(y), {}, {}});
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
  const System& system_;
  std::size_t size_;
  std::vector<FineComplex> y_;
  std::vector<Position<Split>> positions_;
  std::vector<FineComplex> x_;
  std::vector<double> radii_;
  std::vector<double> errors_;
};

Ending follow_alone(const System& system, std::uint64_t path, int level) {
  const long bits = precision_of(level);
  Climb end = climb(system, system.tuples.at(path), tolerance_of(level), bits);
  Ending ending;
  if (end.box) {
    // The path may be here because its last box met another.
    ending.box = refine(system, *end.box, bits / 4);
    ending.disc = project(ending.box->x);
  } else if (end.near_end) {
    ending.stalled = std::move(end.y);
    ending.sinking = end.sinking;
  }
  return ending;
}

}  // namespace

Start classify(const System& system, const Tuple& tuple) {
  if (system.tuples.sums_to_zero(tuple)) return Start::sums_to_zero;
  return system.stays_on_arrangement(tuple) ? Start::on_arrangement : Start::path;
}

Batch::Batch(const System& system, std::uint64_t first, std::size_t count, bool careful)
    : system_(system),
      first_(first),
      careful_(careful),
      starts_(count),
      slots_(count),
      y_(count * system.size) {
  std::size_t paths = 0;
  Tuple tuple = system.tuples.at(first);
  for (std::size_t k = 0; k < count; ++k, system.tuples.advance(tuple)) {
    starts_[k] = classify(system, tuple);
    if (starts_[k] != Start::path) continue;
    for (int i = 0; i < system.size; ++i) {
      y_[paths * system.size + i] = system.tuples.value(tuple[i]);
    }
    slots_[k] = paths++;
  }
  x_.resize(y_.size());
  left_.resize(paths);
  errors_.assign(paths, kNoProof);
  if (!suits_doubles(system)) return;
  std::vector<Position<double>> positions;
  if (suits_tracker(system)) {
    const Pace pace = careful ? Pace{0.005, 0.2} : Pace{0.03, 1};
    system.unit.track(system.equations(), pace, paths, y_.data(), left_.data());
  } else {
    positions = lift(system, tolerance_of(careful ? 3 : 0), paths, y_.data());
    for (std::size_t k = 0; k < paths; ++k) left_[k] = positions[k].arrived ? 0 : 1;
  }
  system.unit.certify(system.equations(), paths, y_.data(), x_.data(), errors_.data());
  certify_finely(positions);
}

/// For the ends that are too ill-conditioned for doubles. The Tracker has no `positions`.
void Batch::certify_finely(const std::vector<Position<double>>& positions) {
  FinePaths fine(system_);
  std::vector<std::size_t> slots;
  for (std::size_t slot = 0; slot < errors_.size(); ++slot) {
    if (left_[slot] != 0 || errors_[slot] <= kLargestError) continue;
    const Complex* y = &y_[slot * system_.size];
    fine.add(
        y, positions.empty() ? Position<double>{total(y, system_.size), 0, true} : positions[slot]);
    slots.push_back(slot);
  }
  fine.run();
  for (std::size_t k = 0; k < slots.size(); ++k) {
    if (fine.certified(k)) errors_[slots[k]] = fine.round(k, &x_[slots[k] * system_.size]);
  }
}

std::optional<Box> Batch::box(std::size_t k) const {
  if (!suits_doubles(system_)) {
    return climb(system_, system_.tuples.at(first_ + k), tolerance_of(careful_ ? 3 : 0), 0).box;
  }
  if (left_[slots_[k]] != 0) return std::nullopt;
  return converge(system_, to_balls(&y_[slots_[k] * system_.size], system_.size, 128), 128, 56);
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
    std::vector<Complex> y;
    for (const std::uint64_t path : paths) {
      for (const long entry : system.tuples.at(path)) y.push_back(system.tuples.value(entry));
    }
    const auto positions = lift(system, tolerance_of(level), paths.size(), y.data());
    FinePaths fine(system);
    for (std::size_t k = 0; k < paths.size(); ++k) fine.add(&y[k * system.size], positions[k]);
    fine.run();
    for (std::size_t k = 0; k < paths.size(); ++k) endings[k] = fine.ending(k);
  }
  return endings;
}

Ending follow(const System& system, std::uint64_t path, int level) {
  return std::move(follow(system, std::span(&path, 1), level).front());
}

}  // namespace fermatml::points
