#include "fermat/strategies/whole_ideal.hpp"

#include <array>
#include <cmath>
#include <string>

#include "algebra/hilbert.hpp"
#include "base/error.hpp"
#include "fermat/field.hpp"
#include "fermat/ideals/likelihood.hpp"
#include "fermat/ideals/reach.hpp"
#include "fermat/ideals/saturation.hpp"

namespace fermatml {
namespace {

using kernel::Algorithm;
using kernel::Ideal;

Integer points_of(const Ideal& ideal, Algorithm algorithm) {
  return exact(hilbert_series(ideal, algorithm).points());
}

Integer points_on_hyperplane(const Problem& problem, long characteristic) {
  return points_of(hyperplane_ideal(problem, characteristic), Algorithm::standard);
}

std::vector<Integer> multidegree_of(const Problem& problem, const Ideal& ideal) {
  std::vector<Bidegree> degrees(problem.coordinates(), {1, 0});
  degrees.resize(2 * problem.coordinates(), {0, 1});
  const HilbertSeries series(
      kernel::leading_monomials(kernel::groebner_basis(ideal, Algorithm::standard)), degrees);
  if (series.dimension() != problem.n() + 2) {
    throw Failure("internal error: the correspondence does not have dimension n");
  }
  std::vector<Integer> coefficients;
  for (long k = problem.n(); k >= 1; --k) {
    coefficients.push_back(series.multidegree(k, problem.n() - k));
  }
  return coefficients;
}

}  // namespace

Cost whole_ideal_cost(const Problem& problem, Strategy strategy) {
  if (!problem.d().fits_sint_p()) return kImpossible;
  const auto n = static_cast<double>(problem.n());
  const double d = problem.d().get_d();
  // d + d^2 + ... + d^n, the degree of I^u.
  const double solutions = d * (std::pow(d, n) - 1) / (d - 1);
  const auto law = [&](double factor, double exponent, double per_variable) {
    return Cost{factor * std::pow(solutions, exponent) * std::pow(per_variable, n)};
  };
  if (strategy == Strategy::multidegree) return law(3, 2.6, 3);
  if (strategy == Strategy::multidegree_difference) return law(1, 2, 1.6);
  if (strategy == Strategy::random_data) return law(10, 2.4, 1.4);
  return law(1, 2, 1.9);
}

std::vector<Integer> correspondence_multidegree(const Problem& problem, Strategy strategy,
                                                long characteristic) {
  const Likelihood equations = correspondence_equations(problem, characteristic);
  if (strategy == Strategy::multidegree) {
    return multidegree_of(problem, saturate(equations.ideal, equations.hyperplane));
  }
  // Off |y| = 0, I^y + (L) has equations in x alone, and its part on |y| = 0 has dimension below
  // n. So its multidegree is T_x^n times the degree of those equations.
  std::vector<Integer> coefficients = multidegree_of(problem, equations.ideal);
  coefficients[0] -= points_on_hyperplane(problem, characteristic);
  return coefficients;
}

Integer generic_fiber_degree(const Problem& problem, Strategy strategy, long characteristic,
                             const Context& context) {
  const Data u = generic_data(problem, characteristic, context.seed);
  const Likelihood fiber = fiber_equations(problem, u, characteristic);
  if (strategy == Strategy::random_data) {
    return exact(points_off_last_variable(basis_with_hyperplane_last(fiber)));
  }

  std::array<Integer, 2> degrees;
  context.executor->run(
      2, processes_for(whole_ideal_cost(problem, strategy), context),
      [&](std::size_t i) {
        return (i == 0 ? points_of(fiber.ideal, Algorithm::signature)
                       : points_on_hyperplane(problem, characteristic))
            .get_str();
      },
      [&](std::size_t i, const std::string& degree) { degrees.at(i) = Integer(degree); });
  return degrees[0] - degrees[1];
}

}  // namespace fermatml
