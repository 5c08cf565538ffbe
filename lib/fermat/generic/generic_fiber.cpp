#include "fermat/generic/generic_fiber.hpp"

#include <algorithm>
#include <optional>
#include <random>
#include <set>
#include <string>

#include "algebra/hilbert.hpp"
#include "base/error.hpp"
#include "fermat/counting/counting.hpp"
#include "fermat/counting/fiber.hpp"
#include "fermat/field.hpp"
#include "fermat/generic/eliminant.hpp"
#include "fermat/ideals/likelihood.hpp"
#include "fermat/strategies/ideal_limits.hpp"
#include "fermat/strategies/whole_ideal.hpp"
#include "numbers/modular/primes.hpp"

namespace fermatml {
namespace {

enum class Distinctness { proved, refuted, past_reach };

/// Decides whether the points of a fiber are distinct, for data with no zero entry, sum or partial
/// sum. The eliminant is quick but can only prove it. The Jacobian decides it in a prime field.
class DistinctnessTest {
 public:
  /// Neither method is tried if it passes the budget, where there is one.
  DistinctnessTest(const Problem& problem, long p, std::optional<Budget> budget,
                   const Context& context)
      : problem_(problem), p_(p), budget_(budget), context_(context) {}

  /// Why the answer is `past_reach`.
  Obstacle obstacle() const {
    return obstacle_to(jacobian_cost()).value_or(Obstacle{"no prime is proved good for it", false});
  }

  Distinctness of(const Data& u) const {
    if (by_eliminant(u)) return Distinctness::proved;
    if (obstacle_to(jacobian_cost())) return Distinctness::past_reach;
    if (p_ != 0) return by_jacobian(u, p_) ? Distinctness::proved : Distinctness::refuted;

    // Modulo a good prime above |u| the fiber has the same degree as over Q, and simple points lift
    // by Hensel's lemma. A prime can also merge points, so a second one is asked before the data is
    // given up.
    int asked = 0;
    for (long p = kLargestCharacteristic; asked < 2 && p > kLargestCharacteristic - 10000; p -= 2) {
      if (!modular::is_prime(p) || !proved_good(problem_, p)) continue;
      if (by_jacobian(u, p)) return Distinctness::proved;
      ++asked;
    }
    return asked == 0 ? Distinctness::past_reach : Distinctness::refuted;
  }

 private:
  std::optional<Obstacle> obstacle_to(const Cost& cost) const {
    return budget_ ? budget_->obstacle(cost) : std::nullopt;
  }

  /// Measured against strategy 3. A plane fiber has only two equations, and is far quicker.
  Cost jacobian_cost() const {
    return {(problem_.n() == 2 ? 0.05 : 3) *
            whole_ideal_cost(problem_, Strategy::random_data).operations};
  }

  bool by_eliminant(const Data& u) const {
    // Products modulo a prime below 2^28 add up within a word.
    constexpr long kPrimeForQ = 268435399;
    const long p = p_ == 0 ? kPrimeForQ : p_;
    return std::set(u.begin(), u.end()).size() == u.size() && eliminant_fits(problem_, p) &&
           !obstacle_to(eliminant_cost(problem_)) &&
           eliminant_cost(problem_).seconds() <= jacobian_cost().seconds() + 1e-3 &&
           proved_good(problem_, p_) &&
           eliminant_is_squarefree(problem_, u, counting::ml_degree(problem_, context_).get_si(),
                                   p);
  }

  /// The Jacobian vanishes at the points on L = 0, so with I^u it has more than those exactly if it
  /// vanishes at a point of the fiber too.
  bool by_jacobian(const Data& u, long p) const {
    const Likelihood equations = fiber_equations(problem_, u, p);
    const kernel::Ideal singular = equations.ideal.plus(fiber_jacobian(equations, problem_, u));
    return hilbert_series(singular, kernel::Algorithm::signature).points() ==
           hilbert_series(hyperplane_ideal(problem_, p), kernel::Algorithm::standard).points();
  }

  const Problem& problem_;
  long p_;
  std::optional<Budget> budget_;
  const Context& context_;
};

/// Draws like generic_data at first. A small field has few such vectors, so later draws take any
/// nonzero entries, and are dropped if they lose points.
std::optional<Data> draw_again(const Problem& problem, long p, int draw, std::uint64_t seed,
                               const Context& context) {
  constexpr int kPlainDraws = 10;
  if (p == 0 || draw <= kPlainDraws) return generic_data(problem, p, seed);
  Data u = random_data(problem.coordinates(), seed, p - 1);
  if (sum(u).get_num() % p == 0 || counting::has_zero_partial_sum(problem, u, p, context)) {
    return std::nullopt;
  }
  return u;
}

Data unproved(Data u, const std::string& reason, const Context& context) {
  context.channel->note("the points of this fiber are not proved distinct, since " + reason);
  return u;
}

}  // namespace

Data generic_fiber_data(const Problem& problem, long characteristic, bool saturated,
                        const Context& context) {
  const long p = characteristic;
  if (saturated) require_lucky(problem, p, context);
  const Data first = generic_data(problem, p, context.seed);
  if (p != 0 && problem.d() * problem.m() % p == 0) {
    return unproved(first, "the characteristic divides d(d - 1)", context);
  }
  // An ideal that is not saturated takes no time itself, so its proof may take only a second.
  const DistinctnessTest test(
      problem, p, saturated ? std::nullopt : std::optional(Budget(context, 1)), context);

  constexpr int kMostDraws = 1000;
  constexpr std::size_t kMostTests = 40;
  std::mt19937_64 seeds(context.seed);
  std::set<Data> tested;
  for (int draw = 0; draw < kMostDraws && tested.size() < kMostTests; ++draw) {
    const std::optional<Data> u =
        draw == 0 ? first : draw_again(problem, p, draw, seeds(), context);
    if (!u) continue;
    Data sorted = *u;
    std::sort(sorted.begin(), sorted.end());
    if (!tested.insert(sorted).second) continue;
    const Distinctness distinctness = test.of(*u);
    if (distinctness == Distinctness::proved) return *u;
    if (distinctness == Distinctness::past_reach) {
      return unproved(*u, refusal("their proof", test.obstacle(), ""), context);
    }
  }
  if (p == 0) throw Failure("no data was found whose critical points are proved distinct");
  throw BadInput("characteristic " + std::to_string(p) + " is too small for a generic fiber for " +
                 problem.describe() +
                 ": no draw of data gave distinct critical points. Use a larger prime, or 0");
}

}  // namespace fermatml
