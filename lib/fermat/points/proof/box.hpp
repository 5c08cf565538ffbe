#pragma once

#include <optional>
#include <vector>

#include "fermat/points/equations/system.hpp"
#include "numbers/balls/ball.hpp"

// Krawczyk's test at any precision, in Arb's ball arithmetic. certificate.hpp states the test.
namespace fermatml::points {

/// A polydisc that holds exactly one solution, which is simple and off the arrangement. With ties,
/// two coordinates of a group are equal there exactly if they are in one slot.
struct Box {
  Balls centre;
  std::vector<Bound> radii;
  /// Encloses the whole polydisc, scaled to sum 1.
  Balls x;
  Counts counts;
};

/// The test around `centre` as it is, at its precision.
std::optional<Box> certify(const System& system, const Balls& centre, const Counts& counts);

/// Newton's method from `y` at a precision of `bits`, until the test gives `x` with a relative
/// error below 2^-accuracy. Nothing if the iteration does not contract as at a simple solution.
std::optional<Box> converge(const System& system, const Balls& y, const Counts& counts, long bits,
                            long accuracy);

/// The same solution, with a relative error below 2^-accuracy.
Box refine(const System& system, const Box& box, long accuracy);

/// For real data. True proves that the critical point is real; a tighter box may do where this
/// fails.
bool holds_conjugate(const System& system, const Box& box);

}  // namespace fermatml::points
