#include "fermat/strategies/closed_form.hpp"

#include <array>
#include <string>

#include "base/budget.hpp"
#include "base/error.hpp"
#include "fermat/field.hpp"

namespace fermatml {

void require_closed_form(const Problem& problem, const Context& context) {
  if (!has_closed_form(problem)) {
    throw BadInput("strategy 7 (closed-form) needs n = 2 or d = 2, not " + problem.describe() +
                   "; strategy 8 (counting) takes every n and d");
  }
  // For d = 2 the ML degree is 2^(n+1) - 2.
  constexpr Cap kBits{1e7, "bits in a closed form"};
  if (const auto obstacle = Budget(context).obstacle(problem.n(), kBits)) {
    refuse("the ML degree for " + problem.describe(), *obstacle,
           "Values of n up to 10^7 are in reach");
  }
}

Integer closed_form(const Problem& problem) {
  require_fermat(problem, "the closed form");
  const Integer& d = problem.d();
  if (d == 2) return power(2, problem.coordinates()) - 2;
  // By d modulo 6: 3 are lost for odd d, and 2 more for d = 1 modulo 3.
  constexpr std::array<int, 6> kLost{0, 5, 0, 3, 2, 3};
  return d * d + d - kLost.at(mpz_fdiv_ui(d.get_mpz_t(), 6));
}

}  // namespace fermatml
