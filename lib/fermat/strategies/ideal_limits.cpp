#include "fermat/strategies/ideal_limits.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/error.hpp"
#include "fermat/ideals/reach.hpp"
#include "fermat/partitions/pieces.hpp"
#include "fermat/strategies/degree.hpp"
#include "fermat/strategies/whole_ideal.hpp"

namespace fermatml {
namespace {

/// The most exponents that an ideal may have, over all its terms.
constexpr double kMostExponents = 2e7;
constexpr long kLargestIdealDegree = 1000000;

}  // namespace

void require_ideal_in_reach(const std::string& kind, const Problem& problem, long characteristic,
                            bool saturated, const Context& context) {
  const bool correspondence = kind == "correspondence";
  // Coefficients grow over Q, but the Fermat correspondence is lifted from a prime or two.
  const double rational_slowdown = correspondence && problem.is_fermat() ? 2 : 20;
  const auto estimate = [&](const Problem& other) {
    const auto size = static_cast<double>(other.coordinates());
    const double exponents = correspondence ? 2 * std::pow(size, 4) : 3 * std::pow(size, 3);
    if (exponents > kMostExponents || other.d() > kLargestIdealDegree) {
      return std::numeric_limits<double>::infinity();
    }
    if (!saturated) return 0.0;
    return (characteristic == 0 ? rational_slowdown : 1) *
           whole_ideal_seconds(other,
                               correspondence ? Strategy::multidegree : Strategy::random_data);
  };
  require_in_reach("the " + kind + " ideal", problem, estimate, context);
}

void require_partition_ideal_in_reach(const Partition& a, const Integer& d, bool saturated,
                                      const Context& context) {
  const auto parts = static_cast<long>(a.size());
  // h_(d-k) in k + 1 variables has binomial(d, k) terms.
  if (d > kLargestIdealDegree || parts > 1000 ||
      binomial(d.get_si(), std::min(parts - 1, d.get_si() / 2)) * parts > kMostExponents ||
      (context.limits && saturated && partition_degree(a, d.get_si()) > 100000)) {
    throw LimitExceeded(
        "the partition ideal is out of reach: about 10^6 terms are in reach, and degree "
        "d (d-2)! / (d-s)! up to 10^5 for a saturation, a limit that --no-limits lifts");
  }
}

void require_lucky(const Problem& problem, long p, const Context& context) {
  if (proved_good(problem, p)) return;
  ml_degree(problem, Method{modular_strategy(problem), p}, context);
}

}  // namespace fermatml
