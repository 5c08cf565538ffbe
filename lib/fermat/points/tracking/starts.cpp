#include "fermat/points/tracking/starts.hpp"

#include <algorithm>
#include <cmath>

#include "fermat/points/tracking/ladder.hpp"

namespace fermatml::points {

Start classify(const System& system, const Tuple& tuple) {
  if (!system.tuples.is_first_of_orbit(tuple)) return Start::repeat;
  if (system.roots.sums_to_zero(tuple)) return Start::sums_to_zero;
  return system.stays_on_arrangement(tuple) ? Start::on_arrangement : Start::path;
}

void PointArray::add(const Tuple& tuple) {
  for (const long digit : tuple.digits) y_.push_back(system_.roots.value(digit));
  if (system_.tied()) counts_.insert(counts_.end(), tuple.counts.begin(), tuple.counts.end());
}

Complex PointArray::sum(std::size_t k) const {
  const Complex* scales = equations().scales;
  Complex t{0, 0};
  for (int i = 0; i < system_.size; ++i) {
    const Complex term = scales == nullptr ? (*this)[k][i] : scales[i] * (*this)[k][i];
    t = t + (counts_.empty() ? term : counts(k)[i] * term);
  }
  return t;
}

std::span<const double> PointArray::counts(std::size_t k) const {
  return counts_.empty() ? counts_ : std::span(counts_).subspan(k * system_.size, system_.size);
}

Position<double> first_position(const System& system, const Tuple& tuple) {
  const double odds = std::ldexp(1.0, static_cast<int>(first_odds(system)));
  return {odds * system.roots.sum(tuple).approximate() * Complex{1, kBend}, odds, false};
}

Counts whole_counts(const System& system, std::span<const double> counts) {
  Counts whole(system.size, 1);
  std::ranges::transform(counts, whole.begin(), [](double count) { return std::lround(count); });
  return whole;
}

}  // namespace fermatml::points
