#pragma once

#include <vector>

#include "model/data.hpp"
#include "model/problem.hpp"
#include "points/equations/tuples.hpp"
#include "points/vector/unit.hpp"

namespace fermatml::points {

/// The critical equations of one problem and one data vector, scaled to sum 1:
///
///     y_i - y_i^d = u_i t,      t = y_0 + ... + y_n.
///
/// A solution with t != 0 gives the critical point y / t, and its m multiples by roots of unity
/// give the same one. Every critical point with L != 0 arises so, except x = u. The leading forms
/// y_i^d have no common zero, so there are d^N solutions, counted with multiplicity, for any data.
struct System {
  /// The problem must have passed check_size. Throws BadInput if the data sums to zero.
  System(const Problem& problem, const Data& data, const VectorUnit& unit);

  Equations equations() const { return {size, degree, rounded.data()}; }
  long order() const { return degree - 1; }
  /// Where u_i = 0, y_i keeps its start value. If that is zero, the whole path lies in x_i = 0.
  bool stays_on_arrangement(const Tuple& tuple) const;

  int size;
  long degree;
  Data u;
  std::vector<double> rounded;
  std::vector<int> zero_entries;
  /// The bits in all the entries, as coprime integers.
  long height = 0;
  Tuples tuples;
  const VectorUnit& unit;
};

}  // namespace fermatml::points
