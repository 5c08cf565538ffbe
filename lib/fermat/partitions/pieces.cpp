#include "fermat/partitions/pieces.hpp"

#include <cmath>

#include "algebra/hilbert.hpp"
#include "base/error.hpp"
#include "fermat/ideals/likelihood.hpp"
#include "fermat/ideals/saturation.hpp"
#include "fermat/partitions/symmetric.hpp"

namespace fermatml {
namespace {

using kernel::Algorithm;
using Degrees = std::vector<Rational>;

std::string key_of(std::string key, const Grouping& roots) {
  for (const Group& group : roots) {
    key += " " + std::to_string(group.weight) + "^" + std::to_string(group.size);
  }
  return key;
}

Degrees case_on_hyperplane(const Grouping& roots, long characteristic) {
  const auto ideal = symmetric_hyperplane_ideal(roots, characteristic);
  return {0, hilbert_series(ideal, Algorithm::signature).points()};
}

Degrees by_saturation(const Partition& a, long d, long characteristic) {
  const auto basis = kernel::groebner_basis(
      symmetric_partition_ideal(roots_of(a, d), characteristic), Algorithm::signature);
  const Rational degree = HilbertSeries(kernel::leading_monomials(basis), basis.ring).points();
  if (degree * symmetries(a) != partition_degree(a, d)) {
    throw Failure("internal error: the basis for (" + to_string(a) + ") breaks Bezout's theorem");
  }
  return {degree, degree - points_off_last_variable(basis)};
}

/// False if z_i = z_j is proved to hold at no point of J_a over Q, for any i and j. A projective
/// scheme that is empty modulo one prime is empty over Q; two primes make a false alarm rare.
bool values_may_meet(const Partition& a, long d) {
  // The next below kLargestCharacteristic.
  constexpr long kSecondPrime = 2147483629;
  const auto meet = [&](int i, int j, long p) {
    const auto ideal = partition_equations(a, d, p).ideal;
    const auto difference = ideal.ring.variable(i) - ideal.ring.variable(j);
    return hilbert_series(ideal.plus(difference), Algorithm::signature).dimension() > 0;
  };
  for (int j = 0; j < static_cast<int>(a.size()); ++j) {
    for (int i = 0; i < j; ++i) {
      // By symmetry, one pair stands for all with the same parts.
      const bool first = (i == 0 || a[i - 1] != a[i]) && (j == i + 1 || a[j - 1] != a[j]);
      if (first && meet(i, j, kLargestCharacteristic) && meet(i, j, kSecondPrime)) return true;
    }
  }
  return false;
}

Degrees as_published(const Partition& a, long d, long characteristic) {
  // Saturating by forms that vanish at no point changes nothing.
  if (!values_may_meet(a, d)) return by_saturation(a, d, characteristic);
  // No prime is proved good for this saturation, so it runs over Q.
  const Likelihood equations = partition_equations(a, d, 0);
  const kernel::Ideal ideal = saturate_by_differences(equations.ideal);
  return {hilbert_series(ideal, Algorithm::standard).points() / symmetries(a),
          hilbert_series(ideal.plus(equations.hyperplane), Algorithm::standard).points() /
              symmetries(a)};
}

}  // namespace

Integer partition_degree(const Partition& a, long d) {
  Integer degree = d;
  for (long k = 2; k < static_cast<long>(a.size()); ++k) degree *= d - k;
  return degree;
}

std::vector<Piece> pieces_of(const Partition& a, long d, PartitionMethod method) {
  const Grouping roots = roots_of(a, d);
  if (method == PartitionMethod::saturation) {
    return {{key_of("saturation", roots), [=](long p) { return by_saturation(a, d, p); }}};
  }
  if (method == PartitionMethod::as_published) {
    return {{key_of("published", roots), [=](long p) { return as_published(a, d, p); }}};
  }
  std::vector<Piece> pieces;
  for (const Grouping& rest : cases_on_hyperplane(roots)) {
    pieces.push_back({key_of("case", rest), [=](long p) { return case_on_hyperplane(rest, p); }});
  }
  return pieces;
}

PartitionRow assemble_row(const Partition& a, long d, PartitionMethod method,
                          const std::vector<Degrees>& values) {
  Rational degree = 0;
  Rational on_hyperplane = 0;
  for (const Degrees& value : values) {
    degree += value.at(0);
    on_hyperplane += value.at(1);
  }
  const Integer order = symmetries(a);
  return {a, method == PartitionMethod::difference ? partition_degree(a, d) : exact(degree * order),
          exact(on_hyperplane * order)};
}

Cost row_cost(const Partition& a, long d, PartitionMethod method) {
  // The work grows as about the power 2.4 of the number of points that the basis describes.
  const auto basis = [](double factor, double points) { return factor * std::pow(points, 2.4); };
  const auto degree = static_cast<double>(d);
  double points = degree;
  for (std::size_t k = 2; k < a.size(); ++k) points *= degree - static_cast<double>(k);
  const double plain = points;
  // Equal parts divide the problem by alpha_a!.
  long run = 1;
  for (std::size_t k = 1; k < a.size(); ++k) {
    run = a[k] == a[k - 1] ? run + 1 : 1;
    points /= static_cast<double>(run);
  }
  // Making a ring, and writing out the equations.
  const double setup = 1e5 + 20 * std::pow(degree, std::min<double>(a.size(), 3));
  if (method == PartitionMethod::difference) return {setup + basis(1, points / 2)};
  if (method == PartitionMethod::saturation) return {setup + basis(20, points)};
  return {4 * setup + basis(20, plain)};
}

}  // namespace fermatml
