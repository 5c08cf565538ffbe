#pragma once

#include <utility>

#include "fermat/points/equations/equations.hpp"
#include "fermat/points/tracking/rough.hpp"

namespace fermatml::points {

/// A point of the curve p(y_i) = u_i s, in each lane, with the derivatives that the Lifter needs.
///
/// A prime is a derivative by s. The trinomials give y_i' = u_i / p' and y_i'' / y_i' = -y_i' p'' /
/// p'. Let g = t - s and E = s / g, and write D for the derivative by log E. Then
///
///     pace  = D log s   = 1 / (1 - s g' / g),
///     alpha = D log D s = (1 - (s g' / g)^2 + s^2 g'' / g) pace^2,
///     D y_i = rate_i pace,      D log D y_i = alpha + bend_i pace.
///
/// For a function a + b E^k, the value of D log D is k. So these are the exponents of power laws.
template <class Real>
struct Site {
  using Rough = typename Real::Rough;
  using Number = ComplexOf<Real>;
  using Equations = EquationsOf<typename Real::Scalar>;

  Number y[kMostCoordinates];
  /// s y_i'.
  Number rate[kMostCoordinates];
  /// s y_i'' / y_i'.
  Number bend[kMostCoordinates];
  /// 1 / p'(y_i).
  ComplexOf<Rough> gain[kMostCoordinates];
  Number s;
  Number g;
  /// s g'.
  Number g_rate;
  Number pace;
  Number alpha;
  /// The error of g, and the relative error of all that a step relies on.
  Rough g_error;
  Rough noise;
  /// The largest |bend|.
  Rough sharpness;
  /// Newton's step to a zero of g, against the distance over which everything is linear.
  Rough remaining;

  /// Moves each y_i to its root for `s`, and finds all the rest. Returns the longest move, against
  /// the distance to the next root, which is about |p' / p''|.
  [[gnu::noinline]] Rough settle(const Equations& equations, const Weights<Real>& weights,
                                 const Rough& epsilon) {
    Number sum = times(-1.0, s);
    Number sum_rate = sum;
    Number g_bend{0.0, 0.0};  // s^2 g''
    Rough longest_move = 0.0;
    Rough slope_noise = 0.0;  // The relative errors of the p'(y_i).
    Rough bend_error = 0.0;   // The error of g_bend.
    g_error = epsilon * rough_size(s);
    sharpness = 0.0;
    for (int i = 0; i < equations.size; ++i) {
      const Number w = Number{Real(equations.u[i].re), Real(equations.u[i].im)} * s;
      const Solved solved = solve_trinomial(y[i], w, equations.degree, epsilon);
      const Number closeness = curvature(y[i], equations.degree) * solved.per_slope;
      gain[i] = roughly(solved.per_slope);
      rate[i] = w * solved.per_slope;
      bend[i] = times(-1.0, closeness * rate[i]);
      const Number weighed_rate = weights(i, rate[i]);
      sum = sum + weights(i, y[i]);
      sum_rate = sum_rate + weighed_rate;
      g_bend = g_bend + bend[i] * weighed_rate;

      const Rough own_sharpness = rough_size(bend[i]);
      const Rough weighed_error = weights.bound(i, solved.error);
      longest_move = larger(longest_move, solved.first_move * rough_size(closeness));
      slope_noise = slope_noise + solved.error * rough_size(closeness);
      bend_error = bend_error + weighed_error * own_sharpness * own_sharpness;
      g_error = g_error + weighed_error;
      sharpness = larger(sharpness, own_sharpness);
    }
    const Number per_g = inverse(sum);
    const Number ratio = sum_rate * per_g;
    pace = inverse(one_minus(ratio));
    alpha = one_minus(ratio * ratio - g_bend * per_g) * pace * pace;
    const Rough speed = rough_size(pace);
    noise = (g_error + bend_error * speed * speed) / rough_size(sum) + slope_noise;
    remaining = (sharpness + rough_size(g_bend) / rough_size(sum_rate) + 1.0) / rough_size(ratio);
    g = std::move(sum);
    g_rate = std::move(sum_rate);
    return longest_move;
  }

  /// Takes the other site in the lanes where a < b.
  void take_if_less(const Rough& a, const Rough& b, const Site& other, int size) {
    for (int i = 0; i < size; ++i) {
      y[i] = choose(a, b, other.y[i], y[i]);
      rate[i] = choose(a, b, other.rate[i], rate[i]);
      gain[i] = choose(a, b, other.gain[i], gain[i]);
      bend[i] = choose(a, b, other.bend[i], bend[i]);
    }
    for (Number Site::*part : {&Site::s, &Site::g, &Site::g_rate, &Site::pace, &Site::alpha}) {
      this->*part = choose(a, b, other.*part, this->*part);
    }
    for (Rough Site::*part : {&Site::g_error, &Site::noise, &Site::sharpness, &Site::remaining}) {
      this->*part = if_less(a, b, other.*part, this->*part);
    }
  }

 private:
  struct Solved {
    /// 1 / p' at the root.
    Number per_slope;
    Rough first_move;
    Rough error;
  };

  /// Newton's method for p(z) = w. A lane goes on while its moves are above rounding and shrink.
  FERMATML_INLINE static Solved solve_trinomial(Number& z, const Number& w, long d,
                                                const Rough& epsilon) {
    // Towards a double root, or from far away, each move is at least half of the last.
    constexpr double kConverging = 0.4;
    // Rounding errors seldom add up as their bound supposes.
    constexpr double kLikelyShare = 0.125;
    Solved solved{{}, 0.0, 0.0};
    Rough last = __builtin_inf();
    for (bool first = true;; first = false) {
      const Trinomial<Number> p(z, d);
      solved.per_slope = inverse(p.slope);
      const Number move = (p.value - w) * solved.per_slope;
      const Rough moved = rough_size(move);
      const TrinomialBounds<Rough> bounds(rough_size(z), rough_size(p.power),
                                          static_cast<double>(d));
      const Rough rounding = epsilon * bounds.value_error * rough_size(solved.per_slope);
      const Rough useful = if_less(moved, last * kConverging, moved, Rough(0.0));
      if (first) solved.first_move = moved;
      last = moved;
      solved.error = rounding * kLikelyShare + moved;
      if (!any_less(rounding, useful)) return solved;
      z = choose(rounding, useful, z - move, z);
    }
  }
};

}  // namespace fermatml::points
