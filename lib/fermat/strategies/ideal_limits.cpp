#include "fermat/strategies/ideal_limits.hpp"

#include <algorithm>
#include <cmath>

#include "fermat/ideals/reach.hpp"
#include "fermat/partitions/pieces.hpp"
#include "fermat/strategies/degree.hpp"
#include "fermat/strategies/whole_ideal.hpp"

namespace fermatml {
namespace {

/// Over all the terms of an ideal.
constexpr Cap kExponents{2e7, "exponents in an ideal", Cap::fixed};
constexpr Cap kIdealDegree{1e6, "for d in an ideal", Cap::fixed};

}  // namespace

void require_ideal_in_reach(const std::string& kind, const Problem& problem, long characteristic,
                            bool saturated, const Context& context) {
  const bool correspondence = kind == "correspondence";
  // Coefficients grow over Q, but the Fermat correspondence is lifted from a prime or two.
  const double rational_slowdown = correspondence && problem.is_fermat() ? 2 : 20;
  const auto estimate = [&](const Problem& other) {
    const auto size = static_cast<double>(other.coordinates());
    const double exponents = correspondence ? 2 * std::pow(size, 4) : 3 * std::pow(size, 3);
    if (exponents > kExponents.most || other.d() > kIdealDegree.most) return kImpossible;
    if (!saturated) return Cost();
    const Cost modular =
        whole_ideal_cost(other, correspondence ? Strategy::multidegree : Strategy::random_data);
    return Cost{(characteristic == 0 ? rational_slowdown : 1) * modular.operations};
  };
  require_in_reach("the " + kind + " ideal", problem, estimate, context);
}

void require_partition_ideal_in_reach(const Partition& a, const Integer& d, bool saturated,
                                      const Context& context) {
  const Budget budget(context);
  const auto require = [&](const Integer& size, const Cap& cap) {
    if (const auto obstacle = budget.obstacle(size.get_d(), cap)) {
      refuse("the partition ideal", *obstacle, "A smaller d or fewer parts are in reach");
    }
  };
  const auto parts = static_cast<long>(a.size());
  require(d, kIdealDegree);
  require(parts, {1000, "parts", Cap::fixed});
  // h_(d-k) in k + 1 variables has binomial(d, k) terms.
  require(binomial(d.get_si(), std::min(parts - 1, d.get_si() / 2)) * parts, kExponents);
  if (saturated) require(partition_degree(a, d.get_si()), {1e5, "points in a saturation"});
}

void require_lucky(const Problem& problem, long p, const Context& context) {
  if (proved_good(problem, p)) return;
  ml_degree(problem, Method{modular_strategy(problem), p}, context);
}

}  // namespace fermatml
