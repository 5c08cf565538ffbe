#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "base/context.hpp"
#include "base/threads.hpp"
#include "fermat/problem.hpp"
#include "input/data.hpp"
#include "numbers/complex.hpp"

// The critical points themselves, by a homotopy with one path for each, or for each orbit if
// coordinates tie; or, for data with a zero sum, by a formula. docs/points.md describes the
// methods. A call leaves no thread running and does not touch the floating-point mode.
//
// This header and limits.hpp are all that other folders need.
namespace fermatml::points {

/// A critical point, scaled to sum 1.
struct CriticalPoint {
  std::vector<Complex> x;
  /// The real and imaginary parts in turn. Empty unless digits were asked for, or a coordinate is
  /// beyond the range of normal doubles. A part too small to have the digits asked for is zero.
  std::vector<Dyadic> precise;
  /// Nothing for 1.
  std::optional<Integer> multiplicity;
  bool certified = true;
  /// For a certified multiple point: exactly `multiplicity` solutions, counted with multiplicity,
  /// have every coordinate within this distance of a centre, of which `x` and `precise` are
  /// roundings. They coincide if it is zero, and otherwise that is not proved.
  std::optional<Dyadic> radius;
  /// If one point of each orbit was asked for.
  std::optional<Integer> orbit_size;
};

struct Selection {
  bool real_only = false;
  /// Significant decimal digits, if doubles will not do.
  std::optional<long> digits;
  /// One point for each orbit under the permutations that fix the data and the coefficients.
  bool orbits = false;
};

struct Tally {
  /// The tuples with a nonzero sum: one more than the ML degree.
  Integer paths;
  Integer distinct;
  Integer with_multiplicity;
  /// The points of multiplicity 1.
  Integer simple;
  /// The distinct points that have a certificate.
  Integer certified;
  /// With multiplicity.
  Integer on_arrangement;
  /// The orbits of the distinct points, if one path was followed for each.
  std::uint64_t orbits = 0;
  /// Paths that led to no new point at any level.
  std::uint64_t lost = 0;
  /// The multiplicities add up to the ML degree.
  bool complete = false;
  /// Complete, and every point has a certificate.
  bool proved = false;
};

/// Is handed the points in batches, from several threads. The steps that it returns run one at a
/// time, in the order of the points.
using TakePoints = std::function<Finish(std::vector<CriticalPoint>)>;

/// Such data has its points in closed form, and no paths.
bool has_zero_sum(const ComplexData& data);

class ClosedForm;

/// All the critical points for one data vector, or those of the context's shard.
class CriticalPoints {
 public:
  /// Finds, certifies and counts them. `listing` is what `list` will be asked for, if anything.
  /// Throws LimitExceeded at once if it is past a limit, and BadInput if data with a zero sum comes
  /// with a shard or a journal.
  CriticalPoints(const Problem& problem, const ComplexData& data,
                 const std::optional<Selection>& listing, const Context& context);
  ~CriticalPoints();

  /// Of a shard, only `paths`, `simple` and `lost` mean anything.
  const Tally& tally() const;
  /// Simple points by path, then, except in a shard, x = u and the multiple points.
  void list(const Selection& selection, const Context& context, const TakePoints& take) const;
  /// Throws a Failure that says what is missing, from the whole or from the shard.
  void require_complete() const;

 private:
  struct Homotopy;
  /// One of the two.
  std::unique_ptr<const Homotopy> homotopy_;
  std::unique_ptr<const ClosedForm> closed_form_;
};

/// The data that is used when none is given.
Data default_data(const Problem& problem, const Context& context);

/// The number of critical points for equal data, with multiplicity, all certified and proved
/// distinct. It uses no other method's value. Throws Failure if a point is missing or has no
/// certificate, and LimitExceeded as check_size does. The context's shard and journals are ignored.
Integer count_certified(const Problem& problem, const Context& context);

/// Of count_certified. Takes no time itself.
Cost cost_of_count(const Problem& problem);

}  // namespace fermatml::points
