#include "fermat/estimate/estimate.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "fermat/estimate/checks.hpp"
#include "fermat/estimate/search.hpp"
#include "numbers/balls/real_ball.hpp"
#include "numbers/double_ball.hpp"
#include "render/scalars.hpp"

namespace fermatml::estimate {
namespace {

/// One attempt at a fit.
struct Precision {
  /// Those asked for.
  long digits;
  /// Those to compute with.
  long bits;
  /// Whether rivals that are still level count as tied.
  bool last = false;

  /// The bits that each result needs: a digit is less than 10/3 of them, and six more put the error
  /// below a tenth of the last place.
  long accuracy() const { return digits * 10 / 3 + 6; }
};

/// Where a maximum may be, between searches.
struct Suspect {
  RealBall from, to;
  std::vector<Branch> branches;
};

/// Each stretch holds two balls for each cohort, so this keeps them within some 400 MB.
std::size_t most_stretches(const States& states) {
  return std::clamp<std::size_t>(4000000 / states.cohorts.size(), 16, 20000);
}

/// Doubles do most of the search, if the numbers are within their range.
std::vector<Suspect> first_suspects(const States& states) {
  std::vector<Branch> branches(states.candidates.begin(), states.candidates.end());
  if (states.lead) branches.emplace_back();
  // The search divides by products of two numbers of that height, and doubles end at 2^1023.
  constexpr long kMostHeight = 400;
  // So many are left only if doubles cannot tell the rivals apart.
  constexpr std::size_t kMostStretches = 500;
  if (states.height > kMostHeight || states.cancellation > 0) return {{0, 1, branches}};
  const Curve<DoubleBall> curve(states, DoubleBall::bits());
  Search<DoubleBall> search(curve, states.degree, std::min(most_stretches(states), kMostStretches));
  std::vector<Suspect> suspects;
  for (auto& [from, to, left] : search.narrow({search.stretch(0, 1, std::move(branches))})) {
    suspects.push_back({from->t.approximate(), to->t.approximate(), std::move(left)});
  }
  return suspects;
}

/// Encloses points. For each cohort it has the first member's coordinate, and that of the others.
struct Enclosure {
  std::vector<RealBall> first, others;

  void widen(const Enclosure& more) {
    for (std::size_t k = 0; k < first.size(); ++k) {
      first[k] = hull(first[k], more.first[k]);
      others[k] = hull(others[k], more.others[k]);
    }
  }
};

Enclosure enclose(const Curve<RealBall>& curve, const Stretch<RealBall>& stretch, Branch branch) {
  const auto& a = *stretch.from;
  const auto& b = *stretch.to;
  Enclosure found;
  for (std::size_t k = 0; k < a.roots.size(); ++k) {
    found.others.push_back(
        hull(curve.coordinate(a, k, a.roots[k]), curve.coordinate(b, k, b.roots[k])));
  }
  found.first = found.others;
  if (branch) {
    found.first[*branch] = hull(curve.coordinate(a, *branch, curve.read(a, branch).large),
                                curve.coordinate(b, *branch, curve.read(b, branch).large));
  }
  return found;
}

/// Nothing unless every number has the accuracy that the digits need.
std::optional<Fit> evaluate(const States& states, const Enclosure& x, const Precision& precision) {
  bool accurate = true;
  const auto take = [&](const RealBall& number) {
    accurate = accurate && number.finite() && number.accuracy() >= precision.accuracy();
    return accurate ? number.exact_centre() : Dyadic();
  };
  Fit result;
  for (const Cohort& cohort : states.cohorts) {
    result.estimate.resize(result.estimate.size() + cohort.members.size());
  }
  RealBall likelihood;
  RealBall saturated;
  for (std::size_t k = 0; k < states.cohorts.size(); ++k) {
    const Cohort& cohort = states.cohorts[k];
    for (const std::size_t i : cohort.members) {
      result.estimate[i] = take(i == cohort.members[0] ? x.first[k] : x.others[k]);
    }
    if (!accurate) return std::nullopt;
    if (cohort.count == 0) continue;
    const RealBall count(cohort.count, precision.bits);
    const auto members = static_cast<double>(cohort.members.size());
    const RealBall rest = members > 1 ? (members - 1) * x.others[k].log() : 0;
    likelihood = likelihood + count * (x.first[k].log() + rest);
    saturated =
        saturated + count * members * (count / RealBall(states.total, precision.bits)).log();
  }
  const RealBall unit = 1 / RealBall(states.denominator, precision.bits);
  const RealBall half_deviance = states.on_model ? 0 : (saturated - likelihood) * unit;
  result.log_likelihood = take(likelihood * unit);
  result.deviance = take(half_deviance.times_power_of_two(1));
  // With one degree of freedom, P(chi^2 > D) = erfc(sqrt(D / 2)).
  if (accurate && half_deviance < kLargestTestedDeviance / 2) {
    result.p_value = take(half_deviance.root(2).erfc());
  }
  return accurate ? std::optional(std::move(result)) : std::nullopt;
}

std::optional<Fit> fit_on_model(const States& states, const Precision& precision) {
  Enclosure x;
  for (const Cohort& cohort : states.cohorts)
    x.first.push_back(RealBall(cohort.count, precision.bits) /
                      RealBall(states.total, precision.bits));
  x.others = x.first;
  return evaluate(states, x, precision);
}

/// One search at the curve's precision, which also leaves its result in `suspects`.
Search<RealBall>::Stretches narrow_down(const States& states, const Curve<RealBall>& curve,
                                        std::vector<Suspect>& suspects) {
  Search<RealBall> search(curve, states.degree, most_stretches(states));
  Search<RealBall>::Stretches stretches;
  for (Suspect& one : suspects) {
    stretches.push_back(search.stretch(one.from, one.to, std::move(one.branches)));
  }
  stretches = search.narrow(std::move(stretches));
  if (stretches.empty()) throw Failure("internal error: the search has lost the maximum");
  suspects.clear();
  for (const auto& [from, to, branches] : stretches) suspects.push_back({from->t, to->t, branches});
  return stretches;
}

/// Any member of the cohort could have had the large root that its first one has.
void count_exchanges(const Cohort& cohort, long digits, Fit& fit) {
  fit.exact_maxima = std::ssize(cohort.members);
  const auto shown = [&](std::size_t k) {
    return render::decimal(fit.estimate[cohort.members[k]], digits);
  };
  if (fit.exact_maxima > 1 && shown(0) != shown(1)) fit.maxima = fit.exact_maxima;
}

std::optional<Fit> fit_off_model(const States& states, std::vector<Suspect>& suspects,
                                 const Precision& precision) {
  const Curve<RealBall> curve(states, precision.bits);
  const auto stretches = narrow_down(states, curve, suspects);
  // A maximum exists, so it is in what is left, up to the order within a cohort.
  const Branch branch = stretches[0].branches[0];
  const Enclosure one = enclose(curve, stretches[0], branch);
  Enclosure all = one;
  long rivals = 0;
  for (const Stretch<RealBall>& stretch : stretches) {
    for (const Branch& other : stretch.branches) {
      if (rivals++ > 0) all.widen(enclose(curve, stretch, other));
    }
  }
  // Rivals that agree to all the digits are one maximum at a fold, or data very close to that. With
  // twice the bits of the data, the second kind has mostly come apart.
  if (rivals > 1 && precision.bits < 128 + 2 * states.height) return std::nullopt;
  auto result = evaluate(states, all, precision);
  if (result && branch && (all.first[*branch] - all.others[*branch]).positive()) {
    count_exchanges(states.cohorts[*branch], precision.digits, *result);
  }
  if (!result && precision.last && (result = evaluate(states, one, precision))) {
    result->maxima = result->exact_maxima = rivals;
    result->proved = false;
  }
  return result;
}

}  // namespace

Fit fit(const Problem& problem, const Data& counts, long digits) {
  const States states(problem, counts);
  check_cancellation(states.cancellation);
  // The search leaves 24 bits unresolved, and the other 16 are for the condition of the maximum.
  const long first_bits = Precision{digits, 0}.accuracy() + 40 + states.cancellation;
  // Where three branches meet at a fold, a point has only a third or a fourth of the bits of g.
  const long last_bits = 4 * first_bits + 8 * states.height + 512;
  std::vector<Suspect> suspects;
  if (!states.on_model) {
    suspects = first_suspects(states);
    // Newton's method doubles the digits, so only its last steps need them all.
    for (long bits = 128 + states.cancellation; 2 * bits < first_bits; bits *= 2) {
      narrow_down(states, Curve<RealBall>(states, bits), suspects);
    }
  }
  for (long bits = first_bits; bits < 2 * last_bits; bits *= 2) {
    const Precision precision{digits, bits, bits >= last_bits};
    auto result = states.on_model ? fit_on_model(states, precision)
                                  : fit_off_model(states, suspects, precision);
    if (result) return std::move(*result);
  }
  throw Failure(
      "the maximum could not be proved: the counts are extremely close to ones whose maximum "
      "splits in two");
}

}  // namespace fermatml::estimate
