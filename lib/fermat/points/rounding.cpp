#include "fermat/points/rounding.hpp"

#include <algorithm>
#include <cmath>

namespace fermatml::points {
namespace {

/// The midpoint, or zero if the ball does not fix so many bits of it.
Dyadic midpoint(arb_srcptr part, long bits) {
  if (arb_rel_accuracy_bits(part) < bits) return {};
  return to_dyadic(arb_midref(part));
}

bool fits_a_double(const Ball& z) { return z.upper() < 0x1p1000 && Bound(0x1p-1000) < z.upper(); }

}  // namespace

long accuracy_for(const Selection& selection) {
  // A digit is less than 10/3 bits. With twice the digits, a real or imaginary part that is
  // 10^-digits of its coordinate still has all of its own.
  return selection.digits ? *selection.digits * 20 / 3 + 32 : 50;
}

Complex without_noise(const Complex& z) {
  return {std::abs(z.re) <= 0x1p-50 * std::abs(z.im) ? 0 : z.re,
          std::abs(z.im) <= 0x1p-50 * std::abs(z.re) ? 0 : z.im};
}

CriticalPoint to_point(Balls x, const Selection& selection) {
  CriticalPoint point;
  for (Ball& z : x) {
    if (selection.real_only) arb_zero(acb_imagref(z.get()));
    point.x.push_back(without_noise(z.approximate()));
  }
  if (!selection.digits && std::all_of(x.begin(), x.end(), fits_a_double)) return point;
  const long bits = selection.digits ? *selection.digits * 10 / 3 + 8 : 1;
  for (const Ball& z : x) {
    point.precise.push_back(midpoint(acb_realref(z.get()), bits));
    point.precise.push_back(midpoint(acb_imagref(z.get()), bits));
  }
  return point;
}

std::uint64_t batch_size(long coordinates, const Selection& selection) {
  // So many points have about 100 kB of text. The memory for larger batches would go back to the
  // system after each, and be faulted in again for the next.
  const std::uint64_t characters = coordinates * (selection.digits.value_or(0) + 24);
  return std::max<std::uint64_t>((1 << 15) / characters, 1);
}

}  // namespace fermatml::points
