#include "fermat/counting/fiber.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <utility>

#include "base/error.hpp"
#include "fermat/counting/counting.hpp"
#include "fermat/counting/diagonal.hpp"
#include "fermat/counting/fiber/multiplicities.hpp"
#include "fermat/counting/fiber/supports.hpp"

namespace fermatml::counting {
namespace {

/// The ML degrees for first..last coordinates, where there may be as few as one.
std::vector<Integer> ml_degrees(long first, long last, const Integer& d, const Context& context) {
  std::vector<Integer> values;
  // With one coordinate F has no point. With two it has d, and (1 : -1) is one of them if d is odd.
  if (first <= 1) values.emplace_back(0);
  if (first <= 2 && last >= 2) values.emplace_back(d - d % 2);
  if (last < 3) return values;
  columns(std::max(first, 3L) - 1, last - 1, {d}, context,
          [&](std::size_t, std::vector<Integer> column) {
            std::move(column.begin(), column.end(), std::back_inserter(values));
          });
  return values;
}

/// For k = 0..last, the k-tuples of m-th roots of unity that sum to zero. They are the differences
/// of the numbers V, in which entries may be zero.
std::vector<Integer> vanishing_tuples(long last, const Problem& problem, Meter& meter,
                                      const Context& context) {
  const auto size = static_cast<double>(last);
  // The differences below take size^2 / 2 subtractions of long integers.
  meter.spend(visit_cost(size * size * (1 + size * log2_of(problem.d()) / 4096) / 8));
  std::vector<Integer> counts{1};
  Integer all = 1;
  for (const Integer& degree : ml_degrees(1, last, problem.d(), context)) {
    counts.emplace_back((all *= problem.d()) - (degree + 1) * problem.m());
  }
  for (long order = 1; order <= last; ++order) {
    for (long k = last; k >= order; --k) counts[k] -= counts[k - 1];
  }
  return counts;
}

std::vector<long> first_support(const std::vector<Multiset>& supports, const EntryGroups& groups) {
  std::vector<long> first;
  for (const Multiset& support : supports) {
    std::vector<long> indices;
    for (const auto& [group, count] : support) {
      indices.insert(indices.end(), groups[group].indices.begin(),
                     groups[group].indices.begin() + count);
    }
    std::sort(indices.begin(), indices.end(), std::greater());
    if (first.empty() || indices < first) first = std::move(indices);
  }
  std::reverse(first.begin(), first.end());
  return first;
}

/// Takes the excess multiplicity of the points on L = 0 from the degrees.
void remove_absorbed(FiberDegrees& degrees, std::vector<Multiset> supports,
                     const EntryGroups& groups, long zeros, const Problem& problem,
                     const Context& context) {
  Meter meter = fiber_meter(problem, context);
  // With the longest first, work that is out of reach shows itself early.
  std::sort(supports.begin(), supports.end(),
            [](const Multiset& a, const Multiset& b) { return size_of(a) > size_of(b); });
  const long longest = size_of(supports[0]);
  Multiplicities multiplicities(problem, groups, vanishing_tuples(longest, problem, meter, context),
                                meter);
  multiplicities.foresee(supports);
  for (std::size_t i = 0; i < supports.size(); ++i) {
    Integer absorbed = multiplicities.excess(supports[i]);
    long zeros_used = 0;
    for (const auto& [group, count] : supports[i]) {
      absorbed *= binomial(groups[group].indices.size(), count);
      if (groups[group].value == 0) zeros_used = count;
    }
    degrees.fiber -= absorbed;
    // In the alternating sum over the zero entries, every other support cancels.
    if (zeros_used == zeros) degrees.critical -= absorbed;
    context.channel->progress(i + 1, supports.size(), "supports");
  }
  if (degrees.critical < 0 || degrees.critical > degrees.fiber) {
    throw Failure("internal error: the degrees of the fiber are not consistent");
  }
}

/// No support sums to zero, so at most one zero entry is at an active coordinate. Dropping one of
/// the others leaves V as it is, and so the alternating sum over them has a closed form.
FiberDegrees diagonal_degrees(const Problem& problem, const Data& u, const Context& context) {
  if (has_zero_partial_sum(problem, u, 0, context)) {
    throw BadInput("for unequal coefficients, the series need data with no zero partial sum");
  }
  const Integer& d = problem.d();
  const long size = problem.coordinates();
  FiberDegrees degrees;
  degrees.fiber = degrees.critical = ml_degree(problem, context);
  degrees.whole = (power(d, size) - d) / problem.m();
  degrees.on_hyperplane = degrees.whole - degrees.fiber;

  const long zeros = std::count(u.begin(), u.end(), 0);
  if (zeros == 0) return degrees;
  const std::vector<long> active = active_coordinates(problem);
  const auto zero = std::find_if(active.begin(), active.end(), [&](long i) { return u[i] == 0; });
  if (zeros > 1 || zero == active.end()) {
    degrees.critical = power(problem.m(), zeros - 1) * power(d, size - zeros);
    return degrees;
  }
  std::vector<Integer> others = problem.coefficients();
  others.erase(others.begin() + *zero);
  degrees.critical -=
      (power(d, size - 1) - diagonal_tuples(problem, others, context)) / problem.m() - 1;
  return degrees;
}

}  // namespace

FiberDegrees fiber_degrees(const Problem& problem, const Data& u, const Context& context) {
  if (!problem.is_fermat()) return diagonal_degrees(problem, u, context);
  const auto zeros = std::count(u.begin(), u.end(), 0);
  const auto all_are = [&](int sign) {
    return std::all_of(u.begin(), u.end(), [&](const Rational& x) { return sgn(x) == sign; });
  };
  const EntryGroups groups = all_are(1) || all_are(-1) ? EntryGroups() : entry_groups(u, context);
  std::vector<Multiset> supports = zero_sum_supports(problem, groups, context);
  FiberDegrees degrees;
  degrees.zero_sum = first_support(supports, groups);

  const long size = problem.coordinates();
  const std::vector<Integer> general = ml_degrees(size - zeros, size, problem.d(), context);
  degrees.whole = (power(problem.d(), size) - problem.d()) / problem.m();
  degrees.fiber = general.back();
  degrees.on_hyperplane = degrees.whole - degrees.fiber;
  // Where u_i = 0, the points with x_i = 0 are the fiber of the problem without that coordinate.
  for (long dropped = 0; dropped <= zeros; ++dropped) {
    degrees.critical +=
        (dropped % 2 == 0 ? 1 : -1) * binomial(zeros, dropped) * general[zeros - dropped];
  }
  if (!supports.empty())
    remove_absorbed(degrees, std::move(supports), groups, zeros, problem, context);
  return degrees;
}

bool has_zero_partial_sum(const Problem& problem, const Data& u, long p, const Context& context) {
  if (problem.is_fermat())
    return any_support_vanishes(problem, entry_groups(u, context), p, context);
  Data active;
  for (const long i : active_coordinates(problem)) active.push_back(u[i]);
  const auto same_sign = [&](const Rational& x) { return sgn(x) * sgn(active[0]) > 0; };
  if (active.empty() || (p == 0 && std::all_of(active.begin(), active.end(), same_sign)))
    return false;
  return any_support_vanishes(problem, entry_groups(active, context), p, context);
}

}  // namespace fermatml::counting
