#include "models/groebner/degrees.hpp"

#include <sstream>
#include <string>
#include <utility>

#include "algebra/f4.hpp"
#include "algebra/hilbert.hpp"
#include "base/budget.hpp"
#include "models/groebner/lagrange.hpp"
#include "models/groebner/trials.hpp"

namespace fermatml::models {
namespace {

void require_in_reach(const Variety& variety, const Context& context) {
  const Budget budget(context);
  for (const auto& obstacle :
       {budget.obstacle(variety.coordinates, Cap{200, "variables"}),
        budget.obstacle(largest_degree(variety), Cap{kDegreeInReach, "for a degree"})}) {
    if (obstacle) {
      refuse("a Groebner basis for this model", *obstacle,
             "Models with at most 200 variables, and degrees up to 1000, are tried");
    }
  }
}

Solver chosen_solver(Solver asked, const Variety& variety) {
  if (asked == Solver::singular) return asked;
  const bool fits = largest_degree(variety) <= kDegreeInReach;
  if (fits && have_f4()) return Solver::msolve;
  if (asked == Solver::automatic) return Solver::singular;
  throw BadInput(fits ? "the solver msolve needs libmsolve, both when FermatML is built and now"
                      : "the solver msolve takes degrees up to 1000");
}

/// With multiplicity, which for general data is 1.
Integer count_solutions(const kernel::Ideal& system, Solver solver, const Context& context) {
  const auto length = [&](std::vector<kernel::Monomial> leading) {
    const HilbertSeries series(std::move(leading), system.ring);
    if (series.dimension() > 0) throw Unlucky();
    return series.multidegree(system.ring.variables(), 0);
  };
  return length(solver == Solver::msolve ? f4_leading_monomials(system, *context.executor)
                                         : kernel::leading_monomials(kernel::groebner_basis(
                                               system, kernel::Algorithm::standard)));
}

Integer cut_ml_degree(const Variety& variety, const std::vector<Terms>& constraints, long cuts,
                      Solver solver, Draw& draw, const Context& context) {
  Data u;
  for (int i = 0; i < variety.coordinates; ++i) u.emplace_back(draw.next());
  return count_solutions(likelihood_equations(variety, draw.prime(), constraints,
                                              hyperplanes(variety.coordinates, cuts, draw), u),
                         solver, context);
}

/// The shape and the degrees on which trials agree.
Findings by_trials(const Variety& variety, const Query& query, const Context& context) {
  const Solver solver = chosen_solver(query.solver, variety);
  kernel::initialise();
  const auto trial = [&](std::size_t index) {
    Draw draw(variety, context.seed, index);
    const auto [shape, constraints] = check(variety, draw);
    std::ostringstream outcome;
    outcome << shape.dimension << ' ' << shape.degree.get_str() << ' ' << shape.trimmed;
    if (query.pass_over && query.pass_over(shape)) return outcome.str();
    for (long cuts = 0; cuts <= (query.sectional ? shape.dimension : 0); ++cuts) {
      outcome << ' ' << cut_ml_degree(variety, constraints, cuts, solver, draw, context).get_str();
    }
    return outcome.str();
  };
  const Agreement agreed = agree(trial, context);
  Findings findings{.shape = {}, .solver = solver};
  std::istringstream outcome(agreed.outcome);
  std::string number;
  outcome >> findings.shape.dimension >> number >> findings.shape.trimmed;
  findings.shape.degree = number;
  while (outcome >> number) findings.degrees.emplace_back(number);
  for (std::size_t index = 0; index < agreed.trials; ++index) {
    findings.primes.push_back(Draw(variety, context.seed, index).prime());
  }
  return findings;
}

}  // namespace

Findings ml_degrees(const Variety& variety, const Query& query, const Context& context) {
  require_in_reach(variety, context);
  return by_trials(variety, query, context);
}

Findings checked_shape(const Variety& variety, const Context& context) {
  return ml_degrees(variety,
                    {.solver = Solver::singular, .pass_over = [](const Shape&) { return true; }},
                    context);
}

LikelihoodSystem system_for(const Variety& variety, Findings findings, const Data& u,
                            const Context& context) {
  const long codimension = variety.coordinates - 1 - findings.shape.dimension;
  Draw draw(variety, context.seed, findings.primes.size(), u);
  // Given data may be special for the equations as they are, so these are always combined. The
  // factors are large enough to be general, and small enough for a solver over Q.
  draw.keep_below(1000000);
  return {std::move(findings),
          likelihood_equations(variety, 0, combinations(variety, codimension, draw), {}, u),
          std::ssize(variety.equations) > codimension};
}

}  // namespace fermatml::models
