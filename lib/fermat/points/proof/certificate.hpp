#pragma once

#include <cstddef>

#include "fermat/points/equations/equations.hpp"
#include "fermat/points/vector/routines.hpp"
#include "numbers/complex.hpp"

// Krawczyk's test in doubles or double-doubles, with rounding errors bounded in advance:
// R. Krawczyk, "Newton-Algorithmen zur Bestimmung von Nullstellen mit Fehlerschranken", Computing 4
// (1969), and R. E. Moore, "A test for existence of solutions to nonlinear systems", SIAM J. Numer.
// Anal. 14 (1977).
//
// Let f_i(y) = p(y_i) - u_i t. Its Jacobian is diag(D_i(y)) - u (a_0, ..., a_n), where
// D_i = p'(y_i). For any numbers b_i, here the computed 1 / D_i, the matrix
// diag(1 / b_i) - u (a_0, ..., a_n) has the exact inverse
//
//     A_ij = b_i [i = j] + u_i b_i a_j b_j / sigma,      sigma = 1 - sum of a_i u_i b_i.
//
// The map y - A f(y) has the derivative A diag(1 / b_j - D_j(y)). Take a polydisc with centre c and
// radii r_j, on which |1 / b_j - D_j| <= w_j. If
//
//     sum over j of |A_ij| (|f_j(c)| + w_j r_j) < r_i      for every i,
//
// the map contracts the polydisc into itself. So f has exactly one zero there, and it is simple.
//
// With ties the test is still that for all n + 1 coordinates. Those of one slot have the same
// centre and radius, so a sum takes each slot as often as its count says. Permuting them fixes the
// polydisc, and so its one zero: they are equal there.
//
// Rounding. Each real operation, fused or not, errs by at most eps = Real::kEpsilon times its
// result, or for a sum times the moduli of its terms; or by 2^-1020 if it underflows. So does each
// part of u_i and a_i. A complex product then errs by at most 3 eps, and one with a weight by 6
// eps. kTiny covers all underflow, because the test fails unless |D_i|, |u_i|, |y_i| and 1 / |a_i|
// are below 2^100. An overflow gives an infinity or a NaN, which reaches one of the final sums and
// fails it. The bounds themselves are sums and products of a few hundred positive numbers, so they
// are accurate to 2^-40; the test asks for 3/4 of r_i, which leaves room for that and for an error
// of 1/64 in sigma.
namespace fermatml::points {

/// Writes the x_i = a_i y_i / t and the radii, and returns the bound that Routines::certify
/// describes.
template <class Real, class Rough = typename Real::Rough>
Rough certify_lanes(const EquationsOf<typename Real::Scalar>& equations,
                    const Weights<Real>& weights, const ComplexOf<Real>* y, ComplexOf<Real>* x,
                    Rough* radius) {
  using Number = ComplexOf<Real>;
  constexpr double kEps = Real::kEpsilon;
  constexpr double kTiny = 0x1p-300;
  // An upper bound even if the norm underflows, and the modulus itself for anything above kTiny.
  const auto modulus = [](const Number& z) {
    return root(norm(ComplexOf<Rough>{rough(z.re), rough(z.im)}) + 0x1p-900);
  };
  const int size = equations.size;
  const auto d = static_cast<double>(equations.degree);
  // The error of a product with a weight, in units of eps.
  const double weighing = weights.any() ? 6 : 0;

  // 1. t and its error.
  Rough length[kMostCoordinates];
  Number t{0.0, 0.0};
  Rough lengths = 0.0;
  for (int i = 0; i < size; ++i) {
    t = t + weights(i, y[i]);
    length[i] = modulus(y[i]);
    lengths = lengths + weights.bound(i, length[i]);
  }
  // Covers the rounding of t, and that of u_i and of the product and the difference with u_i t.
  const Rough t_error = lengths * ((size + 5 + weighing) * kEps);

  // 2. The residuals with their errors, and the entries of A.
  Rough steepness[kMostCoordinates];  // |1 - D_i|
  Rough b_size[kMostCoordinates];     // |b_i|
  Rough a_size[kMostCoordinates];     // |u_i b_i|
  Rough shift[kMostCoordinates];      // |b_i f_i|
  Number sigma{1.0, 0.0};
  Rough a_sizes = 1.0;
  Rough shifts = 0.0;
  Rough range = 0.0;
  for (int i = 0; i < size; ++i) {
    const Number u{Real(equations.u[i].re), Real(equations.u[i].im)};
    const Rough u_size = absolute(rough(u.re)) + absolute(rough(u.im)) + kTiny;
    const Trinomial<Number> p(y[i], equations.degree);
    const Number f = p.value - u * t;
    const Number b = inverse(p.slope);
    const TrinomialBounds<Rough> bounds(length[i], modulus(p.power), d);
    const Rough f_error = bounds.value_error * kEps + u_size * t_error;
    steepness[i] = bounds.steepness;
    b_size[i] = modulus(b);
    a_size[i] = u_size * b_size[i];
    shift[i] = b_size[i] * (modulus(f) + f_error + kTiny);
    sigma = sigma - weights(i, u * b);
    a_sizes = a_sizes + weights.bound(i, a_size[i]);
    shifts = shifts + weights.bound(i, shift[i]);
    range = range + steepness[i] + u_size + length[i];
  }
  for (int i = 0; equations.scales != nullptr && i < size; ++i) {
    range = range + Rough(2.0) / weights.scale_size(i);
  }
  const Rough per_sigma = Rough(1.0) / modulus(sigma);
  const Rough sigma_error = a_sizes * per_sigma * ((size + 5 + weighing) * kEps);

  // 3. The radii are twice the bound on the Newton step A f, which so takes up half of each.
  Rough drift[kMostCoordinates];  // |b_i| w_i r_i
  Rough radii = 0.0;
  Rough relative_radii = 0.0;
  Rough drifts = 0.0;
  for (int i = 0; i < size; ++i) {
    radius[i] = (shift[i] + a_size[i] * shifts * per_sigma) * 2.0 + kTiny;
    const Rough relative = radius[i] / length[i];
    const Rough w = TrinomialBounds<Rough>::slope_error(steepness[i], relative, d, kEps);
    drift[i] = b_size[i] * w * radius[i];
    radii = radii + weights.bound(i, radius[i]);
    relative_radii = relative_radii + relative;
    drifts = drifts + weights.bound(i, drift[i]);
  }

  // 4. The share of each radius that the change of the Jacobian takes up, which must be below 1/4.
  const Number per_t = inverse(t);
  Rough contraction = 0.0;
  for (int i = 0; i < size; ++i) {
    const Rough row = (drift[i] + a_size[i] * drifts * per_sigma) / radius[i];
    // The largest, or a NaN if there is one.
    contraction = if_less(row, contraction, contraction, row + contraction * 0.0);
    x[i] = weights.scaled(i, y[i] * per_t);
  }
  // 5. The relative error of x_i is that of y_i, that of t, and the rounding of the quotient.
  // The 1.01 covers products of these. An error below 1 also shows that neither t nor any y_i
  // vanishes on the polydisc.
  const Rough error =
      (relative_radii + (radii + t_error) / modulus(t) + (16 + weighing) * kEps) * 1.01;
  // Each term is below 1 only if its condition holds: on the contraction, on sigma, on the range,
  // and on d for TrinomialBounds. So one test of their sum checks all four, and fails on a NaN.
  const Rough strain = contraction * 4.0 + sigma_error * 64.0 + range * 0x1p-100;
  const Rough none = __builtin_inf();
  return if_less(strain + d * 0x1p-24, 1.0, if_less(error, kLargestError, error, none), none);
}

/// `radii` may be null.
template <class Real>
void certify_all(const EquationsOf<typename Real::Scalar>& equations, std::size_t count,
                 const ComplexOf<typename Real::Scalar>* y, ComplexOf<typename Real::Scalar>* x,
                 double* radii, double* error) {
  typename Real::Rough radius[kMostCoordinates];
  const int size = equations.size;
  ComplexOf<Real> centres[kMostCoordinates];
  ComplexOf<Real> scaled[kMostCoordinates];
  Weights<Real> weights(equations);
  for (std::size_t first = 0; first < count; first += Real::kLanes) {
    for (int lane = 0; lane < Real::kLanes; ++lane) {
      const std::size_t index = first + lane < count ? first + lane : first;
      const auto* point = y + index * size;
      weights.load(lane, index);
      for (int i = 0; i < size; ++i) {
        centres[i].re.set(lane, point[i].re);
        centres[i].im.set(lane, point[i].im);
      }
    }
    const auto errors = certify_lanes<Real>(equations, weights, centres, scaled, radius);
    for (int lane = 0; lane < Real::kLanes && first + lane < count; ++lane) {
      auto* point = x + (first + lane) * size;
      for (int i = 0; i < size; ++i) point[i] = {scaled[i].re.get(lane), scaled[i].im.get(lane)};
      for (int i = 0; radii != nullptr && i < size; ++i) {
        radii[(first + lane) * size + i] = radius[i].get(lane);
      }
      error[first + lane] = errors.get(lane);
    }
  }
}

}  // namespace fermatml::points
