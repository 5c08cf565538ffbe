#pragma once

#include <algorithm>
#include <functional>

namespace fermatml {

/// The largest value below `refused` that fits, for a test that fails from some value on; 1 if not
/// even 2 fits.
inline long largest_fitting(long refused, const std::function<bool(long)>& fits) {
  // Doubling from below never asks about a value far out of reach, which is slower to judge.
  long low = 1;
  while (low + 1 < refused) {
    const long trial = std::min(2 * low, low + (refused - low) / 2);
    (fits(trial) ? low : refused) = trial;
  }
  return low;
}

}  // namespace fermatml
