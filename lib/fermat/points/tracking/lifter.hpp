#pragma once

#include <cstddef>
#include <utility>

#include "fermat/points/equations/equations.hpp"
#include "fermat/points/tracking/rough.hpp"
#include "fermat/points/tracking/site.hpp"
#include "fermat/points/vector/routines.hpp"
#include "numbers/complex.hpp"

namespace fermatml::points {

/// Follows the same paths as the Tracker, for data at or near special data.
///
/// There a path does nothing but follow a power law, over as many orders of magnitude as the data
/// has, and changes from one law to the next within a few. So the parameter is the logarithm of
///
///     E = e / (1 - e) = s / g(s),
///
/// and each step fits a + b E^alpha to s and to each y_i, from the two derivatives that a Site has.
/// That is exact for a power law, and towards a cluster of zeros of g it is Schroeder's iteration,
/// which doubles the digits at each step (Math. Ann. 2, 1870). A step then solves each trinomial in
/// full, so however much cancels in g, only rounding disturbs it. No corrector moves s: the next
/// step makes up for the distance from the arc, as in the path lifting of M.-H. Kim and S.
/// Sutherland, "Polynomial root-finding algorithms and branched covers", SIAM J. Comput. 23 (1994).
///
/// A path stalls where rounding is about to swamp g, and goes on from there in a longer `Real`.
/// As in the Tracker, lanes are independent, and nothing is proved: the constants below decide how
/// many steps are taken and how often a path jumps, and the census finds every jump.
template <class Real>
class Lifter {
 public:
  using Scalar = typename Real::Scalar;
  using Rough = typename Real::Rough;
  using Value = ComplexOf<Scalar>;

  /// `epsilon` is the precision of `Real`. A path stalls once g has a relative error of `margin`.
  /// `tolerance` is the relative error of a prediction that the step length aims at.
  Lifter(const EquationsOf<Scalar>& equations, double tolerance, const Rough& epsilon,
         const Rough& margin)
      : epsilon_(epsilon),
        margin_(margin),
        weights_(equations),
        equations_(equations),
        tolerance_(tolerance) {}

  /// Moves each path on until it stalls or arrives, and brings those that have arrived to full
  /// precision.
  void run(std::size_t count, Value* points, Position<Scalar>* positions) {
    lift(count, points, positions);
    std::size_t path[kLanes];
    for (std::size_t next = 0; next < count;) {
      int used = 0;
      for (; next < count && used < kLanes; ++next) {
        if (positions[next].arrived) path[used++] = next;
      }
      if (used == 0) return;
      for (int lane = 0; lane < kLanes; ++lane) {
        load(lane, path[lane < used ? lane : 0], points, positions);
      }
      polish();
      for (int lane = 0; lane < used; ++lane) store(lane, path[lane], points, positions);
    }
  }

 private:
  static constexpr int kLanes = Real::kLanes;
  using Number = ComplexOf<Real>;
  using Guess = ComplexOf<Rough>;

  /// A path takes some dozens of steps. One that takes this many, or steps this short, has stalled.
  static constexpr long kMostSteps = 2000;
  static constexpr double kShortestStep = 0x1p-40;
  /// A step is kept if its error is below this multiple of the aim, as a rejected one is all loss.
  static constexpr double kTolerated = 2.5;

  /// What a step expects to find.
  struct Forecast {
    /// r / (1 - r) at its end, and E there over that.
    Rough odds;
    Guess direction;
    /// The derivative of s by log E at its start, and the factor by which that grows.
    Guess velocity;
    Guess growth;
    /// Site::gain at its start, times the growth of the derivative of y_i.
    Guess grown_gain[kMostCoordinates];
  };

  /// E / odds on the arc, where e = r (1 + i kBend (1 - r)) and 1 - e = (1 - r) (1 - i kBend r).
  static Guess direction(const Rough& odds) {
    const Rough rest = Rough(1.0) / (odds + 1.0);
    return Guess{1.0, rest * kBend} * inverse(Guess{1.0, (rest - 1.0) * kBend});
  }

  /// The change in a + b E^alpha over a step in log E, in units of its derivative:
  /// (exp(alpha step) - 1) / alpha. Where the exponential is tiny this has all its digits, which
  /// place the centre a of the power law. `growth` gets the exponential.
  [[gnu::noinline]] static Number power_law(const Number& alpha, const Guess& step, Guess& growth) {
    // Below this the difference cancels, and three terms of its series are good to 2^-25.
    constexpr double kNearlyLinear = 0x1p-7;
    const Guess z = roughly(alpha) * step;
    growth = rough_exponential(z);
    const Number scale = inverse(alpha);
    const Guess series = step * one_minus(times(-0.5, z * one_minus(times(-1.0 / 3, z))));
    const auto exactly = [](const Guess& w) { return Number{Real(w.re), Real(w.im)}; };
    return choose(rough_length(z), Rough(kNearlyLinear), exactly(series),
                  exactly(growth) * scale - scale);
  }

  void load(int lane, std::size_t path, const Value* points, const Position<Scalar>* positions) {
    const auto put = [&](Number& to, const Value& from) {
      to.re.set(lane, from.re);
      to.im.set(lane, from.im);
    };
    for (int i = 0; i < equations_.size; ++i) put(here_->y[i], points[path * equations_.size + i]);
    put(here_->s, positions[path].s);
    weights_.load(lane, path);
    odds_.set(lane, positions[path].odds);
    h_.set(lane, 1.0);
    fresh_.set(lane, 1.0);
  }

  void store(int lane, std::size_t path, Value* points, Position<Scalar>* positions) const {
    const auto take = [&](const Number& from) {
      return Value{from.re.get(lane), from.im.get(lane)};
    };
    for (int i = 0; i < equations_.size; ++i) {
      points[path * equations_.size + i] = take(here_->y[i]);
    }
    positions[path].s = take(here_->s);
    positions[path].odds = odds_.get(lane);
  }

  /// Newton's step stays far within the linear range, and is known to a digit. So it converges.
  bool has_arrived(int lane) const {
    return here_->remaining.get(lane) < 0x1p-6 && here_->noise.get(lane) < 0x1p-4;
  }

  bool can_go_on(int lane) const {
    return here_->noise.get(lane) < margin_.get(lane) && kShortestStep < h_.get(lane);
  }

  /// Towards a zero of g of order k at s = 0, the pace is -1 / (k - 1). Elsewhere it vanishes. The
  /// orders that occur are far below 4 d N.
  bool is_sinking(int lane) const {
    const double order = 4.0 * static_cast<double>(equations_.degree) * equations_.size;
    return (rough(here_->pace.re) * order).get(lane) < -1.0;
  }

  /// Each lane takes the next path when its own ends.
  void lift(std::size_t count, Value* points, Position<Scalar>* positions) {
    // A lane whose path is `count` is idle.
    std::size_t path[kLanes];
    long deadline[kLanes];
    std::size_t next = 0;
    int busy = 0;
    const auto take_next = [&](int lane, long now) {
      while (next < count && positions[next].arrived) ++next;
      path[lane] = next;
      deadline[lane] = now + kMostSteps;
      if (next == count) return;
      load(lane, next++, points, positions);
      ++busy;
    };
    for (int lane = 0; lane < kLanes; ++lane) take_next(lane, 0);
    for (long now = 0; busy > 0; ++now) {
      step();
      for (int lane = 0; lane < kLanes; ++lane) {
        if (path[lane] == count) continue;
        const bool arrived = has_arrived(lane);
        if (!arrived && can_go_on(lane) && now < deadline[lane]) continue;
        store(lane, path[lane], points, positions);
        positions[path[lane]].arrived = arrived;
        positions[path[lane]].sinking = is_sinking(lane);
        --busy;
        take_next(lane, now);
      }
    }
  }

  /// A lane that has just been loaded only settles where it is.
  void step() {
    Forecast forecast;
    predict(forecast);
    const Rough correction = trial_->settle(equations_, weights_, epsilon_);
    const Rough error = error_of(forecast, correction);
    const Rough excess = if_less(fresh_, 0.5, error * (1 / tolerance_), Rough(0.0));
    const Rough tolerated = kTolerated;
    // From a start, log E can rise by 2 before anything turns.
    h_ = if_less(fresh_, 0.5, next_length(excess), Rough(2.0));
    odds_ = if_less(excess + fresh_ * tolerated, tolerated, Real(forecast.odds), odds_);
    fresh_ = 0.0;
    if constexpr (kLanes == 1) {
      if (excess < tolerated) std::swap(here_, trial_);
    } else {
      here_->take_if_less(excess, tolerated, *trial_, equations_.size);
    }
  }

  /// Moves the trial site's s and y_i along their power laws.
  void predict(Forecast& forecast) {
    const Site<Real>& here = *here_;
    forecast.odds = rough(odds_) * rough_exponential(Guess{h_, 0.0}).re;
    forecast.direction = direction(forecast.odds);
    // The site's own E is s / g, and off the arc by this factor. The step makes up for that, with
    // 2 (off - 1) / (off + 1) in place of log(off).
    const Guess off =
        rough(odds_) * forecast.direction * roughly(here.g) * inverse(roughly(here.s));
    const Guess step =
        Guess{h_, 0.0} - times(2.0, one_minus(off) * inverse(one_minus(times(-1.0, off))));
    const Rough half = 0.5;
    for (int i = 0; i < equations_.size; ++i) {
      const Number move = power_law(here.alpha + here.bend[i] * here.pace, step, forecast.growth);
      trial_->y[i] = choose(fresh_, half, here.y[i] + here.rate[i] * here.pace * move, here.y[i]);
      forecast.grown_gain[i] = here.gain[i] * forecast.growth;
    }
    const Number velocity = here.s * here.pace;
    forecast.velocity = roughly(velocity);
    const Number move = power_law(here.alpha, step, forecast.growth);
    trial_->s = choose(fresh_, half, here.s + velocity * move, here.s);
  }

  /// The sum of four relative errors, each against the scale on which the path turns. `correction`
  /// is that of the y_i, and the last is the noise. A NaN rejects the step.
  Rough error_of(const Forecast& forecast, const Rough& correction) const {
    const Site<Real>& trial = *trial_;
    // The miss in log E. It counts for more where an exponent is above 2.
    const Guess wanted_s = forecast.odds * forecast.direction * roughly(trial.g);
    const Rough exponent = rough_size(trial.alpha) + trial.sharpness * rough_size(trial.pace);
    const Rough off_arc =
        mismatch(roughly(trial.s) * inverse(wanted_s)) * larger(Rough(1.0), exponent * 0.5);
    // The miss in the derivatives: only they show whether a root that has shrunk to near zero is
    // the right one. A derivative is predicted less well than a value, so it counts half, and that
    // of a y_i, which is a product of two, half again.
    const Guess speedup = roughly(trial.s) * roughly(trial.pace) * inverse(forecast.velocity);
    Rough off_course = mismatch(speedup * inverse(forecast.growth));
    for (int i = 0; i < equations_.size; ++i) {
      const Rough own = mismatch(speedup * trial.gain[i] * inverse(forecast.grown_gain[i]));
      off_course = larger(off_course, own * 0.5);
    }
    return off_arc + off_course * 0.5 + correction + trial.noise;
  }

  /// `excess` is the last step's error over the aim.
  Rough next_length(const Rough& excess) const {
    // The error grows like h^3, and square roots give the power -3/8 in place of -1/3. The 1/16
    // keeps the growth below a factor of 3.
    const Rough fourth_root = root(root(excess + 0x1p-4));
    const Rough factor = Rough(1.0) / (fourth_root * root(fourth_root));
    // After a rejection the step stays a tenth below that, and shrinks no faster than it can grow.
    const Rough tolerated = kTolerated;
    const Rough next = h_ * if_less(excess, tolerated, factor, larger(Rough(0.35), factor * 0.9));
    // While the noise rises it does so like E, so a step goes at most halfway to where it is 1.
    const Rough room =
        if_less(here_->noise * 4.0, trial_->noise, rough_depth(trial_->noise) * 0.5, next);
    return if_less(excess, tolerated, smaller(room, next), next);
  }

  /// Newton's method on g, for as long as g is above its error and falls to a quarter at each step.
  void polish() {
    Site<Real>& site = *here_;
    for (Rough last = __builtin_inf();;) {
      site.settle(equations_, weights_, epsilon_);
      const Rough size = rough_size(site.g);
      const Rough useful = if_less(size, last * 0.25, size, Rough(0.0));
      if (!any_less(site.g_error, useful)) return;
      last = size;
      const Number move =
          choose(site.g_error, useful, site.g * inverse(site.g_rate), Number{0.0, 0.0});
      for (int i = 0; i < equations_.size; ++i) site.y[i] = site.y[i] - site.rate[i] * move;
      site.s = site.s - site.s * move;
    }
  }

  Site<Real> sites_[2] = {};
  /// r / (1 - r) on the arc, and the next step in its logarithm.
  Real odds_ = 1.0;
  Rough h_ = 1.0;
  /// 1 in the lanes that have just been loaded, and else 0.
  Rough fresh_ = 1.0;
  Rough epsilon_;
  Rough margin_;
  Weights<Real> weights_;
  Site<Real>* here_ = &sites_[0];
  Site<Real>* trial_ = &sites_[1];
  EquationsOf<Scalar> equations_;
  double tolerance_;
};

}  // namespace fermatml::points
