#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "fermat/estimate/curve.hpp"
#include "numbers/double_ball.hpp"

namespace fermatml::estimate {

/// A stretch of the curve, with the branches that may have a maximum in it.
template <class Interval>
struct Stretch {
  std::shared_ptr<typename Curve<Interval>::Sample> from, to;
  std::vector<Branch> branches;
};

/// Branch and bound in the one parameter t, with interval Newton steps (Hansen and Walster, Global
/// Optimization Using Interval Analysis, 2004). It drops only what is proved to hold no maximum.
template <class Interval>
class Search {
 public:
  using Stretches = std::vector<Stretch<Interval>>;

  Search(const Curve<Interval>& curve, long degree, std::size_t most_stretches)
      : curve_(curve), degree_(static_cast<double>(degree)), most_stretches_(most_stretches) {}

  Stretch<Interval> stretch(const Interval& from, const Interval& to,
                            std::vector<Branch> branches) const {
    return {sample(from), sample(to), std::move(branches)};
  }

  /// What remains is as narrow as this precision can make it, unless there are too many stretches.
  Stretches narrow(Stretches open) {
    Stretches done;
    while (!open.empty() && open.size() + done.size() <= most_stretches_) {
      contested_ = open.size() + done.size() > 1 || open[0].branches.size() > 1;
      Stretches next;
      for (Stretch<Interval>& stretch : open) advance(std::move(stretch), next, done);
      open = std::move(next);
    }
    done.insert(done.end(), open.begin(), open.end());
    if (done.size() == 1 && done[0].branches.size() == 1) return done;
    // The last bounds on the maximum may be news to stretches that were done early. One pass raises
    // the floor, and the next applies it to all.
    contested_ = true;
    for (int pass = 0; pass < 2; ++pass) {
      for (Stretch<Interval>& stretch : done) sift(stretch);
    }
    std::erase_if(done, [](const Stretch<Interval>& stretch) { return stretch.branches.empty(); });
    return done;
  }

 private:
  using Sample = typename Curve<Interval>::Sample;

  /// g at both ends, and its derivative between them.
  struct Evidence {
    Interval at_from, at_to, slope;
  };

  std::shared_ptr<Sample> sample(const Interval& t) const {
    return std::make_shared<Sample>(curve_.sample(t));
  }

  static bool has_sign(const Interval& x) { return x.positive() || x.negative(); }

  /// A stretch is narrow once it is so many bits wider than the rounding of t, which leaves room
  /// for what a sum over many states loses. Doubles only prepare the search, and need less room.
  static constexpr long kSpareBits = std::is_same_v<Interval, DoubleBall> ? 15 : 24;

  /// Nothing if the branch has no maximum in the stretch.
  std::optional<Evidence> examine(const Stretch<Interval>& stretch, Branch branch) {
    const Sample& a = *stretch.from;
    Sample& b = *stretch.to;
    const auto at_a = curve_.read(a, branch);
    const auto at_b = curve_.read(b, branch);
    Evidence found{at_a.g(), at_b.g(), 0};

    // 1. g needs a zero, and both of its parts increase.
    const Interval least = at_a.up - at_b.down;
    const Interval most = at_b.up - at_a.down;
    if (least.positive() || most.negative()) return std::nullopt;

    // 2. At a maximum, g crosses zero upwards without a large root, and does not rise with one.
    if (!branch && (found.at_from.positive() || found.at_to.negative())) return std::nullopt;
    found.slope = curve_.slope(a, b, at_a, at_b, branch);
    if (branch && found.slope.positive()) return std::nullopt;
    // At t = 0, g has a zero of order d without the large root, and no derivative says anything.
    if (!(0 < a.t)) return found;

    // 3. By the mean value theorem, g must be able to reach zero from each end.
    const Interval change = hull(Interval(0), found.slope * (b.t - a.t));
    if (has_sign(found.at_from + change) || has_sign(found.at_to - change)) return std::nullopt;
    if (!contested_) return found;

    // 4. No other point of the model may be better. The Lagrangian's derivative is (m / d) g /
    // lambda^2, so it changes by at most the integral of that.
    const Interval drift =
        hull(least, most) * (1 / a.lambda - 1 / b.lambda) * (degree_ - 1) / degree_;
    const Interval value = curve_.lagrangian(b, at_b, branch) - hull(Interval(0), drift);
    if (floor_ && (value - *floor_).negative()) return std::nullopt;
    // A change of sign proves a point of the model, which may raise the floor.
    const bool crosses = (found.at_from * found.at_to).negative();
    if (crosses && value.finite() && (!floor_ || *floor_ < value.low_end())) {
      floor_ = value.low_end();
    }
    return found;
  }

  /// Drops the branches that have no maximum, and returns the evidence on the others.
  std::vector<Evidence> sift(Stretch<Interval>& stretch) {
    std::vector<Evidence> kept;
    std::erase_if(stretch.branches, [&](Branch branch) {
      auto found = examine(stretch, branch);
      if (found) kept.push_back(std::move(*found));
      return !found;
    });
    return kept;
  }

  /// Each branch of the stretch is dropped, settled, narrowed on its own, or split with the others.
  void advance(Stretch<Interval> stretch, Stretches& next, Stretches& done) {
    // Samples cost a pass over all states, so many branches share them, and only a few go their own
    // ways.
    constexpr std::size_t kFewBranches = 3;
    const std::vector<Evidence> evidence = sift(stretch);
    const Interval& from = stretch.from->t;
    const Interval& to = stretch.to->t;
    std::vector<Branch> to_split;
    std::vector<Branch> settled;
    for (std::size_t k = 0; k < evidence.size(); ++k) {
      const Branch branch = stretch.branches[k];
      // The whole curve can have a zero at each end.
      const bool in_noise =
          !has_sign(evidence[k].at_from) && !has_sign(evidence[k].at_to) && (0 < from || to < 1);
      if (in_noise || is_narrow(from, to)) {
        settled.push_back(branch);
      } else if (evidence.size() > kFewBranches ||
                 !shrink(stretch, evidence[k], branch, next, done)) {
        to_split.push_back(branch);
      }
    }
    const Interval cut = to_split.empty() ? from : cut_of(from, to);
    if (cut.finite() && from < cut && cut < to) {
      const auto middle = sample(cut);
      next.push_back({stretch.from, middle, to_split});
      next.push_back({middle, stretch.to, to_split});
    } else {
      settled.insert(settled.end(), to_split.begin(), to_split.end());
    }
    if (!settled.empty()) done.push_back({stretch.from, stretch.to, std::move(settled)});
  }

  static bool is_narrow(const Interval& from, const Interval& to) {
    return to - from < to.times_power_of_two(kSpareBits - to.bits());
  }

  /// Hands on one branch with at most half of the stretch. False if neither method can.
  bool shrink(const Stretch<Interval>& wide, const Evidence& found, Branch branch, Stretches& next,
              Stretches& done) const {
    // The secant's error is of the order of t^m. Above this, Newton's method is no worse.
    constexpr double kNearModel = 0x1p-12;
    const Interval& to = wide.to->t;
    const bool near_model =
        !branch && raise(to, static_cast<unsigned long>(degree_) - 1) < kNearModel;
    return (near_model && interpolate(wide, found, next, done)) ||
           contract(wide.from->t, to, found, branch, next, done);
  }

  /// A Newton step from each end. False if that would not halve the stretch.
  bool contract(const Interval& from, const Interval& to, const Evidence& found, Branch branch,
                Stretches& next, Stretches& done) const {
    if (!has_sign(found.slope) || !(0 < from)) return false;
    const Interval first = from - found.at_from / found.slope;
    const Interval second = to - found.at_to / found.slope;
    if (!first.finite() || !second.finite()) return false;
    const Interval low = std::max({from, first.low_end(), second.low_end()});
    const Interval high = std::min({to, first.high_end(), second.high_end()});
    // The two steps exclude each other, so there is no zero.
    if (high < low) return true;
    if (to - from < (high - low).times_power_of_two(1)) return false;
    (is_narrow(low, high) ? done : next).push_back(stretch(low, high, {branch}));
    return true;
  }

  /// For data close to the model, where the terms of g and of its slope nearly cancel. There g /
  /// lambda^d is almost linear in t^m. So a secant suggests a stretch, and the signs at its ends
  /// prove it. False if they do not.
  bool interpolate(const Stretch<Interval>& wide, const Evidence& found, Stretches& next,
                   Stretches& done) const {
    const Sample& a = *wide.from;
    const Sample& b = *wide.to;
    if (!found.at_from.negative() || !found.at_to.positive()) return false;
    const Interval width = b.t - a.t;
    const auto degree = static_cast<unsigned long>(degree_);
    const Interval ratio = found.at_to / found.at_from * raise(a.lambda / b.lambda, degree);
    const Interval start = raise(a.t, degree - 1);
    const Interval root = (start + (raise(b.t, degree - 1) - start) / (1 - ratio)).root(degree - 1);
    const Interval noise = (root - root.centre()).magnitude().times_power_of_two(3);
    if (!root.finite()) return false;
    if (width < noise.times_power_of_two(3)) {
      done.push_back({wide.from, wide.to, {Branch()}});
      return true;
    }
    // A secant errs with the square of the width. Too small a margin only fails the test below.
    const Interval margin = noise + 4 * degree_ * width * width;
    const Interval low = std::max(a.t, (root - margin).low_end());
    const Interval high = std::min(b.t, (root + margin).high_end());
    if (width < (high - low).times_power_of_two(1)) return false;
    Stretch<Interval> narrower = stretch(low, high, {Branch()});
    const auto g = [&](const Sample& end) { return curve_.read(end, Branch()).g(); };
    if (!g(*narrower.from).negative() || !g(*narrower.to).positive()) return false;
    next.push_back(std::move(narrower));
    return true;
  }

  /// Halves the exponent's range first. Simple data puts zeros at simple fractions, which it
  /// avoids.
  static Interval cut_of(const Interval& from, const Interval& to) {
    constexpr double kNearlyHalf = 0.4921875;
    if (!(0 < from)) return (to * std::min(to, Interval(kNearlyHalf))).centre();
    if (from.times_power_of_two(2) < to) return (from * to).root(2).centre();
    return (from + (to - from) * kNearlyHalf).centre();
  }

  const Curve<Interval>& curve_;
  double degree_;
  std::size_t most_stretches_;
  /// Whether there are rivals, so that it pays to compare likelihoods.
  bool contested_ = false;
  /// The Lagrangian is at least this at some point of the model.
  std::optional<Interval> floor_;
};

}  // namespace fermatml::estimate
