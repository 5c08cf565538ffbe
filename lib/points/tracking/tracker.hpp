#pragma once

#include <cstddef>

#include "points/numbers/complex.hpp"
#include "points/vector/unit.hpp"

namespace fermatml::points {

/// Follows solutions of y_i - y_i^d = e u_i t, with t = y_0 + ... + y_n, from e = 0 to e = 1.
///
/// `Real` holds one number for each of `Real::kLanes` paths. Every lane has its own position and
/// step length, and takes the next path when its own ends, so a path's result does not depend on
/// its neighbours. Nothing here is proved: the census checks what comes out.
template <class Real>
class Tracker {
 public:
  using Scalar = typename Real::Scalar;
  using Value = ComplexOf<Scalar>;

  /// `epsilon` is 2^-bits, the precision of `Real`.
  Tracker(const EquationsOf<Scalar>& equations, const Pace& pace, const Scalar& epsilon, long bits)
      : equations_(equations),
        pace_(pace),
        most_steps_(static_cast<long>(static_cast<double>(bits) * 16 / pace.longest_step)),
        one_(Scalar(1.0) + epsilon * Scalar(0.0)),
        shortest_step_(epsilon * Scalar(8.0)),
        closest_(epsilon * Scalar(0x1p12)) {
    const Real noise(epsilon * Scalar(16.0 * static_cast<double>(equations.degree)));
    noise_ = noise * noise;
  }

  void track(std::size_t count, Value* points, Scalar* left) {
    if (count == 0) return;
    std::size_t next = 0;
    std::size_t path[kLanes];
    long deadline[kLanes];
    const auto take_next = [&](int lane, long now) {
      // A lane whose path is `count` is idle.
      path[lane] = next < count ? next++ : count;
      deadline[lane] = now + most_steps_;
      if (path[lane] < count) start(lane, points + path[lane] * equations_.size);
    };
    for (int lane = 0; lane < kLanes; ++lane) {
      start(lane, points);
      take_next(lane, 0);
    }
    std::size_t finished = 0;
    for (long now = 0; finished < count; ++now) {
      step();
      for (int lane = 0; lane < kLanes; ++lane) {
        const bool running =
            closest_ < s_.get(lane) && shortest_step_ < h_.get(lane) && now < deadline[lane];
        if (running || path[lane] == count) continue;
        store(y_, lane, points + path[lane] * equations_.size);
        left[path[lane]] = s_.get(lane);
        ++finished;
        take_next(lane, now);
      }
    }
  }

  /// Brings the paths that reached e = 1 to full precision.
  void polish(std::size_t count, Value* points, const Scalar* left) {
    for (std::size_t first = 0; first < count; first += kLanes) {
      for (int lane = 0; lane < kLanes; ++lane) {
        load(z_, lane, points + (first + lane < count ? first + lane : first) * equations_.size);
      }
      // A step is accepted with an error below 8^-3 of the distance to the next solution, and
      // three more iterations take that past 2^-53.
      for (int iteration = 0; iteration < 3; ++iteration) newton({1.0, 0.0});
      for (int lane = 0; lane < kLanes && first + lane < count; ++lane) {
        if (left[first + lane] == 0) store(z_, lane, points + (first + lane) * equations_.size);
      }
    }
  }

 private:
  static constexpr int kLanes = Real::kLanes;
  using Number = ComplexOf<Real>;

  /// The arc is e = (1 - s) (1 + i kBend s), as s falls from 1 to 0. Real data has branch points
  /// on the real axis, and any other value would serve; but journals depend on this one.
  static constexpr double kBend = 0.5723;

  struct Correction {
    /// Squared norms: of the Newton step, of the residual before it, and of the point.
    Real step;
    Real residual;
    Real point;
    /// The tangent dy/de is this times `slope_`.
    Number tangent;
  };

  void load(Number* to, int lane, const Value* from) const {
    for (int i = 0; i < equations_.size; ++i) set(to[i], lane, from[i]);
  }
  void store(const Number* from, int lane, Value* to) const {
    for (int i = 0; i < equations_.size; ++i) to[i] = {from[i].re.get(lane), from[i].im.get(lane)};
  }
  static void set(Number& to, int lane, const Value& from) {
    to.re.set(lane, from.re);
    to.im.set(lane, from.im);
  }

  void start(int lane, const Value* point) {
    const Value zero{Scalar(0.0), Scalar(0.0)};
    Value t = zero;
    for (int i = 0; i < equations_.size; ++i) t = t + point[i];
    // At e = 0, dy_i/de = u_i t / (1 - d y_i^m), where y_i^m is 0 or 1.
    const Value at_zero = t * Value{Scalar(-1.0), Scalar(-kBend)};
    const Value at_root = (one_ / Scalar(1.0 - static_cast<double>(equations_.degree))) * at_zero;
    for (int i = 0; i < equations_.size; ++i) {
      set(y_[i], lane, point[i]);
      set(velocity_[i], lane, equations_.u[i] * (norm(point[i]) < Scalar(0.5) ? at_zero : at_root));
      set(quadratic_[i], lane, zero);
      set(cubic_[i], lane, zero);
    }
    s_.set(lane, one_);
    h_.set(lane, one_ * Scalar(pace_.longest_step / 4));
  }

  /// One Newton step on `z_`. The Jacobian is diag(1 - d y_i^m) - e u (1, ..., 1), so the formula
  /// of Sherman and Morrison solves it in linear time.
  Correction newton(const Number& e) {
    const int size = equations_.size;
    const Real degree(static_cast<double>(equations_.degree));
    const Number zero{0.0, 0.0};
    Correction result{0.0, 0.0, 0.0, zero};
    Number t = zero;
    for (int i = 0; i < size; ++i) {
      t = t + z_[i];
      power_[i] = raise(z_[i], equations_.degree - 1);
    }
    const Number et = e * t;
    Number shifts = zero;
    Number slopes = zero;
    for (int i = 0; i < size; ++i) {
      const Real u(equations_.u[i]);
      const Number& q = power_[i];
      const Number f = z_[i] - q * z_[i] - u * et;
      const Number b = inverse(Number{Real(1.0) - degree * q.re, Real(0.0) - degree * q.im});
      shift_[i] = b * f;
      slope_[i] = u * b;
      shifts = shifts + shift_[i];
      slopes = slopes + slope_[i];
      result.residual = result.residual + norm(f);
    }
    const Number pivot = inverse(Number{1.0, 0.0} - e * slopes);
    const Number border = (e * shifts) * pivot;
    for (int i = 0; i < size; ++i) {
      const Number step = shift_[i] + slope_[i] * border;
      z_[i] = z_[i] - step;
      result.step = result.step + norm(step);
      result.point = result.point + norm(z_[i]);
    }
    result.tangent = t * pivot;
    return result;
  }

  /// Predicts with the cubic through the last two points and tangents, and corrects twice. The
  /// ratio of the two corrections measures the prediction's error against the distance to the
  /// nearest other path, and grows with the fourth power of the step length.
  void step() {
    const Real h = if_less(h_ * 1.25, s_, h_, s_);
    const Real s = s_ - h;
    Real moved = 0.0;
    for (int i = 0; i < equations_.size; ++i) {
      const Number move = h * (h * (quadratic_[i] - h * cubic_[i]) - velocity_[i]);
      z_[i] = y_[i] + move;
      moved = moved + norm(move);
    }
    const Real rest = Real(1.0) - s;
    const Number e{rest, rest * s * kBend};
    const Correction first = newton(e);
    const Correction second = newton(e);

    // Squared, and relative to the aim. Corrections at the level of rounding tell nothing. A first
    // correction that rivals the move itself may have landed on another path.
    const Real aim(pace_.contraction * pace_.contraction);
    const Real floor = noise_ * second.point;
    const Real contraction = if_less(second.residual, floor, 0.0, second.step / first.step);
    const Real swerve = if_less(first.residual, floor, 0.0, first.step / moved * 0.25);
    // Far out, y^m overflows and the corrections come out as zero. This is NaN there, and else 0.
    const Real overflow = second.residual * 0x1p100 * 0.0;
    const Real excess = if_less(contraction, swerve, swerve, contraction) / aim + overflow;
    const Real factor = Real(1.0) / root(root(root(excess + 0x1p-8)));
    const Real tolerated = 16.0;
    const Real shrink = if_less(0.25, factor, factor * 0.9, 0.25);
    const Real next = h * if_less(excess, tolerated, factor, shrink);
    h_ = if_less(next, pace_.longest_step, next, pace_.longest_step);
    s_ = if_less(excess, tolerated, s, s_);

    const Number tangent = second.tangent * Number{-1.0, (rest - s) * kBend};
    const Real per_h = Real(1.0) / h;
    const auto keep = [&](Number& kept, const Number& fresh) {
      kept = {if_less(excess, tolerated, fresh.re, kept.re),
              if_less(excess, tolerated, fresh.im, kept.im)};
    };
    for (int i = 0; i < equations_.size; ++i) {
      const Number velocity = slope_[i] * tangent;
      const Number chord = per_h * (y_[i] - z_[i]);
      const Number near = chord - velocity;
      const Number third = (velocity_[i] - chord) - near;
      keep(quadratic_[i], per_h * (near - third));
      keep(cubic_[i], (per_h * per_h) * third);
      keep(velocity_[i], velocity);
      keep(y_[i], z_[i]);
    }
  }

  // The path near s_ is y_ + velocity_ x + quadratic_ x^2 + cubic_ x^3 at s_ + x.
  Number y_[kMostCoordinates];
  Number velocity_[kMostCoordinates];
  Number quadratic_[kMostCoordinates];
  Number cubic_[kMostCoordinates];
  Real s_;
  Real h_;

  Number z_[kMostCoordinates];
  Number power_[kMostCoordinates];
  Number shift_[kMostCoordinates];
  Number slope_[kMostCoordinates];

  Real noise_;
  EquationsOf<Scalar> equations_;
  Pace pace_;
  long most_steps_;
  /// 1 at the working precision, which it passes on to whatever it multiplies.
  Scalar one_;
  Scalar shortest_step_;
  /// A path that comes this close to the end without reaching it has a singular end, as far as
  /// this precision can tell.
  Scalar closest_;
};

}  // namespace fermatml::points
