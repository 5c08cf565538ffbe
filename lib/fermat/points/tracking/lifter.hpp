#pragma once

#include <cstddef>
#include <utility>

#include "fermat/points/equations/equations.hpp"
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
/// and each step fits a + b E^alpha to s and to each y_i, from two derivatives. That is exact for a
/// power law, and towards a cluster of zeros of g it is Schroeder's iteration, which doubles the
/// digits at each step (Math. Ann. 2, 1870). A step then solves each trinomial in full, so however
/// much cancels in g, only rounding disturbs it. No corrector moves s: the next step makes up for
/// the distance from the arc, as in the path lifting of M.-H. Kim and S. Sutherland, "Polynomial
/// root-finding algorithms and branched covers", SIAM J. Comput. 23 (1994).
///
/// A path stalls where rounding is about to swamp g, and goes on from there in a finer `Real`.
/// `Real::Rough` is a cheap type for what needs few digits. As in the Tracker, lanes are
/// independent, and nothing is proved.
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
  static constexpr long kMostSteps = 2000;
  using Number = ComplexOf<Real>;
  using Estimate = ComplexOf<Rough>;

  /// A point of the curve that the trinomials define.
  struct Site {
    Number y[kMostCoordinates];
    /// s y_i' and s y_i'' / y_i', for derivatives by s.
    Number rate[kMostCoordinates];
    Number bend[kMostCoordinates];
    /// 1 / p'(y_i).
    Estimate gain[kMostCoordinates];
    Number s;
    Number g;
    /// s g'.
    Number g_rate;
    /// The derivative of log s by log E, and the exponent alpha of s.
    Number pace;
    Number alpha;
    /// The error of g, and the relative error of all that a step relies on.
    Rough g_error;
    Rough noise;
    /// The largest |bend|.
    Rough sharpness;
    /// Newton's step to a zero of g, against the distance over which everything is linear.
    Rough remaining;
  };

  static Estimate estimate(const Number& z) { return {rough(z.re), rough(z.im)}; }
  static Number number(const Estimate& z) { return {Real(z.re), Real(z.im)}; }
  static Rough length(const Estimate& z) { return absolute(z.re) + absolute(z.im); }
  static Rough size(const Number& z) { return length(estimate(z)); }
  static Rough larger(const Rough& a, const Rough& b) { return if_less(a, b, b, a); }
  static Rough smaller(const Rough& a, const Rough& b) { return if_less(a, b, a, b); }
  template <class Z>
  static Z choose(const Rough& a, const Rough& b, const Z& yes, const Z& no) {
    return {if_less(a, b, yes.re, no.re), if_less(a, b, yes.im, no.im)};
  }
  static bool any_less(const Rough& a, const Rough& b) {
    bool found = false;
    for (int lane = 0; lane < kLanes; ++lane) found |= a.get(lane) < b.get(lane);
    return found;
  }

  /// To a few digits. Lanes share the number of halvings, which suits the range of doubles.
  [[gnu::noinline]] static Estimate exponential(Estimate z) {
    int halvings = 0;
    for (; kLanes > 1 ? halvings < 9 : halvings < 32 && any_less(0x1p-6, length(z)); ++halvings) {
      z = times(0.5, z);
    }
    Estimate result{1.0, 0.0};
    for (int k = 4; k > 0; --k) result = one_minus(times(-1.0 / k, z * result));
    for (; halvings > 0; --halvings) result = result * result;
    return result;
  }

  /// A little less than log(1 / x), for x < 1.
  static Rough depth(Rough x) {
    double scale = 1;
    for (; kLanes > 1 ? scale < 64 : scale < 0x1p32 && any_less(x, 0.5); scale *= 2) x = root(x);
    return (Rough(1.0) - x) * scale;
  }

  /// E / odds on the arc.
  static Estimate direction(const Rough& odds) {
    const Rough rest = Rough(1.0) / (odds + 1.0);
    return Estimate{1.0, rest * kBend} * inverse(Estimate{1.0, (rest - 1.0) * kBend});
  }

  /// (exp(alpha step) - 1) / alpha. Where the exponential is tiny this has all its digits, which
  /// place the centre of the power law. `growth` gets the exponential.
  [[gnu::noinline]] static Number advance(const Number& alpha, const Estimate& step,
                                          Estimate& growth) {
    const Estimate z = estimate(alpha) * step;
    growth = exponential(z);
    const Number scale = inverse(alpha);
    const Estimate series = step * one_minus(times(-0.5, z * one_minus(times(-1.0 / 3, z))));
    return choose(length(z), 0x1p-7, number(series), number(growth) * scale - scale);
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
    for (int i = 0; i < equations_.size; ++i)
      points[path * equations_.size + i] = take(here_->y[i]);
    positions[path].s = take(here_->s);
    positions[path].odds = odds_.get(lane);
  }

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
        const bool arrived = here_->remaining.get(lane) < 0x1p-6 && here_->noise.get(lane) < 0x1p-4;
        if (!arrived && here_->noise.get(lane) < margin_.get(lane) && 0x1p-40 < h_.get(lane) &&
            now < deadline[lane]) {
          continue;
        }
        store(lane, path[lane], points, positions);
        positions[path[lane]].arrived = arrived;
        // Towards a zero of g of order k at s = 0, the pace is -1 / (k - 1). Elsewhere it vanishes.
        const double order = 4.0 * static_cast<double>(equations_.degree) * equations_.size;
        positions[path[lane]].sinking = (rough(here_->pace.re) * order).get(lane) < -1.0;
        --busy;
        take_next(lane, now);
      }
    }
  }

  /// Moves each y_i to its root for the site's s, and finds the derivatives. Returns the longest
  /// move, against the distance to the next root.
  [[gnu::noinline]] Rough settle(Site& site) const {
    const long d = equations_.degree;
    Number g = times(-1.0, site.s);
    Number g_rate = g;
    Number g_bend{0.0, 0.0};
    Rough swerve = 0.0;
    Rough blur = 0.0;
    Rough bend_error = 0.0;
    site.g_error = epsilon_ * size(site.s);
    site.sharpness = 0.0;
    for (int i = 0; i < equations_.size; ++i) {
      const Number w = Number{Real(equations_.u[i].re), Real(equations_.u[i].im)} * site.s;
      Number& y = site.y[i];
      Number per_slope;
      Rough first = 0.0;
      Rough last = __builtin_inf();
      Rough error = 0.0;
      for (int iteration = 0;; ++iteration) {
        const Trinomial<Number> p(y, d);
        per_slope = inverse(p.slope);
        const Number move = (p.value - w) * per_slope;
        const Rough moved = size(move);
        const TrinomialBounds<Rough> bounds(size(y), size(p.power), static_cast<double>(d));
        const Rough floor = epsilon_ * bounds.value_error * size(per_slope);
        // A lane goes on while its moves are above rounding and shrink fast.
        const Rough useful = if_less(moved, last * 0.4, moved, Rough(0.0));
        if (iteration == 0) first = moved;
        last = moved;
        error = floor * 0.125 + moved;
        if (!any_less(floor, useful)) break;
        y = choose(floor, useful, y - move, y);
      }
      const Number closeness = curvature(y, d) * per_slope;
      site.gain[i] = estimate(per_slope);
      site.rate[i] = w * per_slope;
      site.bend[i] = times(-1.0, closeness * site.rate[i]);
      const Number rate = weights_(i, site.rate[i]);
      g = g + weights_(i, y);
      g_rate = g_rate + rate;
      g_bend = g_bend + site.bend[i] * rate;
      const Rough sharpness = size(site.bend[i]);
      swerve = larger(swerve, first * size(closeness));
      blur = blur + error * size(closeness);
      bend_error = bend_error + weights_.bound(i, error) * sharpness * sharpness;
      site.g_error = site.g_error + weights_.bound(i, error);
      site.sharpness = larger(site.sharpness, sharpness);
    }
    const Number per_g = inverse(g);
    const Number ratio = g_rate * per_g;
    site.pace = inverse(one_minus(ratio));
    site.alpha = one_minus(ratio * ratio - g_bend * per_g) * site.pace * site.pace;
    const Rough pace = size(site.pace);
    site.noise = (site.g_error + bend_error * pace * pace) / size(g) + blur;
    site.remaining = (site.sharpness + size(g_bend) / size(g_rate) + 1.0) / size(ratio);
    site.g = std::move(g);
    site.g_rate = std::move(g_rate);
    return swerve;
  }

  /// A lane that has just been loaded only settles where it is.
  void step() {
    const Site& here = *here_;
    Site& trial = *trial_;
    const Rough odds = rough(odds_) * exponential({h_, 0.0}).re;
    const Estimate aim = direction(odds);
    const Estimate off = rough(odds_) * aim * estimate(here.g) * inverse(estimate(here.s));
    // The second term is close to log(off).
    const Estimate step =
        Estimate{h_, 0.0} - times(2.0, one_minus(off) * inverse(one_minus(times(-1.0, off))));
    Estimate growth;
    Estimate expected[kMostCoordinates];
    for (int i = 0; i < equations_.size; ++i) {
      const Number move = advance(here.alpha + here.bend[i] * here.pace, step, growth);
      trial.y[i] = choose(fresh_, 0.5, here.y[i] + here.rate[i] * here.pace * move, here.y[i]);
      expected[i] = here.gain[i] * growth;
    }
    const Number velocity = here.s * here.pace;
    trial.s = choose(fresh_, 0.5, here.s + velocity * advance(here.alpha, step, growth), here.s);
    const Rough swerve = settle(trial);

    // Each error is against the scale on which the path turns. A NaN rejects the step.
    const Rough turning = size(trial.alpha) + trial.sharpness * size(trial.pace);
    const Rough astray =
        length(one_minus(estimate(trial.s) * inverse(odds * aim * estimate(trial.g))));
    // Only the velocity shows whether a root that has shrunk to near zero is the right one.
    const Estimate speedup = estimate(trial.s) * estimate(trial.pace) * inverse(estimate(velocity));
    Rough askew = length(one_minus(speedup * inverse(growth)));
    for (int i = 0; i < equations_.size; ++i) {
      askew =
          larger(askew, length(one_minus(speedup * trial.gain[i] * inverse(expected[i]))) * 0.5);
    }
    const Rough error = astray * larger(1.0, turning * 0.5) + askew * 0.5 + swerve + trial.noise;
    const Rough excess = if_less(fresh_, 0.5, error * (1 / tolerance_), Rough(0.0));
    const Rough tolerated = 2.5;
    const Rough fourth_root = root(root(excess + 0x1p-4));
    const Rough factor = Rough(1.0) / (fourth_root * root(fourth_root));
    const Rough next = h_ * if_less(excess, tolerated, factor, larger(0.35, factor * 0.9));
    // While the noise rises, a longer step than this would end in it.
    const Rough room = if_less(here.noise * 4.0, trial.noise, depth(trial.noise) * 0.5, next);
    h_ = if_less(fresh_, 0.5, if_less(excess, tolerated, smaller(room, next), next), Rough(2.0));
    odds_ = if_less(excess + fresh_ * tolerated, tolerated, Real(odds), odds_);
    fresh_ = 0.0;
    accept(excess, tolerated);
  }

  /// Takes the trial site in the lanes where a < b.
  void accept(const Rough& a, const Rough& b) {
    if constexpr (kLanes == 1) {
      if (a < b) std::swap(here_, trial_);
    } else {
      Site& here = *here_;
      const Site& trial = *trial_;
      for (int i = 0; i < equations_.size; ++i) {
        here.y[i] = choose(a, b, trial.y[i], here.y[i]);
        here.rate[i] = choose(a, b, trial.rate[i], here.rate[i]);
        here.gain[i] = choose(a, b, trial.gain[i], here.gain[i]);
        here.bend[i] = choose(a, b, trial.bend[i], here.bend[i]);
      }
      for (Number Site::*part : {&Site::s, &Site::g, &Site::g_rate, &Site::pace, &Site::alpha}) {
        here.*part = choose(a, b, trial.*part, here.*part);
      }
      for (Rough Site::*part : {&Site::g_error, &Site::noise, &Site::sharpness, &Site::remaining}) {
        here.*part = if_less(a, b, trial.*part, here.*part);
      }
    }
  }

  /// Newton's method on g.
  void polish() {
    Site& site = *here_;
    for (Rough last = __builtin_inf();;) {
      settle(site);
      const Rough useful = if_less(size(site.g), last * 0.25, size(site.g), Rough(0.0));
      if (!any_less(site.g_error, useful)) return;
      last = size(site.g);
      const Number move =
          choose(site.g_error, useful, site.g * inverse(site.g_rate), Number{0.0, 0.0});
      for (int i = 0; i < equations_.size; ++i) site.y[i] = site.y[i] - site.rate[i] * move;
      site.s = site.s - site.s * move;
    }
  }

  Site sites_[2] = {};
  /// r / (1 - r) on the arc, and the next step in its logarithm.
  Real odds_ = 1.0;
  Rough h_ = 1.0;
  Rough fresh_ = 1.0;
  Rough epsilon_;
  Rough margin_;
  Weights<Real> weights_;
  Site* here_ = &sites_[0];
  Site* trial_ = &sites_[1];
  EquationsOf<Scalar> equations_;
  double tolerance_;
};

}  // namespace fermatml::points
