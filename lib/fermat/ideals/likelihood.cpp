#include "fermat/ideals/likelihood.hpp"

#include <algorithm>

#include "fermat/field.hpp"

namespace fermatml {
namespace {

using kernel::Ideal;
using kernel::Polynomial;
using kernel::Ring;

/// A ring whose first variables are the coordinates, each with the number of times that it counts.
class Space {
 public:
  Space(std::vector<long> weights, int variables, long d, long characteristic)
      : weights_(std::move(weights)),
        d_(static_cast<int>(d)),
        // Twice the degree at which a complete intersection of such equations ends.
        ring_(characteristic, std::vector<int>(variables, 1), 2 * size() * (d + 1)) {}
  Space(const Problem& problem, int copies, long characteristic)
      : Space(std::vector<long>(problem.coordinates(), 1), copies * problem.coordinates(),
              problem.d().get_si(), characteristic) {
    require_nonzero_coefficients(problem, characteristic);
    coefficients_ = problem.coefficients();
  }

  const Ring& ring() const { return ring_; }
  int size() const { return static_cast<int>(weights_.size()); }

  /// The ideal (F), and L.
  Likelihood hypersurface() const {
    Likelihood result{{ring_, {}}, ring_.constant(0)};
    Polynomial form = ring_.constant(0);
    for (int i = 0; i < size(); ++i) {
      result.hyperplane += weights_[i] * ring_.variable(i);
      form += weights_[i] * term(i);
    }
    result.ideal.add(std::move(form));
    return result;
  }

  /// The minor of the rows x and c x^d in columns i and j.
  Polynomial minor(int i, int j) const {
    return ring_.variable(i) * term(j) - ring_.variable(j) * term(i);
  }

  Polynomial minor(const std::vector<Polynomial>& u, int i, int j, int k) const {
    return u[i] * minor(j, k) + u[j] * minor(k, i) + u[k] * minor(i, j);
  }

 private:
  Polynomial term(int i) const {
    if (coefficients_.empty()) return ring_.variable(i, d_);
    return coefficients_[i] * ring_.variable(i, d_);
  }

  std::vector<long> weights_;
  int d_;
  Ring ring_;
  /// Empty if they are all 1.
  std::vector<Integer> coefficients_;
};

}  // namespace

Likelihood correspondence_equations(const Problem& problem, long characteristic) {
  const Space space(problem, 2, characteristic);
  std::vector<Polynomial> y;
  y.reserve(space.size());
  for (int i = 0; i < space.size(); ++i) y.push_back(space.ring().variable(space.size() + i));
  Likelihood result = space.hypersurface();
  for (int k = 0; k < space.size(); ++k) {
    for (int j = 0; j < k; ++j) {
      for (int i = 0; i < j; ++i) result.ideal.add(space.minor(y, i, j, k));
    }
  }
  return result;
}

Likelihood fiber_equations(const Problem& problem, const Data& u, long characteristic) {
  const Space space(problem, 1, characteristic);
  std::vector<Polynomial> constants;
  int pivot = 0;
  for (const Rational& entry : reduce(u, characteristic)) {
    if (entry != 0) pivot = static_cast<int>(constants.size());
    constants.push_back(space.ring().constant(entry));
  }
  // The minors through a column with u_k nonzero span the others.
  Likelihood result = space.hypersurface();
  for (int j = 0; j < space.size(); ++j) {
    for (int i = 0; i < j; ++i) {
      if (i != pivot && j != pivot) result.ideal.add(space.minor(constants, i, j, pivot));
    }
  }
  return result;
}

// With |u| = L = 1 the fiber is F = 0 and x_i - tau c_i x_i^d = u_i. The Jacobian matrix is a
// diagonal with a border, and x_i times its i-th diagonal entry is l_i = d u_i - m x_i. So the
// determinant is a unit times the sum of w_i^2 times the product of the other l_j, for w_i = c_i
// x_i^d. Where tau is not zero, w_i = x_i - u_i serves too, and has a lower degree; and tau = 0
// only at x = u.
Polynomial fiber_jacobian(const Likelihood& equations, const Problem& problem, const Data& u) {
  const Ring& ring = equations.ideal.ring;
  const int d = static_cast<int>(problem.d().get_si());
  Polynomial at_data = ring.constant(0);
  for (int i = 0; i < ring.variables(); ++i) {
    at_data += problem.coefficient(i) *
               ring.constant(Rational(power(u[i].get_num(), d), power(u[i].get_den(), d)));
  }
  const Rational total = sum(u);
  Polynomial result = ring.constant(0);
  Polynomial product = ring.constant(1);
  for (int i = 0; i < ring.variables(); ++i) {
    const Polynomial x = total * ring.variable(i);
    const Polynomial data = u[i] * equations.hyperplane;
    const Polynomial w =
        at_data.is_zero() ? problem.coefficient(i) * ring.variable(i, d) : x - data;
    const Polynomial l = d * data - (d - 1) * x;
    result = result * l + w * (w * product);
    if (i + 1 < ring.variables()) product = product * l;
  }
  return result;
}

Ideal hyperplane_ideal(const Problem& problem, long characteristic) {
  const Space space(problem, 1, characteristic);
  const Likelihood hypersurface = space.hypersurface();
  Ideal ideal = hypersurface.ideal.plus(hypersurface.hyperplane);
  for (int j = 0; j < space.size(); ++j) {
    for (int i = 0; i < j; ++i) ideal.add(space.minor(j, i));
  }
  return ideal;
}

Likelihood partition_equations(const Partition& a, long d, long characteristic) {
  const Space space(a, static_cast<int>(a.size()), d, characteristic);
  Likelihood result = space.hypersurface();
  if (space.size() == 2) return result;
  // h[k] is h_k of the variables so far. Taking in z adds z h_(k-1) to h_k.
  std::vector<Polynomial> h(d - 1, space.ring().constant(0));
  h[0] = space.ring().constant(1);
  for (int v = 0; v < space.size() && v <= d; ++v) {
    const long degree = d - std::max(v, 2);
    for (long k = 1; k <= degree; ++k) h[k] += space.ring().variable(v) * h[k - 1];
    if (v >= 2) result.ideal.add(h[degree]);
  }
  return result;
}

}  // namespace fermatml
