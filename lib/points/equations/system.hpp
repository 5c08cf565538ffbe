#pragma once

#include <vector>

#include "model/data.hpp"
#include "model/problem.hpp"
#include "points/equations/tuples.hpp"
#include "points/vector/unit.hpp"

namespace fermatml::points {

/// The equations of one problem and one data vector, which is scaled to sum 1. t is the sum of the
/// y_i.
///
/// A solution with t != 0 gives the critical point y / t, and its m multiples by roots of unity
/// give the same one. Every critical point with L != 0 arises so, except x = u. The leading forms
/// y_i^d have no common zero, so there are d^N solutions, counted with multiplicity, for any data.
struct System {
  /// The problem must have passed check_size. Throws BadInput if the data sums to zero.
  System(const Problem& problem, const ComplexData& data, const VectorUnit& unit);
  System(const Problem& problem, const Data& data, const VectorUnit& unit);

  Equations equations() const { return {size, degree, rounded.data(), real}; }
  EquationsOf<Split> fine_equations() const { return {size, degree, fine.data(), real}; }
  long order() const { return degree - 1; }
  /// Where u_i = 0, y_i keeps its start value. If that is zero, the whole path lies in x_i = 0.
  bool stays_on_arrangement(const Tuple& tuple) const;

  int size;
  long degree;
  ComplexData u;
  bool real = true;
  std::vector<Complex> rounded;
  std::vector<FineComplex> fine;
  std::vector<int> zero_entries;
  /// The bits in all the entries, as coprime integers.
  long height = 0;
  /// Those in the longest entry.
  long longest = 0;
  /// The moduli of the u_i add up to less than 2^spread.
  long spread = 0;
  Tuples tuples;
  const VectorUnit& unit;
};

}  // namespace fermatml::points
