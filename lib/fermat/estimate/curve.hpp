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
// Scale the counts u to sum 1, and let b_i = |c_i|^(1/m). The likelihood is concave, so its maximum
// on the model is its maximum on the model and the side of it away from u, and the multiplier has
// one sign. So for some lambda > 0, z_i = b_i lambda x_i is a root of
//
//     z + z^d = b_i u_i lambda   for a heavy state,     z - z^d = b_i u_i lambda   for a light one,
//
// and x lies on the model if g = (sum over light - sum over heavy) z_i^d / b_i is zero. The Hessian
// of the Lagrangian is diagonal, and positive just at the large roots. With one constraint, a
// maximum therefore has at most one large root, and then dg/dlambda <= 0. With none, g / lambda^d
// increases from a negative value.
//
// lambda ends where the lead's two roots meet. The parameter t, from 0 to 1, is their ratio, in
// which both are smooth: with D = 1 + t + ... + t^m, the large one is D^(-1/m).
namespace fermatml::estimate {

/// The pool that has one large root, if any.
using Branch = std::optional<std::size_t>;

template <class Interval>
class Curve {
 public:
  /// What all branches share at one t.
  struct Sample {
    Interval t;
    Interval lambda;
    /// D, its derivative, t^m and the lead's large root.
    Interval series, series_slope, t_power, large;
    /// For each pool, its heavy or small root.
    std::vector<Interval> roots;
    /// Sums of z^d / b, and of its derivative in lambda without the lead's part.
    Interval light, heavy, light_slope, heavy_slope;
    std::optional<Interval> lagrangian;
  };

  /// One branch at one t. There g = up - down, and likewise for the slope. All four increase with
  /// t.
  struct Reading {
    Interval up, down, up_slope, down_slope;
    Interval large;
    Interval g() const { return up - down; }
  };

  explicit Curve(const States& states)
      : states_(states), m_(states.degree - 1), d_(states.degree), trinomial_(states.degree) {
    const Interval total(states.total);
    for (const Pool& pool : states.pools) {
      const Interval b = pool.weight == 1 ? 1 : Interval(pool.weight).root(m_);
      const Interval u = pool.count == 0 ? 0 : Interval(pool.count) / total;
      constants_.push_back({b, u, b * u, static_cast<double>(pool.members.size())});
    }
    if (states.lead) return;
    // The one candidate j has z = 1, and no heavy x_i exceeds |c_j| x_j. That bounds lambda.
    const std::size_t j = states.candidates[0];
    Interval size = 1;
    for (const Constants& each : constants_) size = size + each.members;
    last_lambda_ = size * Interval(states.pools[j].weight) / constants_[j].b;
  }

  Sample sample(const Interval& t) const {
    Sample s;
    s.t = t;
    if (states_.lead) {
      place_lead(s);
    } else {
      s.lambda = last_lambda_ * t;
    }
    s.roots.resize(constants_.size());
    for (std::size_t k = 0; k < constants_.size(); ++k) {
      const Pool& pool = states_.pools[k];
      if (pool.count == 0) continue;
      const Root root = pool.heavy ? Root::heavy : Root::small;
      s.roots[k] =
          k == states_.lead ? t * s.large : trinomial_.solve(root, constants_[k].bu * s.lambda);
      const auto [term, slope] = terms(k, s.roots[k]);
      Interval& sum = pool.heavy ? s.heavy : s.light;
      Interval& slopes = pool.heavy ? s.heavy_slope : s.light_slope;
      sum = sum + constants_[k].members * term;
      slopes = slopes + constants_[k].members * slope;
    }
    return s;
  }

  Reading read(const Sample& s, Branch branch) const {
    if (!branch) return {s.light, s.heavy, s.light_slope, s.heavy_slope, 0};
    const std::size_t k = *branch;
    const Interval large = branch == states_.lead ? s.large
                           : states_.pools[k].count == 0
                               ? 1
                               : trinomial_.solve(Root::large, constants_[k].bu * s.lambda);
    const auto [old_term, old_slope] = terms(k, s.roots[k]);
    const auto [term, slope] = terms(k, large);
    return {s.light - old_term, s.heavy - term, s.light_slope - old_slope, s.heavy_slope - slope,
            large};
  }

  /// Encloses dg/dt between two samples. Each factor is monotone in t.
  Interval slope(const Sample& a, const Sample& b, const Reading& at_a, const Reading& at_b,
                 Branch branch) const {
    const Interval down_slope = hull(at_a.down_slope, at_b.down_slope);
    if (!states_.lead) return 0 - last_lambda_ * down_slope;
    const Constants& lead = constants_[*states_.lead];
    const Interval large_power = hull(a.large / a.series, b.large / b.series);
    // Minus the derivative of the large root's d-th power.
    const Interval fall = hull(a.large / (a.series * a.series), b.large / (b.series * b.series)) *
                          hull(a.series_slope, b.series_slope) * d_ / (d_ - 1);
    const Interval rise = hull(a.t_power, b.t_power) * (d_ * large_power - hull(a.t, b.t) * fall);
    const Interval lambda_slope = fall * (1 - hull(a.series, b.series) / d_) / lead.bu;
    const Interval own = lead.members * rise - (branch == states_.lead ? rise + fall : 0);
    // The other small roots' slope over the lead's falls with t, and stays finite at the fold. So a
    // count that nearly ties with the lead's does not blur the enclosure.
    const auto relative = [&](const Sample& s, const Reading& reading) {
      return reading.up_slope * (s.series / s.t_power - d_);
    };
    const Interval up_slope = hull(relative(a, at_a), relative(b, at_b)) * rise / (d_ * lead.bu);
    return own / lead.b + up_slope - lambda_slope * down_slope;
  }

  /// The Lagrangian, which where g = 0 is the log-likelihood for u, less 1. Along a branch its
  /// derivative in lambda is (m / d) g / lambda^2.
  Interval lagrangian(Sample& s, const Reading& reading, Branch branch) const {
    if (!s.lagrangian) {
      Interval sum;
      for (std::size_t k = 0; k < constants_.size(); ++k) {
        sum = sum + constants_[k].members * share(s, k, s.roots[k]);
      }
      s.lagrangian = std::move(sum);
    }
    if (!branch) return *s.lagrangian;
    return *s.lagrangian - share(s, *branch, s.roots[*branch]) + share(s, *branch, reading.large);
  }

  /// x_i for a root of its pool. It is monotone in t.
  Interval coordinate(const Sample& s, std::size_t pool, const Interval& root) const {
    return root / (constants_[pool].b * s.lambda);
  }

 private:
  struct Constants {
    Interval b, u, bu, members;
  };

  void place_lead(Sample& s) const {
    // t^k and 1 + ... + t^(k-1), with their derivatives, for k = 1, ..., m by doubling.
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

  /// z^d / b, and its derivative in lambda. The lead's derivative is taken in t instead.
  std::pair<Interval, Interval> terms(std::size_t k, const Interval& z) const {
    const Interval power = z.power(m_);
    const Interval term = power * z / constants_[k].b;
    if (k == states_.lead || states_.pools[k].count == 0) return {term, 0};
    const Interval steep = d_ * power;
    return {term, constants_[k].u * steep / (states_.pools[k].heavy ? 1 + steep : 1 - steep)};
  }

  Interval share(const Sample& s, std::size_t k, const Interval& root) const {
    const Interval x = coordinate(s, k, root);
    const Interval& u = constants_[k].u;
    return (states_.pools[k].count == 0 ? 0 : u * x.log()) - x + (x - u) / d_;
  }

  const States& states_;
  unsigned long m_;
  Interval d_;
  TrinomialRoots<Interval> trinomial_;
  std::vector<Constants> constants_;
  /// Without a lead, lambda is this times t.
  Interval last_lambda_;
};

}  // namespace fermatml::estimate
