#include "fermat/counting/diagonal.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <string>
#include <utility>

#include "fermat/counting/counting.hpp"
#include "fermat/counting/diagonal/pruning.hpp"
#include "fermat/counting/diagonal/signs.hpp"
#include "fermat/counting/diagonal/weights.hpp"
#include "fermat/counting/planning/agenda.hpp"

namespace fermatml::counting {
namespace {

/// The count of a class, which `copies` classes have.
struct ClassCount {
  long size;
  long copies;
  Cost cost;
  std::function<Integer(const Context&)> count;
};

ClassCount equal_coefficients(long size, long copies, const Integer& d, const Context& context) {
  if (size == 2)
    return {size, copies, {}, [&d](const Context&) { return d % 2 == 1 ? d : Integer(1); }};
  const Agenda agenda = make_agenda(size - 1, size - 1, {d}, context);
  return {size, copies, agenda.families.empty() ? Cost() : agenda.families[0].cost,
          [size, &d](const Context& inner) -> Integer {
            return power(d, size) - (d - 1) * (ml_degree({size - 1, d}, inner) + 1);
          }};
}

/// They refer to d.
std::vector<ClassCount> class_counts(const std::vector<Integer>& coefficients, const Integer& d,
                                     const Context& context) {
  const Integer m = d - 1;
  std::vector<ClassCount> factors;
  std::map<std::pair<long, long>, long> by_signs;
  for (RadicalClass& radicals : active_classes(coefficients, m)) {
    const long size = size_of(radicals);
    if (radicals.size() == 1 ||
        (radicals.size() == 2 && radicals[0].factor == -radicals[1].factor)) {
      const long first = std::ssize(radicals[0].indices);
      ++by_signs[{std::max(first, size - first), std::min(first, size - first)}];
    } else {
      const WeightedSums sums(std::move(radicals), m.get_si());
      factors.push_back(
          {size, 1, sums.cost(), [sums](const Context& inner) { return sums.count(inner); }});
    }
  }
  for (const auto& [signs, copies] : by_signs) {
    if (signs.second == 0) {
      factors.push_back(equal_coefficients(signs.first, copies, d, context));
    } else {
      const SignedSums sums(signs.first, signs.second, m);
      factors.push_back({signs.first + signs.second, copies, sums.cost(),
                         [sums](const Context& inner) { return sums.count(inner); }});
    }
  }
  return factors;
}

/// They run one after another, and keep only their counts.
Cost total_cost(const std::vector<ClassCount>& factors) {
  Cost total;
  for (const ClassCount& factor : factors) {
    total = {total.operations + factor.cost.operations,
             std::max(total.bytes(), factor.cost.bytes())};
  }
  return total;
}

double digits_of(const Problem& problem) {
  return static_cast<double>(problem.n()) * log2_of(problem.d()) * std::log10(2);
}

}  // namespace

Integer diagonal_tuples(const Problem& problem, const std::vector<Integer>& coefficients,
                        const Context& context) {
  const Budget budget(context);
  if (const auto obstacle = length_obstacle(digits_of(problem), 0, budget)) {
    refuse("counting for n = " + std::to_string(problem.n()) + " and this d", *obstacle,
           "A smaller n or d is in reach");
  }
  const std::vector<ClassCount> factors = class_counts(coefficients, problem.d(), context);
  if (const auto obstacle = budget.obstacle(total_cost(factors), 0)) {
    const auto hardest = std::max_element(factors.begin(), factors.end(),
                                          [](const ClassCount& a, const ClassCount& b) {
                                            return a.cost.operations < b.cost.operations;
                                          });
    refuse("counting for " + problem.describe(), *obstacle,
           "The cost lies in " + std::to_string(hardest->size) +
               " coefficients whose ratios are (d - 1)-th powers; fewer of those are in reach");
  }
  Integer tuples = 1;
  for (const ClassCount& factor : factors) tuples *= power(factor.count(context), factor.copies);
  return tuples;
}

Cost diagonal_cost(const Problem& problem) {
  const Context context;
  if (length_obstacle(digits_of(problem), 0, Budget(context))) return kImpossible;
  // d^N, the product of the factors, the division by m and the conversion to decimal.
  const double bits = digits_of(problem) / std::log10(2);
  return total_cost(class_counts(problem.coefficients(), problem.d(), context)) +
         Cost{4 * integer_product_operations(bits, bits)};
}

std::vector<long> active_coordinates(const Problem& problem) {
  std::vector<long> active;
  for (const RadicalClass& radicals : active_classes(problem.coefficients(), problem.m())) {
    if (radicals.size() == 1 && prime_factors(problem.m(), size_of(radicals)).empty()) continue;
    for (const Radical& radical : radicals) {
      active.insert(active.end(), radical.indices.begin(), radical.indices.end());
    }
  }
  std::sort(active.begin(), active.end());
  return active;
}

}  // namespace fermatml::counting
