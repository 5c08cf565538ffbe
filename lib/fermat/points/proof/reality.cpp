#include "fermat/points/proof/reality.hpp"

#include <flint/fmpz_poly.h>
#ifdef FERMATML_ARB_IN_FLINT
#include <flint/arb_fmpz_poly.h>
#else
#include <arb_fmpz_poly.h>
#endif

#include <algorithm>

namespace fermatml::points {
namespace {

/// FLINT's polynomial over Z as a C++ value.
struct IntegerPolynomial {
  explicit IntegerPolynomial(const std::vector<Integer>& coefficients = {}) {
    fmpz_poly_init(value);
    fmpz entry = 0;
    for (long k = 0; k < std::ssize(coefficients); ++k) {
      fmpz_set_mpz(&entry, coefficients[k].get_mpz_t());
      fmpz_poly_set_coeff_fmpz(value, k, &entry);
    }
    fmpz_clear(&entry);
  }
  IntegerPolynomial(const IntegerPolynomial&) = delete;
  IntegerPolynomial& operator=(const IntegerPolynomial&) = delete;
  ~IntegerPolynomial() { fmpz_poly_clear(value); }

  fmpz_poly_t value;
};

/// A critical point has u = x - t^m G, where G_i is x_i^d times its coefficient. If x is real, the
/// imaginary part b of u is a multiple of G, and then x = a + c b. So G(a + c b) is proportional to
/// b.
std::vector<Integer> line_of_real_points(const System& system) {
  Integer denominator = 1;
  for (const auto& [a, b] : system.u) {
    // That coordinate would be zero.
    if (b == 0) return {};
    denominator = lcm(lcm(denominator, a.get_den()), b.get_den());
  }
  const auto term = [&](IntegerPolynomial& to, int i, int j) {
    const auto whole = [&](const Rational& q) { return Integer(q * denominator); };
    const IntegerPolynomial x({whole(system.u[i].re), whole(system.u[i].im)});
    fmpz_poly_pow(to.value, x.value, system.degree);
    fmpz_poly_mul(to.value, to.value,
                  IntegerPolynomial({whole(system.u[j].im * system.roots.coefficient(i))}).value);
  };
  IntegerPolynomial common;
  IntegerPolynomial left;
  IntegerPolynomial right;
  for (int i = 1; i < system.size; ++i) {
    term(left, i, 0);
    term(right, 0, i);
    fmpz_poly_sub(left.value, left.value, right.value);
    fmpz_poly_gcd(common.value, common.value, left.value);
  }
  fmpz_poly_derivative(left.value, common.value);
  fmpz_poly_gcd(left.value, left.value, common.value);
  fmpz_poly_div(common.value, common.value, left.value);
  std::vector<Integer> coefficients(fmpz_poly_length(common.value));
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    fmpz_get_mpz(coefficients[k].get_mpz_t(), common.value->coeffs + k);
  }
  return coefficients;
}

}  // namespace

Reality::Reality(const System& system)
    : system_(system), line_(system.real ? std::vector<Integer>() : line_of_real_points(system)) {}

bool Reality::is_real(const Box& box) const {
  if (!possible()) return false;
  Box tighter = box;
  for (long accuracy = 128; may_be_real(tighter.x); accuracy *= 2) {
    if (system_.real ? holds_conjugate(system_, tighter) : holds_real_point(box, 2 * accuracy)) {
      return true;
    }
    tighter = refine(system_, tighter, accuracy);
  }
  return false;
}

bool Reality::holds_real_point(const Box& box, long bits) const {
  const long count = std::ssize(line_) - 1;
  Balls roots(count, Ball(0, bits));
  acb_ptr found = _acb_vec_init(count);
  arb_fmpz_poly_complex_roots(found, IntegerPolynomial(line_).value, 0, bits);
  for (long k = 0; k < count; ++k) acb_swap(roots[k].get(), found + k);
  _acb_vec_clear(found, count);

  const BallEquations equations(system_, box.counts, bits);
  const Ball near = equations.sum(box.centre).centre(bits);
  return std::any_of(roots.begin(), roots.end(), [&](const Ball& c) {
    // Arb proves which roots are real, and gives those no imaginary part.
    if (acb_is_real(c.get()) == 0) return false;
    // The point, divided by the scales.
    Balls x;
    for (int i = 0; i < system_.size; ++i) {
      const auto& [a, b] = system_.u[i];
      x.push_back((Ball(a, bits) + c * Ball(b, bits)) / equations.scaled(i, 1));
    }
    // With p(t x) = u t, 1 - u / x is t^m x^m. Of the m values of t, this is the one by the box.
    const Ball turn =
        (1 - equations.u(0) / x[0]) / Trinomial<Ball>(near * x[0], system_.degree).power;
    const Ball t = near * turn.root(system_.order());
    for (int i = 0; i < system_.size; ++i) {
      if (!((t * x[i] - box.centre[i]).upper() < box.radii[i])) return false;
    }
    return true;
  });
}

}  // namespace fermatml::points
