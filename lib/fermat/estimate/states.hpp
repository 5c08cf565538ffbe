#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "fermat/problem.hpp"
#include "input/data.hpp"

namespace fermatml::estimate {

/// States with equal coefficients and equal counts.
struct Cohort {
  /// |c_i|.
  Integer weight;
  Integer count;
  /// Whether c_i has the sign of F(u). The estimate moves probability away from such states.
  bool heavy;
  /// Their indices, in increasing order.
  std::vector<std::size_t> members;
};

/// All that exact arithmetic decides about a model and its counts.
struct States {
  States(const Problem& problem, const Data& counts);

  long degree;
  /// The counts are these integers over `denominator`.
  Integer denominator = 1;
  Integer total;
  /// By falling count, and then by falling weight.
  std::vector<Cohort> cohorts;
  /// F(u) = 0. Then nothing below is set.
  bool on_model = false;
  /// The bits of the longest count and of the longest coefficient, together.
  long height = 0;
  /// The bits that cancel in F(u), or 0 if doubles can spare them.
  long cancellation = 0;
  /// The light cohort with the largest |c_i| u_i^m, unless all light counts are zero.
  std::optional<std::size_t> lead;
  /// The light cohorts that can hold a large root at a maximum: those for which no other has at
  /// least their weight and their count. Else an exchange of the two terms |c_i| x_i^d would gain.
  std::vector<std::size_t> candidates;

 private:
  void gather_cohorts(const Problem& problem, const Data& counts);
  void find_candidates();
};

}  // namespace fermatml::estimate
