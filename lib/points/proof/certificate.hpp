#pragma once

#include <cstddef>

#include "points/numbers/complex.hpp"
#include "points/vector/unit.hpp"

// Krawczyk's test in double precision, with rounding errors bounded in advance.
//
// Let f_i(y) = y_i - y_i^d - u_i t. Its Jacobian is diag(D_i(y)) - u (1, ..., 1), where
// D_i = 1 - d y_i^m. For any numbers b_i, here the computed 1 / D_i, the matrix
// diag(1 / b_i) - u (1, ..., 1) has the exact inverse
//
//     A_ij = b_i [i = j] + u_i b_i b_j / sigma,      sigma = 1 - sum of u_i b_i.
//
// The map y - A f(y) has the derivative A diag(1 / b_j - D_j(y)). Take a polydisc with centre c and
// radii r_j, on which |1 / b_j - D_j| <= w_j. If
//
//     sum over j of |A_ij| (|f_j(c)| + w_j r_j) < r_i      for every i,
//
// the map contracts the polydisc into itself. So f has exactly one zero there, and it is simple.
//
// Rounding. Each real operation, fused or not and in any rounding mode, has a relative error of at
// most eps = 2^-52, or an absolute one of 2^-1022 if it underflows. So has each u_i. A complex
// product then errs by at most 3 eps, and a k-th power by 3.01 k eps for k < 2^24. kTiny covers
// all underflow, because the test fails unless |D_i| and |u_i| are below 2^100. An overflow gives
// an infinity or a NaN, which reaches one of the final sums and fails it. The bounds themselves
// are sums and products of a few hundred positive numbers, so they are accurate to 2^-40; the test
// asks for 3/4 of r_i, which leaves room for that and for an error of 1/64 in sigma.
namespace fermatml::points {

/// Writes x = y / t, and returns the bound that VectorUnit::certify describes.
template <class Real>
Real certify_lanes(const Equations& equations, const ComplexOf<Real>* y, ComplexOf<Real>* x) {
  using Number = ComplexOf<Real>;
  constexpr double kEps = 0x1p-52;
  constexpr double kTiny = 0x1p-300;
  // An upper bound even if the norm underflows, and the modulus itself for anything above kTiny.
  const auto modulus = [](const Number& z) { return root(norm(z) + 0x1p-900); };
  const int size = equations.size;
  const auto d = static_cast<double>(equations.degree);

  Real length[kMostCoordinates];
  Number t{0.0, 0.0};
  Real lengths = 0.0;
  for (int i = 0; i < size; ++i) {
    t = t + y[i];
    length[i] = modulus(y[i]);
    lengths = lengths + length[i];
  }
  // Covers the rounding of t, and that of u_i and of the product in u_i t.
  const Real t_error = lengths * ((size + 4) * kEps);

  Real steepness[kMostCoordinates];  // d |y_i|^m
  Real b_size[kMostCoordinates];     // |b_i|
  Real a_size[kMostCoordinates];     // |u_i b_i|
  Real shift[kMostCoordinates];      // |b_i f_i|
  Number sigma{1.0, 0.0};
  Real a_sizes = 1.0;
  Real shifts = 0.0;
  Real range = 0.0;
  for (int i = 0; i < size; ++i) {
    const Real u(equations.u[i]);
    const Real u_size(__builtin_fabs(equations.u[i]) + kTiny);
    const Number q = raise(y[i], equations.degree - 1);
    const Number f = y[i] - q * y[i] - u * t;
    const Number b = inverse(Number{Real(1.0) - q.re * d, Real(0.0) - q.im * d});
    const Real q_size = modulus(q);
    const Real f_error = length[i] * (q_size * (3.01 * d + 3) + 3.0) * kEps + u_size * t_error;
    steepness[i] = q_size * d;
    b_size[i] = modulus(b);
    a_size[i] = u_size * b_size[i];
    shift[i] = b_size[i] * (modulus(f) + f_error + kTiny);
    sigma = sigma - u * b;
    a_sizes = a_sizes + a_size[i];
    shifts = shifts + shift[i];
    range = range + steepness[i] + u_size;
  }
  const Real per_sigma = Real(1.0) / modulus(sigma);
  const Real sigma_error = a_sizes * per_sigma * ((size + 4) * kEps);

  Real radius[kMostCoordinates];
  Real drift[kMostCoordinates];  // |b_i| w_i r_i
  Real radii = 0.0;
  Real relative_radii = 0.0;
  Real drifts = 0.0;
  for (int i = 0; i < size; ++i) {
    radius[i] = (shift[i] + a_size[i] * shifts * per_sigma) * 2.0 + kTiny;
    const Real relative = radius[i] / length[i];
    // The rounding of D_i and b_i; then (1 + relative)^m - 1 <= 2 m relative, as m relative < 1.
    const Real w = (steepness[i] + 1.0) * ((4 * d + 16) * kEps) + steepness[i] * relative * (2 * d);
    drift[i] = b_size[i] * w * radius[i];
    radii = radii + radius[i];
    relative_radii = relative_radii + relative;
    drifts = drifts + drift[i];
  }

  const Number per_t = inverse(t);
  Real contraction = 0.0;
  for (int i = 0; i < size; ++i) {
    contraction = contraction + (drift[i] + a_size[i] * drifts * per_sigma) / radius[i];
    x[i] = y[i] * per_t;
  }
  // An error below 1 also shows that neither t nor any y_i vanishes on the polydisc.
  const Real error = (relative_radii + (radii + t_error) / modulus(t) + 16 * kEps) * 1.01;
  const Real strain = contraction * 4.0 + sigma_error * 64.0 + (range + lengths) * 0x1p-100;
  const Real none = __builtin_inf();
  return if_less(strain + d * 0x1p-24, 1.0, if_less(error, kLargestError, error, none), none);
}

template <class Real>
void certify_all(const Equations& equations, std::size_t count, const Complex* y, Complex* x,
                 double* error) {
  const int size = equations.size;
  ComplexOf<Real> centres[kMostCoordinates];
  ComplexOf<Real> scaled[kMostCoordinates];
  for (std::size_t first = 0; first < count; first += Real::kLanes) {
    for (int lane = 0; lane < Real::kLanes; ++lane) {
      const Complex* point = y + (first + lane < count ? first + lane : first) * size;
      for (int i = 0; i < size; ++i) {
        centres[i].re.set(lane, point[i].re);
        centres[i].im.set(lane, point[i].im);
      }
    }
    const Real errors = certify_lanes(equations, centres, scaled);
    for (int lane = 0; lane < Real::kLanes && first + lane < count; ++lane) {
      Complex* point = x + (first + lane) * size;
      for (int i = 0; i < size; ++i) point[i] = {scaled[i].re.get(lane), scaled[i].im.get(lane)};
      error[first + lane] = errors.get(lane);
    }
  }
}

}  // namespace fermatml::points
