#pragma once

#include <bit>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "fermat/estimate/states.hpp"
#include "fermat/estimate/trinomial.hpp"

// The curve of the points that meet Lagrange's condition, of which a maximum is one.
//
// The condition. Scale the counts u to sum 1. Let e_i = 1 for a heavy state and -1 for a light one,
// so that the model is G = sum of e_i |c_i| x_i^d = 0, and G(u) > 0. The likelihood is concave, so
// its maximum on the model is its maximum on G <= 0, and the multiplier is positive. Call that
// lambda^m / d. The Lagrangian is
//
//     H = sum of (u_i log x_i - x_i) - lambda^m G / d,
//
// and it is stationary where x_i + e_i lambda^m |c_i| x_i^d = u_i. With b_i = |c_i|^(1/m) and
// z_i = b_i lambda x_i, that reads
//
//     z + z^d = b_i u_i lambda   for a heavy state,     z - z^d = b_i u_i lambda   for a light one.
//     (1)
//
// The first has one root z >= 0, and the second a small and a large one. The point lies on the
// model, and then sums to 1, if this is zero:
//
//     g = -lambda^d G = (sum over light - sum over heavy) z_i^d / b_i.
//
// The branches. The Hessian of H is diagonal, and positive just at the large roots. With one
// constraint, a maximum therefore has at most one large root, and then dg/dlambda <= 0. With none,
// g / lambda^d increases from a negative value.
//
// The parameter. lambda ends at the fold, where the two roots of the lead meet, and there they move
// with a square root of lambda. So the parameter is their ratio t, from 0 to 1, in which both are
// smooth. If Z is the large one, Z - Z^d = t Z - (t Z)^d gives
//
//     Z^m = 1 / D,     D = 1 + t + ... + t^m,     b u lambda = t Z (D - t^m) / D. (2)
namespace fermatml::estimate {

/// The cohort that has one large root, if any.
using Branch = std::optional<std::size_t>;

/// `Interval` is DoubleBall or RealBall.
template <class Interval>
class Curve {
 public:
  /// What all branches share at one t.
  struct Sample {
    Interval t;
    Interval lambda;
    /// D, dD/dt, t^m and Z.
    Interval series, series_slope, t_power, large;
    /// For each cohort, its heavy or small root.
    std::vector<Interval> roots;
    /// Sums of z^d / b, and of its derivative in lambda without the lead's part.
    Interval light, heavy, light_slope, heavy_slope;
    /// Of the branch without a large root, once it is needed.
    std::optional<Interval> lagrangian;
  };

  /// One branch at one t. There g = up - down, and likewise for the slope. All four increase with
  /// t: a large root falls, so its term is subtracted from `down`.
  struct Reading {
    Interval up, down, up_slope, down_slope;
    Interval large;
    Interval g() const { return up - down; }
  };

  /// Everything on the curve is computed with so many bits.
  Curve(const States& states, long bits)
      : states_(states),
        bits_(bits),
        m_(states.degree - 1),
        d_(static_cast<double>(states.degree), bits),
        trinomial_(states.degree) {
    const Interval total(states.total, bits);
    for (const Cohort& cohort : states.cohorts) {
      const Interval b = cohort.weight == 1 ? 1 : Interval(cohort.weight, bits).root(m_);
      const Interval u = cohort.count == 0 ? 0 : Interval(cohort.count, bits) / total;
      constants_.push_back({b, u, b * u, static_cast<double>(cohort.members.size())});
    }
    if (!states.lead) last_lambda_ = bound_on_lambda();
  }

  /// For an exact t.
  Sample sample(const Interval& t) const {
    Sample s;
    s.t = t.centre(bits_);
    if (states_.lead) {
      place_lead(s);
    } else {
      s.lambda = last_lambda_ * s.t;
    }
    s.roots.resize(constants_.size());
    for (std::size_t k = 0; k < constants_.size(); ++k) {
      const Cohort& cohort = states_.cohorts[k];
      if (cohort.count == 0) continue;
      const Root root = cohort.heavy ? Root::heavy : Root::small;
      s.roots[k] =
          k == states_.lead ? s.t * s.large : trinomial_.solve(root, constants_[k].bu * s.lambda);
      const auto [term, slope] = term_of_g(k, s.roots[k]);
      Interval& sum = cohort.heavy ? s.heavy : s.light;
      Interval& slopes = cohort.heavy ? s.heavy_slope : s.light_slope;
      sum = sum + constants_[k].members * term;
      slopes = slopes + constants_[k].members * slope;
    }
    return s;
  }

  /// One member of the branch's cohort trades its small root for the large one.
  Reading read(const Sample& s, Branch branch) const {
    if (!branch) return {s.light, s.heavy, s.light_slope, s.heavy_slope, 0};
    const std::size_t k = *branch;
    const Interval large = large_root(s, k);
    const auto [old_term, old_slope] = term_of_g(k, s.roots[k]);
    const auto [term, slope] = term_of_g(k, large);
    return {s.light - old_term, s.heavy - term, s.light_slope - old_slope, s.heavy_slope - slope,
            large};
  }

  /// Encloses dg/dt between two samples. Each factor is monotone in t, and so lies in the hull of
  /// its values at the ends.
  Interval slope(const Sample& a, const Sample& b, const Reading& at_a, const Reading& at_b,
                 Branch branch) const {
    const Interval down_slope = hull(at_a.down_slope, at_b.down_slope);
    if (!states_.lead) return 0 - last_lambda_ * down_slope;
    const Constants& lead = constants_[*states_.lead];

    // By (2), Z^d = Z / D = D^(-d/m). So it falls at the rate (d / m) Z D' / D^2, and the small
    // root's power t^d Z^d rises at the rate t^m (d Z^d - t fall).
    const Interval large_power = hull(a.large / a.series, b.large / b.series);
    const Interval fall = hull(a.large / (a.series * a.series), b.large / (b.series * b.series)) *
                          hull(a.series_slope, b.series_slope) * d_ / (d_ - 1);
    const Interval rise = hull(a.t_power, b.t_power) * (d_ * large_power - hull(a.t, b.t) * fall);
    const Interval own = lead.members * rise - (branch == states_.lead ? rise + fall : 0);

    // The other terms are functions of lambda. Differentiating (1) at the lead's two roots gives
    //
    //     b u dlambda/dt = fall (1 - D / d) = rise (D / t^m - d) / d.
    //
    // The first form serves for `down`. The second serves for `up`, because the other small roots'
    // slope times (D / t^m - d) falls with t, and stays finite at the fold. So a count that nearly
    // ties with the lead's does not blur the enclosure.
    const Interval lambda_slope = fall * (1 - hull(a.series, b.series) / d_) / lead.bu;
    const auto relative = [&](const Sample& s, const Reading& reading) {
      return reading.up_slope * (s.series / s.t_power - d_);
    };
    const Interval up_slope = hull(relative(a, at_a), relative(b, at_b)) * rise / (d_ * lead.bu);
    return own / lead.b + up_slope - lambda_slope * down_slope;
  }

  /// H, which where g = 0 is the log-likelihood for u, less 1. As H is stationary in x, its
  /// derivative in lambda along a branch is the partial one, -(m / d) lambda^(m-1) G, which is
  /// (m / d) g / lambda^2.
  Interval lagrangian(Sample& s, const Reading& reading, Branch branch) const {
    if (!s.lagrangian) {
      Interval sum;
      for (std::size_t k = 0; k < constants_.size(); ++k) {
        sum = sum + constants_[k].members * term_of_lagrangian(s, k, s.roots[k]);
      }
      s.lagrangian = std::move(sum);
    }
    if (!branch) return *s.lagrangian;
    return *s.lagrangian - term_of_lagrangian(s, *branch, s.roots[*branch]) +
           term_of_lagrangian(s, *branch, reading.large);
  }

  /// x_i for a root of its cohort. It is monotone in t.
  Interval coordinate(const Sample& s, std::size_t cohort, const Interval& root) const {
    return root / (constants_[cohort].b * s.lambda);
  }

 private:
  struct Constants {
    Interval b, u, bu, members;
  };

  /// If all light counts are zero, nothing folds. The one candidate j then has z = 1, so that
  /// x_j = 1 / (b_j lambda). On the model no x_i exceeds |c_j| x_j, and the x_i sum to 1.
  Interval bound_on_lambda() const {
    const std::size_t j = states_.candidates[0];
    Interval more_than_states = 1;
    for (const Constants& each : constants_) more_than_states = more_than_states + each.members;
    return more_than_states * Interval(states_.cohorts[j].weight, bits_) / constants_[j].b;
  }

  /// By (2).
  void place_lead(Sample& s) const {
    // t^k and 1 + ... + t^(k-1), with their derivatives, for k = 1, ..., m by doubling. No term is
    // negative, so nothing cancels near t = 1, as it would in (1 - t^d) / (1 - t).
    Interval power = s.t, power_slope = 1, sum = 1, sum_slope = 0;
    for (unsigned long bit = std::bit_floor(m_) / 2; bit > 0; bit /= 2) {
      sum_slope = sum_slope * (1 + power) + sum * power_slope;
      sum = sum * (1 + power);
      power_slope = 2 * power * power_slope;
      power = power * power;
      if ((m_ & bit) == 0) continue;
      sum_slope = sum_slope + power_slope;
      sum = sum + power;
      power_slope = power_slope * s.t + power;
      power = power * s.t;
    }
    s.series = sum + power;
    s.series_slope = sum_slope + power_slope;
    s.t_power = power;
    s.large = 1 / s.series.root(m_);
    s.lambda = s.t * s.large * sum / (s.series * constants_[*states_.lead].bu);
  }

  Interval large_root(const Sample& s, std::size_t k) const {
    if (k == states_.lead) return s.large;
    if (states_.cohorts[k].count == 0) return 1;
    return trinomial_.solve(Root::large, constants_[k].bu * s.lambda);
  }

  /// z^d / b, and its derivative in lambda, which by (1) is u d z^m / (1 + e d z^m). The lead's
  /// derivative is taken in t instead.
  std::pair<Interval, Interval> term_of_g(std::size_t k, const Interval& z) const {
    const Interval power = raise(z, m_);
    const Interval term = power * z / constants_[k].b;
    if (k == states_.lead || states_.cohorts[k].count == 0) return {term, 0};
    const Interval steep = d_ * power;
    return {term, constants_[k].u * steep / (states_.cohorts[k].heavy ? 1 + steep : 1 - steep)};
  }

  /// On the curve, e lambda^m |c| x^d is u - x.
  Interval term_of_lagrangian(const Sample& s, std::size_t k, const Interval& root) const {
    const Interval x = coordinate(s, k, root);
    const Interval& u = constants_[k].u;
    return (states_.cohorts[k].count == 0 ? 0 : u * x.log()) - x + (x - u) / d_;
  }

  const States& states_;
  long bits_;
  unsigned long m_;
  Interval d_;
  TrinomialRoots<Interval> trinomial_;
  std::vector<Constants> constants_;
  /// Without a lead, lambda is this times t.
  Interval last_lambda_;
};

}  // namespace fermatml::estimate
