#pragma once

#include <utility>
#include <vector>

#include "fermat/points/equations/start_roots.hpp"
#include "fermat/points/equations/ties.hpp"
#include "fermat/points/equations/tuples.hpp"
#include "fermat/points/vector/routines.hpp"
#include "fermat/problem.hpp"
#include "input/data.hpp"
#include "numbers/balls/ball.hpp"

namespace fermatml::points {

/// Of each entry of the data, with all written as coprime integers, and of unequal coefficients.
std::vector<long> bit_lengths(const Problem& problem, const ComplexData& data);

/// The equations of one problem and one data vector, which is scaled to sum 1. equations.hpp states
/// them. Coordinates that tie and start equal stay equal, so points have one entry for each slot of
/// a Tuple, and go with its counts.
///
/// A solution with t != 0 gives the critical point a_i y_i / t, and its m multiples by roots of
/// unity give the same one. Every critical point with L != 0 arises so, except x = u. The leading
/// forms y_i^d have no common zero, so there are d^N solutions, with multiplicity, for any data.
struct System {
  /// The problem must have passed check_size with these ties, and the data must not sum to zero.
  System(const Problem& problem, const ComplexData& data, TiedGroups ties,
         const Routines& routines);
  /// With one path for each point.
  System(const Problem& problem, const ComplexData& data, const Routines& routines);
  System(const Problem& problem, const Data& data, const Routines& routines);

  /// `counts` has those of each point in turn. It is needed only with ties.
  Equations equations(const double* counts = nullptr) const;
  EquationsOf<Split> fine_equations(const double* counts = nullptr) const;
  long order() const { return degree - 1; }
  bool tied() const { return tuples.tied(); }
  Integer orbit_size(std::uint64_t index) const {
    return tied() ? tuples.orbit_size(tuples.at(index)) : 1;
  }
  /// Where u_i = 0, y_i keeps its start value. If that is zero, the whole path lies in x_i = 0.
  bool stays_on_arrangement(const Tuple& tuple) const;

  Problem problem;
  /// One entry for each coordinate.
  ComplexData data;
  TiedGroups ties;
  long degree;
  Tuples tuples;
  /// The number of slots.
  int size;
  StartRoots roots;
  /// One entry for each slot.
  ComplexData u;
  /// Whether the data is.
  bool real = true;
  std::vector<int> zero_entries;
  /// The bits in all the entries, as coprime integers, and in unequal coefficients.
  long height = 0;
  /// Those in the longest of them.
  long longest = 0;
  /// The moduli of the u_i / a_i add up to less than 2^spread, and each 1 / a_i is below that.
  long spread = 0;
  /// For each slot, a power of 2 near |c_i|^(1/d), with its exponent. The x_i times these tend to
  /// be alike in size, as the terms c_i x_i^d are. Journals depend on them.
  std::vector<std::pair<double, long>> balance;
  const Routines& routines;

 private:
  void round_equations();

  bool real_equations_ = true;
  std::vector<Complex> rounded_;
  std::vector<FineComplex> fine_;
  std::vector<Complex> scales_;
  std::vector<FineComplex> fine_scales_;
};

/// The equations in ball arithmetic, for points with these counts.
class BallEquations {
 public:
  BallEquations(const System& system, Counts counts, long bits);

  const Counts& counts() const { return counts_; }
  /// u_i / a_i.
  const Ball& u(int i) const { return u_[i]; }
  /// a_i z.
  Ball scaled(int i, const Ball& z) const { return scales_.empty() ? z : scales_[i] * z; }
  /// What y_i = z adds to t, for all the coordinates of the slot.
  Ball weighed(int i, const Ball& z) const {
    return counts_[i] == 1 ? scaled(i, z) : counts_[i] * scaled(i, z);
  }
  /// t.
  Ball sum(const Balls& y) const;
  /// The a_i y_i / t.
  Balls point(const Balls& y, const Ball& t) const;
  Balls point(const Balls& y) const { return point(y, sum(y)); }

 private:
  Counts counts_;
  Balls u_;
  Balls scales_;
};

}  // namespace fermatml::points
