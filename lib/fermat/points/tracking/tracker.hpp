#pragma once

#include <cstddef>

#include "fermat/points/equations/equations.hpp"
#include "fermat/points/vector/routines.hpp"
#include "numbers/complex.hpp"

namespace fermatml::points {

/// Follows the paths of general data from e = 0 to e = 1, with a predictor and a corrector as in
/// E. Allgower and K. Georg, "Numerical Continuation Methods", Springer (1990).
///
/// `Real` holds one double for each of `Real::kLanes` paths. Every lane has its own position and
/// step length, and takes the next path when its own ends, so a path's result does not depend on
/// its neighbours. Nothing here is proved: the census checks what comes out.
template <class Real, bool kRealData, bool kWeighted>
class Tracker {
 public:
  Tracker(const Equations& equations, const Pace& pace)
      : equations_(equations),
        pace_(pace),
        most_steps_(static_cast<long>(kMostSteps / pace.longest_step)) {
    // The relative error of y^d, as TrinomialBounds has it, with a factor of 2 or 3 to spare.
    const Real noise(0x1p-49 * static_cast<double>(equations.degree));
    noise_ = noise * noise;
    for (int i = 0; kWeighted && i < equations.size; ++i) {
      scales_[i] = equations.scales == nullptr ? Complex{1, 0} : equations.scales[i];
      weight_[i] = {scales_[i].re, scales_[i].im};
    }
  }

  void run(std::size_t count, Complex* points, double* left) {
    track(count, points, left);
    polish(count, points, left);
  }

 private:
  static constexpr int kLanes = Real::kLanes;
  /// A path that halves its distance to a branch point every few steps has used up all 53 bits
  /// after so many. With steps shorter than kShortestStep, the parameter no longer moves.
  static constexpr double kMostSteps = 53 * 16;
  /// A step is kept if its ratio of corrections is below 4 times the aim. This is the square.
  static constexpr double kTolerated = 16;
  static constexpr double kShortestStep = 0x1p-50;
  /// A path that comes this close to the end without reaching it is left to the Lifter.
  static constexpr double kClosest = 0x1p-41;
  using Number = ComplexOf<Real>;

  void track(std::size_t count, Complex* points, double* left) {
    if (count == 0) return;
    std::size_t next = 0;
    std::size_t path[kLanes];
    long deadline[kLanes];
    const auto take_next = [&](int lane, long now) {
      // A lane whose path is `count` is idle.
      path[lane] = next < count ? next++ : count;
      deadline[lane] = now + most_steps_;
      if (path[lane] < count) start(lane, points, path[lane]);
    };
    for (int lane = 0; lane < kLanes; ++lane) {
      start(lane, points, 0);
      take_next(lane, 0);
    }
    std::size_t finished = 0;
    for (long now = 0; finished < count; ++now) {
      step();
      for (int lane = 0; lane < kLanes; ++lane) {
        const bool running =
            kClosest < left_.get(lane) && kShortestStep < h_.get(lane) && now < deadline[lane];
        if (running || path[lane] == count) continue;
        store(y_, lane, points + path[lane] * equations_.size);
        left[path[lane]] = left_.get(lane);
        ++finished;
        take_next(lane, now);
      }
    }
  }

  /// Brings the paths that reached e = 1 to full precision.
  void polish(std::size_t count, Complex* points, const double* left) {
    for (std::size_t first = 0; first < count; first += kLanes) {
      for (int lane = 0; lane < kLanes; ++lane) {
        const std::size_t path = first + lane < count ? first + lane : first;
        load(z_, lane, points + path * equations_.size);
        if constexpr (kWeighted) load_weights(lane, path);
      }
      // A step is accepted with an error below 8^-3 of the distance to the next solution, and
      // three more iterations take that past 2^-53.
      for (int iteration = 0; iteration < 3; ++iteration) newton({1.0, 0.0});
      for (int lane = 0; lane < kLanes && first + lane < count; ++lane) {
        if (left[first + lane] == 0) store(z_, lane, points + (first + lane) * equations_.size);
      }
    }
  }

  struct Correction {
    /// Squared norms: of the Newton step, of the residual before it, and of the point.
    Real step;
    Real residual;
    Real point;
    /// The tangent dy/de is this times `slope_`.
    Number tangent;
  };

  void load(Number* to, int lane, const Complex* from) const {
    for (int i = 0; i < equations_.size; ++i) set(to[i], lane, from[i]);
  }
  void store(const Number* from, int lane, Complex* to) const {
    for (int i = 0; i < equations_.size; ++i) to[i] = {from[i].re.get(lane), from[i].im.get(lane)};
  }
  static void set(Number& to, int lane, const Complex& from) {
    to.re.set(lane, from.re);
    to.im.set(lane, from.im);
  }

  template <class R>
  FERMATML_INLINE ComplexOf<R> times_data(int i, const ComplexOf<R>& z) const {
    const Complex& u = equations_.u[i];
    if (kRealData || u.im == 0) return times(u.re, z);
    return ComplexOf<R>{u.re, u.im} * z;
  }

  void load_weights(int lane, std::size_t path) {
    for (int i = 0; equations_.counts != nullptr && i < equations_.size; ++i) {
      set(weight_[i], lane, equations_.counts[path * equations_.size + i] * scales_[i]);
    }
  }

  /// Adds what y_i = z adds to t. With fused operations, real weights cost nothing.
  FERMATML_INLINE void add_weighed(Number& sum, int i, const Number& z) const {
    if constexpr (!kWeighted) {
      sum = sum + z;
    } else if (kRealData || scales_[i].im == 0) {
      sum = sum + weight_[i].re * z;
    } else {
      const Number& w = weight_[i];
      sum = {sum.re + w.re * z.re - w.im * z.im, sum.im + w.re * z.im + w.im * z.re};
    }
  }

  void start(int lane, const Complex* points, std::size_t path) {
    const Complex* point = points + path * equations_.size;
    const Complex zero{0, 0};
    Complex t = zero;
    if constexpr (kWeighted) load_weights(lane, path);
    for (int i = 0; i < equations_.size; ++i) {
      if constexpr (kWeighted) {
        t = t + Complex{weight_[i].re.get(lane), weight_[i].im.get(lane)} * point[i];
      } else {
        t = t + point[i];
      }
    }
    // At e = 0, dy_i/de = u_i t / p'(y_i).
    // The parameter falls, so its derivative there is -(1 + i kBend).
    const Complex at_zero = t * Complex{-1, -kBend};
    const Complex at_root = (1 / slope_at_unity(equations_.degree)) * at_zero;
    for (int i = 0; i < equations_.size; ++i) {
      set(y_[i], lane, point[i]);
      set(velocity_[i], lane, times_data(i, norm(point[i]) < 0.5 ? at_zero : at_root));
      set(quadratic_[i], lane, zero);
      set(cubic_[i], lane, zero);
    }
    left_.set(lane, 1.0);
    h_.set(lane, pace_.longest_step / 4);
  }

  /// One Newton step on `z_`. The Jacobian is diag(p'(y_i)) - e u (a_0, ..., a_n), so the formula
  /// of Sherman and Morrison solves it in linear time: with shift_i = f_i / p' and slope_i = u_i /
  /// p',
  ///
  ///     step_i = shift_i + slope_i e (sum of a_j shift_j) / (1 - e (sum of a_j slope_j)).
  Correction newton(const Number& e) {
    const int size = equations_.size;
    const Number zero{0.0, 0.0};
    Number t = zero;
    // In a loop of their own, the processor works on several of the long chains of products at
    // once.
    for (int i = 0; i < size; ++i) {
      add_weighed(t, i, z_[i]);
      power_[i] = Trinomial<Number>::power_of(z_[i], equations_.degree);
    }
    const Number et = e * t;
    Number shifts = zero;
    Number slopes = zero;
    Real residual = 0.0;
    for (int i = 0; i < size; ++i) {
      const Trinomial<Number> p(z_[i], power_[i], equations_.degree);
      const Number f = p.value - times_data(i, et);
      const Number b = inverse(p.slope);
      shift_[i] = b * f;
      slope_[i] = times_data(i, b);
      add_weighed(shifts, i, shift_[i]);
      add_weighed(slopes, i, slope_[i]);
      residual = residual + norm(f);
    }
    const Number pivot = inverse(Number{1.0, 0.0} - e * slopes);
    const Number border = (e * shifts) * pivot;
    Real steps = 0.0;
    Real point = 0.0;
    for (int i = 0; i < size; ++i) {
      const Number step = shift_[i] + slope_[i] * border;
      const Number z = z_[i] - step;
      z_[i] = z;
      steps = steps + norm(step);
      point = point + norm(z);
    }
    return {steps, residual, point, t * pivot};
  }

  /// Predicts with the cubic through the last two points and tangents, and corrects twice.
  void step() {
    // A last step may be a quarter longer, rather than leave a sliver of the arc.
    const Real h = if_less(h_ * 1.25, left_, h_, left_);
    const Real left = left_ - h;
    const Real moved = predict(h);
    const Real r = Real(1.0) - left;
    const Number e{r, r * left * kBend};
    const Correction first = newton(e);
    const Correction second = newton(e);
    const Real excess = excess_of(first, second, moved);
    h_ = next_length(h, excess);
    left_ = if_less(excess, kTolerated, left, left_);
    const Number e_slope{-1.0, (r - left) * kBend};
    accept(excess, h, second.tangent * e_slope);
  }

  /// Writes `z_`, and returns the squared norm of the move.
  FERMATML_INLINE Real predict(const Real& h) {
    Real moved = 0.0;
    for (int i = 0; i < equations_.size; ++i) {
      const Number move = h * (h * (quadratic_[i] - h * cubic_[i]) - velocity_[i]);
      z_[i] = y_[i] + move;
      moved = moved + norm(move);
    }
    return moved;
  }

  /// The ratio of the two corrections measures the prediction's error against the distance to the
  /// nearest other path. This is its square, relative to the aim. A NaN rejects the step.
  FERMATML_INLINE Real excess_of(const Correction& first, const Correction& second,
                                 const Real& moved) const {
    const Real aim(pace_.contraction * pace_.contraction);
    // Corrections at the level of rounding tell nothing.
    const Real rounding = noise_ * second.point;
    const Real contraction = if_less(second.residual, rounding, 0.0, second.step / first.step);
    // A first correction that rivals the move itself may have landed on another path, and converge
    // well there. So half of their ratio must meet the aim too.
    const Real leap = if_less(first.residual, rounding, 0.0, first.step / moved * 0.25);
    // Far out, y^m overflows and the corrections come out as zero. This is NaN there, and else 0.
    const Real overflow = second.residual * 0x1p100 * 0.0;
    return if_less(contraction, leap, leap, contraction) / aim + overflow;
  }

  FERMATML_INLINE Real next_length(const Real& h, const Real& excess) const {
    // The cubic errs like h^4, and so the excess like h^8. The 2^-8 lets a step at most double.
    const Real factor = Real(1.0) / root(root(root(excess + 0x1p-8)));
    // After a rejection the step stays a tenth below that, and after a NaN it is quartered.
    const Real shrink = if_less(0.25, factor, factor * 0.9, 0.25);
    const Real next = h * if_less(excess, kTolerated, factor, shrink);
    return if_less(next, pace_.longest_step, next, pace_.longest_step);
  }

  /// In the lanes whose excess is tolerated, moves to `z_` and fits Hermite's cubic to both ends of
  /// the step. The new velocities are `tangent` times `slope_`.
  FERMATML_INLINE void accept(const Real& excess, const Real& h, const Number& tangent) {
    const Real tolerated = kTolerated;
    const Real per_h = Real(1.0) / h;
    const auto keep = [&](Number& kept, const Number& fresh) {
      kept = {if_less(excess, tolerated, fresh.re, kept.re),
              if_less(excess, tolerated, fresh.im, kept.im)};
    };
    for (int i = 0; i < equations_.size; ++i) {
      const Number velocity = slope_[i] * tangent;
      const Number chord = per_h * (y_[i] - z_[i]);
      // These are quadratic h + cubic h^2, and cubic h^2.
      const Number near = chord - velocity;
      const Number third = (velocity_[i] - chord) - near;
      keep(quadratic_[i], per_h * (near - third));
      keep(cubic_[i], (per_h * per_h) * third);
      keep(velocity_[i], velocity);
      keep(y_[i], z_[i]);
    }
  }

  // The parameter is `left_` = 1 - r, the fraction of the arc that remains. At left_ + x, the path
  // is about y_ + velocity_ x + quadratic_ x^2 + cubic_ x^3. The next step has the length `h_`.
  Number y_[kMostCoordinates];
  Number velocity_[kMostCoordinates];
  Number quadratic_[kMostCoordinates];
  Number cubic_[kMostCoordinates];
  Number weight_[kMostCoordinates];
  Real left_;
  Real h_;

  // The point that is being corrected, and what Newton's step keeps of it.
  Number z_[kMostCoordinates];
  Number power_[kMostCoordinates];
  Number shift_[kMostCoordinates];
  Number slope_[kMostCoordinates];

  Real noise_;
  Complex scales_[kMostCoordinates];
  Equations equations_;
  Pace pace_;
  long most_steps_;
};

}  // namespace fermatml::points
