#include "fermat/partitions/symmetric.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

namespace fermatml {
namespace {

using kernel::Ideal;
using kernel::Polynomial;
using kernel::Ring;

/// A monic polynomial in t, from its leading coefficient down.
using Monic = std::vector<Polynomial>;

long count_roots(const Grouping& roots) {
  long count = 0;
  for (const Group& group : roots) count += group.size;
  return count;
}

/// Coefficient j of a b, from the coefficients that they have so far.
Polynomial product_coefficient(const Monic& a, const Monic& b, std::size_t j) {
  Polynomial sum = a[0].ring().constant(0);
  for (std::size_t i = j < b.size() ? 0 : j - b.size() + 1; i <= j && i < a.size(); ++i) {
    sum += a[i] * b[j - i];
  }
  return sum;
}

Monic multiply(const Monic& a, const Monic& b) {
  Monic product;
  for (std::size_t j = 0; j + 1 < a.size() + b.size(); ++j) {
    product.push_back(product_coefficient(a, b, j));
  }
  return product;
}

/// The groups' polynomials, in a ring whose last variable is L, the weighted sum of their roots.
std::vector<Monic> generic_polynomials(const Grouping& groups, long characteristic,
                                       long largest_degree) {
  // Variables of high weight come first. One sum of roots gives way to L.
  std::vector<std::pair<int, std::size_t>> slots;
  for (std::size_t g = 0; g < groups.size(); ++g) {
    for (int j = 1; j <= groups[g].size; ++j) slots.emplace_back(j, g);
  }
  std::sort(slots.rbegin(), slots.rend());
  std::vector<int> weights(slots.size());
  std::transform(slots.begin(), slots.end(), weights.begin(), [](auto slot) { return slot.first; });
  const Ring ring(characteristic, weights, largest_degree);

  std::vector<Monic> polynomials;
  for (const Group& group : groups) polynomials.emplace_back(group.size + 1, ring.constant(1));
  for (int v = 0; v < ring.variables(); ++v) {
    polynomials[slots[v].second][slots[v].first] = ring.variable(v);
  }
  Polynomial rest = polynomials[0][1];
  for (std::size_t g = 1; g < groups.size(); ++g) rest += groups[g].weight * polynomials[g][1];
  polynomials[0][1] = Rational(-1) / groups[0].weight * rest;
  return polynomials;
}

struct SparseProduct {
  /// Says that the product has no terms but its leading one and its lowest few.
  Ideal ideal;
  Monic product;
};

SparseProduct sparse_product(Grouping roots, long lowest, long characteristic) {
  const long degree = count_roots(roots);
  const long vanishing = degree - lowest;

  // The first equations solve for one group's polynomial, so the largest needs no variables. All
  // the roots then sum to zero, and L is unchanged if that group's weight is taken from all.
  std::stable_sort(roots.begin(), roots.end(), [](Group a, Group b) { return a.size > b.size; });
  const auto fits = [&](Group group) { return group.size <= vanishing; };
  Group solved{0, 0};
  if (const auto found = std::find_if(roots.begin(), roots.end(), fits); found != roots.end()) {
    solved = *found;
    roots.erase(found);
  }
  for (Group& group : roots) group.weight -= solved.weight;

  // The equations are a complete intersection, whose regularity is below their degrees' sum.
  const auto polynomials =
      generic_polynomials(roots, characteristic, (count_roots(roots) + 2) * (degree + 1));
  const Ring& ring = polynomials[0][0].ring();
  const Monic others =
      std::accumulate(polynomials.begin(), polynomials.end(), Monic{ring.constant(1)}, multiply);
  Monic cofactor{ring.constant(1)};
  SparseProduct result{{ring, {}}, Monic(solved.size + 1, ring.constant(0))};
  result.product[0] = ring.constant(1);
  for (long j = 1; j <= degree; ++j) {
    Polynomial coefficient = product_coefficient(others, cofactor, j);
    if (j <= solved.size) {
      cofactor.push_back(-1 * coefficient);
      continue;
    }
    if (j <= vanishing) result.ideal.add(coefficient);
    result.product.push_back(std::move(coefficient));
  }
  return result;
}

/// Weights from 1 up, with coprime differences, or their mirror image if that sorts first. The
/// m-th roots of unity sum to zero when m >= 2, so such a change keeps the equation L = 0.
Grouping affine_normal_form(Grouping roots) {
  std::sort(roots.begin(), roots.end());
  const long lowest = roots.front().weight;
  long step = 0;
  for (const Group& group : roots) step = std::gcd(step, group.weight - lowest);
  for (Group& group : roots) group.weight = 1 + (group.weight - lowest) / std::max(step, 1L);
  Grouping mirror(roots.rbegin(), roots.rend());
  for (Group& group : mirror) group.weight = roots.back().weight + 1 - group.weight;
  return std::min(roots, mirror);
}

}  // namespace

Grouping roots_of(const Partition& a, long d) {
  Grouping roots = groups_of(a);
  if (const long unused = d - static_cast<long>(a.size()); unused > 0) roots.push_back({0, unused});
  return roots;
}

Ideal symmetric_partition_ideal(const Grouping& roots, long characteristic) {
  auto [ideal, trinomial] = sparse_product(roots, 2, characteristic);
  long coordinates = 0;
  for (const Group& group : roots) coordinates += group.weight * group.size;
  const Polynomial hyperplane = ideal.ring.variable(ideal.ring.variables() - 1);
  ideal.add(trinomial[trinomial.size() - 2] * hyperplane + coordinates * trinomial.back());
  return ideal;
}

std::vector<Grouping> cases_on_hyperplane(const Grouping& roots) {
  std::vector<Grouping> cases;
  for (std::size_t g = 0; g < roots.size(); ++g) {
    Grouping rest = roots;
    --rest[g].size;
    std::erase_if(rest, [](Group group) { return group.size == 0; });
    // For m = 1 the one root has a nonzero weight, and all such weights are alike too.
    cases.push_back(affine_normal_form(rest));
  }
  return cases;
}

Ideal symmetric_hyperplane_ideal(const Grouping& roots, long characteristic) {
  const Ideal ideal = sparse_product(roots, 1, characteristic).ideal;
  return ideal.plus(ideal.ring.variable(ideal.ring.variables() - 1));
}

}  // namespace fermatml
