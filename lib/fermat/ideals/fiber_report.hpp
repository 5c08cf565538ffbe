#pragma once

#include <string>
#include <vector>

#include "input/data.hpp"

namespace fermatml {

/// The size of a projective scheme.
struct Extent {
  /// -1 if it is empty.
  long dimension;
  /// Of the components of largest dimension, with multiplicity.
  Integer degree;
  bool operator==(const Extent&) const = default;
};

struct FiberReport {
  /// I^u.
  Extent whole;
  /// I^u + (L).
  Extent on_hyperplane;
  /// I^u : L^infinity.
  Extent fiber;
  /// I^u off the whole arrangement.
  Extent critical;
  /// Why the data is special, one sentence a cause. Empty if it loses no point.
  std::vector<std::string> reasons;
  bool operator==(const FiberReport&) const = default;
};

/// Whether a number that `reduce` gave, or a sum of such, is zero in characteristic p.
bool vanishes(const Rational& value, long p);

/// Sets the reasons from the degrees, for data that is reduced modulo p. `zero_sum` has the indices
/// of entries that sum to zero, if such are known.
void give_reasons(FiberReport& report, const Data& u, long p, const std::vector<long>& zero_sum);

}  // namespace fermatml
