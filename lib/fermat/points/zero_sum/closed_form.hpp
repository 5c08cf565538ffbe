#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <vector>

#include "fermat/points/equations/ties.hpp"
#include "fermat/points/points.hpp"
#include "fermat/points/zero_sum/root_sums.hpp"

namespace fermatml::points {

/// The critical points for data with a zero sum, which need no path.
///
/// Lagrange's condition is u_i = lambda x_i + mu c_i x_i^d. On the hypersurface these add up to
/// 0 = lambda L, so off the arrangement lambda = 0, and x_i^d is proportional to u_i / c_i.
/// Conversely such an x lies on the hypersurface, as the u_i sum to zero. So:
///
///  - If some u_i is zero, so is x_i, and there is no critical point.
///  - Otherwise, with r_i a d-th root of u_i / c_i, the d^n points (r_i z_i), for tuples z of d-th
///    roots of unity, are distinct and simple. Those with L != 0 are the critical points.
///
/// For general data nearby, one critical point is near each of them. All the others, up to the ML
/// degree, are near the arrangement, and Tally::on_arrangement counts them.
class ClosedForm {
 public:
  /// Counts the points. The problem must have passed check_paths with these ties.
  ClosedForm(const Problem& problem, const ComplexData& data, TiedGroups ties,
             const Context& context);

  const Tally& tally() const { return tally_; }
  /// In the order of their tuples. With ties, the selection must be one of orbits.
  void list(const Selection& selection, const Context& context, const TakePoints& take) const;

 private:
  /// The r_i, and then exp(2 pi i / d).
  const Balls& constants(long bits) const;
  void round_constants();

  Complex rounded_coordinate(const Tuple& tuple, int slot) const;
  Complex rounded_sum(const Tuple& tuple) const;
  bool is_critical(const Tuple& tuple) const;
  bool is_real(const Tuple& tuple) const;
  std::optional<CriticalPoint> point_in_doubles(const Tuple& tuple) const;
  Balls point_in_balls(const Tuple& tuple, long accuracy) const;
  CriticalPoint point(const Tuple& tuple, const Selection& selection) const;

  long degree_;
  long coordinates_;
  TiedGroups ties_;
  Tuples tuples_;
  /// Nothing if an entry is zero.
  std::optional<RootSums> sums_;
  Tally tally_;

  /// The r_i, scaled so that the sum of their moduli over all coordinates is about 1.
  std::vector<Complex> rounded_roots_;
  /// For each digit.
  std::vector<Complex> rounded_unity_;
  bool suits_doubles_ = true;

  mutable std::mutex mutex_;
  mutable std::map<long, Balls> constants_;
};

}  // namespace fermatml::points
