#include "fermat/points/tracking/fine_paths.hpp"

#include <cfenv>
#include <cmath>
#include <utility>

#include "fermat/points/proof/orbit.hpp"
#include "fermat/points/tracking/ladder.hpp"

namespace fermatml::points {

namespace {

/// The precision of balls that take over from double-doubles.
constexpr long kFineBits = 128;

}  // namespace

void FinePaths::add(const PointArray& points, std::size_t k, const Position<double>& position) {
  const Complex* y = points[k];
  counts_.insert(counts_.end(), points.counts(k).begin(), points.counts(k).end());
  const auto fine = [](const Complex& z) { return FineComplex{{z.re, 0}, {z.im, 0}}; };
  for (std::size_t i = 0; i < size_; ++i) y_.push_back(fine(y[i]));
  positions_.push_back({fine(position.s), {position.odds, 0}, position.arrived});
}

void FinePaths::run() {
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

double FinePaths::round(std::size_t k, Complex* x) const {
  // Half of the allowance is kept for the rounding to doubles.
  if (!(errors_[k] <= kLargestError / 2)) return kNoProof;
  for (std::size_t i = 0; i < size_; ++i) {
    x[i] = {x_[k * size_ + i].re.high, x_[k * size_ + i].im.high};
  }
  const double error = errors_[k] + 0x1p-52;
  return slots_differ(system_, {x, size_}, counts(k), error) ? error : kNoProof;
}

Ending FinePaths::ending(std::size_t k) const {
  Balls y;
  y.reserve(size_);
  for (std::size_t i = 0; i < size_; ++i) y.emplace_back(y_[k * size_ + i], kFineBits);
  std::vector<Complex> rounded(size_);
  const double error = round(k, rounded.data());
  if (error == kNoProof) return ending_in_balls(k, std::move(y));

  Ending ending;
  ending.counts = whole_counts(system_, counts(k));
  ending.disc = project(system_, rounded, counts(k), error);
  Box& box = ending.box.emplace(Box{std::move(y), {}, {}, ending.counts});
  box.radii.assign(&radii_[k * size_], &radii_[k * size_] + size_);
  box.x.reserve(size_);
  for (std::size_t i = 0; i < size_; ++i) {
    // The factor covers the low part, and the rounding of this sum.
    const Bound radius =
        Bound(errors_[k]) * ((std::abs(rounded[i].re) + std::abs(rounded[i].im)) * 1.01);
    acb_add_error_mag(box.x.emplace_back(x_[k * size_ + i], kFineBits).get(), radius.get());
  }
  return ending;
}

/// For an end that failed the test in double-doubles: the test in balls, as it is and then after
/// Newton's method at twice the precision. Otherwise the path has stalled.
Ending FinePaths::ending_in_balls(std::size_t k, Balls y) const {
  const Position<Split>& position = positions_[k];
  Ending ending;
  ending.counts = whole_counts(system_, counts(k));
  ending.sinking = position.sinking;
  if (position.arrived) {
    ending.box = certify(system_, y, ending.counts);
    if (!ending.box) ending.box = converge(system_, y, ending.counts, 2 * kFineBits, 100);
  }
  if (ending.box) {
    ending.disc = project(system_, ending.box->x, ending.counts);
  } else if (position.odds.high > kNearEnd) {
    ending.stalled = std::move(y);
  }
  return ending;
}

std::span<const double> FinePaths::counts(std::size_t k) const {
  return counts_.empty() ? counts_ : std::span(counts_).subspan(k * size_, size_);
}

}  // namespace fermatml::points
