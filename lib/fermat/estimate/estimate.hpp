#pragma once

#include <array>
#include <vector>

#include "fermat/problem.hpp"
#include "input/data.hpp"

// The maximum likelihood estimate on a diagonal hypersurface. docs/estimates.md describes the
// method. This header is all that other folders need.
namespace fermatml::estimate {

/// Each number has a relative error below a tenth of 10^-digits.
struct Fit {
  /// A point of the model, with coordinates >= 0 that sum to 1, where the likelihood is largest.
  std::vector<Dyadic> estimate;
  /// The sum of u_i log x_i.
  Dyadic log_likelihood;
  Dyadic deviance;
  /// Asymptotic, from the chi-squared distribution with one degree of freedom. It is 0 for a
  /// deviance above kLargestTestedDeviance.
  Dyadic p_value;
  /// The points that tie for the maximum, or 1 if they all agree in the digits asked for.
  long maxima = 1;
  /// The same, also if they are known to differ only beyond those digits.
  long exact_maxima = 1;
  /// False if no precision that was tried separates the likelihoods of different points.
  bool proved = true;
};

/// The p-value is then below 10^-1000.
inline constexpr double kLargestTestedDeviance = 4700;

/// Throws BadInput if the model has no point in the simplex, and LimitExceeded past the limits.
void check_model(const Problem& problem, const Integer& digits);

/// Throws BadInput unless the counts are >= 0 and not all zero, and LimitExceeded for huge ones.
void check_counts(const Data& counts);

/// For arguments that have passed those checks. Any thread may call it.
Fit fit(const Problem& problem, const Data& counts, long digits);

/// For n = 2, points along the model from one edge of the simplex to another. Only for pictures.
std::vector<std::array<double, 3>> outline(const Problem& problem);

}  // namespace fermatml::estimate
