#include "fermat/ideals/fiber.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "algebra/hilbert.hpp"
#include "fermat/field.hpp"
#include "fermat/ideals/likelihood.hpp"
#include "fermat/ideals/saturation.hpp"

namespace fermatml {
namespace {

Extent extent_of(const HilbertSeries& series) {
  return {std::max(series.dimension() - 1, -1L), exact(series.degree())};
}

/// The first set of entries that sums to zero and can carry a vanishing sum of m-th roots
/// of unity: its size is a sum of divisors of m above 1 (Lam and Leung, J. Algebra 224, 2000).
/// For unequal coefficients its size does not tell, so a set is given only if there is no other.
std::vector<long> zero_partial_sum(const Problem& problem, const Data& u, long p) {
  const auto size = static_cast<int>(u.size());
  std::vector<bool> possible(size + 1);
  possible[0] = true;
  for (int k = 2; k <= size; ++k) {
    for (int q = 2; q <= k; ++q)
      possible[k] = possible[k] || (problem.m() % q == 0 && possible[k - q]);
    possible[k] = possible[k] || !problem.is_fermat();
  }
  std::vector<long> found;
  // The basis behind this report has more than 2^n terms, so the search is cheap beside it.
  for (std::uint64_t subset = 1; subset >> size == 0; ++subset) {
    if (!possible[std::popcount(subset)]) continue;
    Rational total = 0;
    std::vector<long> indices;
    for (int i = 0; i < size; ++i) {
      if ((subset >> i & 1) == 0) continue;
      total += u[i];
      indices.push_back(i);
    }
    if (!vanishes(total, p)) continue;
    if (problem.is_fermat()) return indices;
    if (!found.empty()) return {};
    found = indices;
  }
  return found;
}

}  // namespace

FiberReport examine_fiber(const Problem& problem, const Data& u, long characteristic) {
  // With L as the last variable of a reverse lexicographic order, one basis gives those of
  // I + (L) and of I : L^infinity too.
  const Likelihood equations = fiber_equations(problem, u, characteristic);
  const kernel::Ideal basis = basis_with_hyperplane_last(equations);
  const int last = basis.ring.variables() - 1;
  kernel::Ideal fiber{basis.ring, {}};
  for (const kernel::Polynomial& f : basis.generators) fiber.add(f.without_factor(last));
  const auto extent = [](const kernel::Ideal& ideal) {
    return extent_of({kernel::leading_monomials(ideal), ideal.ring});
  };

  FiberReport report{
      extent(basis), extent(basis.plus(basis.ring.variable(last))), extent(fiber), {}, {}};
  const Data reduced = reduce(u, characteristic);
  report.critical = report.fiber;
  if (std::find(reduced.begin(), reduced.end(), 0) != reduced.end()) {
    report.critical =
        extent_of(hilbert_series(remove_zero_coordinates(fiber, u, displaced_variable(equations)),
                                 kernel::Algorithm::standard));
  }
  give_reasons(report, reduced, characteristic, zero_partial_sum(problem, reduced, characteristic));
  return report;
}

}  // namespace fermatml
