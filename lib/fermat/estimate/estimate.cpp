#include "fermat/estimate/estimate.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "base/error.hpp"
#include "base/text.hpp"
#include "fermat/estimate/coarse.hpp"
#include "fermat/estimate/fine.hpp"
#include "fermat/estimate/search.hpp"

namespace fermatml::estimate {
namespace {

constexpr long kLargestModelDegree = 1000000;
constexpr long kMostEstimateDigits = 100000;
constexpr long kMostDigitsInAll = 20000000;
constexpr long kLongestNumber = 20000;
constexpr long kMostCancelledBits = 50000;

bool too_long(const Integer& x) { return bit_length(x) > kLongestNumber; }

/// Where a maximum may be, between searches.
struct Suspect {
  Fine from, to;
  std::vector<Branch> branches;
};

std::size_t most_stretches(const States& states) {
  return std::clamp<std::size_t>(4000000 / states.pools.size(), 16, 20000);
}

/// Doubles do most of the search, if the numbers are within their range.
std::vector<Suspect> first_suspects(const States& states) {
  std::vector<Branch> branches(states.candidates.begin(), states.candidates.end());
  if (states.lead) branches.emplace_back();
  if (states.height > 400 || states.cancellation > 0) return {{0, 1, branches}};
  const Curve<Coarse> curve(states);
  Search<Coarse> search(curve, states.degree, std::min<std::size_t>(most_stretches(states), 500));
  std::vector<Suspect> suspects;
  for (auto& [from, to, left] : search.narrow({search.stretch(0, 1, std::move(branches))})) {
    suspects.push_back({from->t.approximate(), to->t.approximate(), std::move(left)});
  }
  return suspects;
}

/// Encloses points. For each pool it has the first member's coordinate, and that of the others.
struct Enclosure {
  std::vector<Fine> first, others;

  void widen(const Enclosure& more) {
    for (std::size_t k = 0; k < first.size(); ++k) {
      first[k] = hull(first[k], more.first[k]);
      others[k] = hull(others[k], more.others[k]);
    }
  }
};

Enclosure enclose(const Curve<Fine>& curve, const Stretch<Fine>& stretch, Branch branch) {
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

/// Nothing unless every number has `accuracy` bits.
std::optional<Fit> evaluate(const States& states, const Enclosure& x, long accuracy) {
  bool accurate = true;
  const auto take = [&](const Fine& number) {
    accurate = accurate && number.finite() && number.accuracy() >= accuracy;
    return accurate ? number.exact_middle() : Dyadic();
  };
  Fit result;
  for (const Pool& pool : states.pools)
    result.estimate.resize(result.estimate.size() + pool.members.size());
  Fine likelihood;
  Fine saturated;
  for (std::size_t k = 0; k < states.pools.size(); ++k) {
    const Pool& pool = states.pools[k];
    for (const std::size_t i : pool.members) {
      result.estimate[i] = take(i == pool.members[0] ? x.first[k] : x.others[k]);
    }
    if (!accurate) return std::nullopt;
    if (pool.count == 0) continue;
    const Fine count(pool.count);
    const auto members = static_cast<double>(pool.members.size());
    const Fine rest = members > 1 ? (members - 1) * x.others[k].log() : 0;
    likelihood = likelihood + count * (x.first[k].log() + rest);
    saturated = saturated + count * members * (count / Fine(states.total)).log();
  }
  const Fine unit = 1 / Fine(states.unit.get_den());
  const Fine half_deviance = states.on_model ? 0 : (saturated - likelihood) * unit;
  result.log_likelihood = take(likelihood * unit);
  result.deviance = take(half_deviance.times_power_of_two(1));
  if (accurate && half_deviance < kLargestTestedDeviance / 2) {
    result.p_value = take(half_deviance.root(2).erfc());
  }
  return accurate ? std::optional(std::move(result)) : std::nullopt;
}

std::optional<Fit> fit_on_model(const States& states, long accuracy) {
  Enclosure x;
  for (const Pool& pool : states.pools) x.first.push_back(Fine(pool.count) / Fine(states.total));
  x.others = x.first;
  return evaluate(states, x, accuracy);
}

/// One search at the current precision, which also leaves its result in `suspects`.
Search<Fine>::Stretches narrow_down(const States& states, const Curve<Fine>& curve,
                                    std::vector<Suspect>& suspects) {
  Search<Fine> search(curve, states.degree, most_stretches(states));
  Search<Fine>::Stretches stretches;
  for (Suspect& one : suspects) {
    stretches.push_back(search.stretch(one.from, one.to, std::move(one.branches)));
  }
  stretches = search.narrow(std::move(stretches));
  if (stretches.empty()) throw Failure("internal error: the search has lost the maximum");
  suspects.clear();
  for (const auto& [from, to, branches] : stretches) suspects.push_back({from->t, to->t, branches});
  return stretches;
}

/// With `last`, rivals that are still level count as tied.
std::optional<Fit> fit_off_model(const States& states, std::vector<Suspect>& suspects,
                                 long accuracy, bool last) {
  const Curve<Fine> curve(states);
  const auto stretches = narrow_down(states, curve, suspects);
  // A maximum exists, so it is in what is left, up to the order within a pool.
  const Branch branch = stretches[0].branches[0];
  const Enclosure one = enclose(curve, stretches[0], branch);
  Enclosure all = one;
  long rivals = 0;
  for (const Stretch<Fine>& stretch : stretches) {
    for (const Branch& other : stretch.branches) {
      if (rivals++ > 0) all.widen(enclose(curve, stretch, other));
    }
  }
  // Rivals that agree to all the digits are one maximum at a fold, or data very close to that.
  if (rivals > 1 && Fine::bits() < 128 + 2 * states.height) return std::nullopt;
  auto result = evaluate(states, all, accuracy);
  if (result && branch && (all.first[*branch] - all.others[*branch]).positive()) {
    result->maxima = std::ssize(states.pools[*branch].members);
  }
  if (!result && last && (result = evaluate(states, one, accuracy))) {
    result->maxima = rivals;
    result->proved = false;
  }
  return result;
}

}  // namespace

void check_model(const Problem& problem, const Integer& digits) {
  const auto& c = problem.coefficients();
  if (std::all_of(c.begin(), c.end(), [](const Integer& entry) { return entry > 0; })) {
    throw BadInput(
        "the coefficients all have one sign, so the model has no point with coordinates >= 0. Give "
        "coefficients of both signs, such as 1,1,-1");
  }
  if (problem.d() > kLargestModelDegree || std::any_of(c.begin(), c.end(), too_long)) {
    throw LimitExceeded("the limits for an estimate are d = 10^6, and coefficients of " +
                        std::to_string(kLongestNumber) + " bits as coprime integers");
  }
  if (digits < 1) throw BadInput("digits must be at least 1, not " + abbreviate(digits.get_str()));
  if (digits > kMostEstimateDigits || digits * problem.coordinates() > kMostDigitsInAll) {
    throw LimitExceeded("the limit for digits is 100000, and 2 * 10^7 over all the states");
  }
}

void check_counts(const Data& counts) {
  Integer denominator = 1;
  for (const Rational& count : counts) {
    if (count < 0) {
      throw BadInput("counts must not be negative, and u_" +
                     std::to_string(&count - counts.data()) + " is " + abbreviate(count.get_str()));
    }
    denominator = lcm(denominator, count.get_den());
    if (too_long(denominator) || too_long(count.get_num())) {
      throw LimitExceeded("the limit for a count, and for the counts' common denominator, is " +
                          std::to_string(kLongestNumber) + " bits");
    }
  }
  if (std::all_of(counts.begin(), counts.end(), [](const Rational& count) { return count == 0; })) {
    throw BadInput("counts must not be all zeros");
  }
}

Fit fit(const Problem& problem, const Data& counts, long digits) {
  const States states(problem, counts);
  if (states.cancellation > kMostCancelledBits) {
    throw LimitExceeded(
        "the counts are off the model by so little that " + std::to_string(states.cancellation) +
        " bits cancel in its equation; the limit is " + std::to_string(kMostCancelledBits));
  }
  const long accuracy = digits * 10 / 3 + 6;
  const long first_bits = accuracy + 40 + states.cancellation;
  const long last_bits = 4 * first_bits + 8 * states.height + 512;
  std::vector<Suspect> suspects = states.on_model ? std::vector<Suspect>() : first_suspects(states);
  // Newton's method doubles the digits, so only its last steps need them all.
  for (long bits = 128 + states.cancellation; 2 * bits < first_bits && !states.on_model;
       bits *= 2) {
    Fine::bits() = bits;
    narrow_down(states, Curve<Fine>(states), suspects);
  }
  for (long bits = first_bits; bits < 2 * last_bits; bits *= 2) {
    Fine::bits() = bits;
    auto result = states.on_model ? fit_on_model(states, accuracy)
                                  : fit_off_model(states, suspects, accuracy, bits >= last_bits);
    if (result) return std::move(*result);
  }
  throw Failure(
      "the maximum could not be proved: the counts are extremely close to ones whose maximum "
      "splits in two");
}

std::vector<std::array<double, 3>> outline(const Problem& problem) {
  // One coefficient is alone with its sign, and the other two coordinates determine its own.
  const auto& c = problem.coefficients();
  const int alone = sgn(c[0]) == sgn(c[1]) ? 2 : sgn(c[0]) == sgn(c[2]) ? 1 : 0;
  const int i = (alone + 1) % 3;
  const int j = (alone + 2) % 3;
  Fine::bits() = 64;
  const unsigned long d = problem.d().get_ui();
  const Fine scale_i = (Fine(Integer(abs(c[alone]))) / Fine(Integer(abs(c[i])))).root(d);
  const Fine scale_j = (Fine(Integer(abs(c[alone]))) / Fine(Integer(abs(c[j])))).root(d);
  std::vector<std::array<double, 3>> points;
  // The ratio of the two terms' roots runs through e^-12..e^12, since the scales may be far apart.
  constexpr int kSteps = 300;
  for (int step = -kSteps; step <= kSteps; ++step) {
    const Fine ratio = std::exp(12 * std::pow(static_cast<double>(step) / kSteps, 3));
    const Fine s = step == -kSteps ? 0 : step == kSteps ? 1 : ratio / (1 + ratio);
    std::array<Fine, 3> x;
    x[i] = s * scale_i;
    x[j] = (1 - s) * scale_j;
    x[alone] = (s.middle().power(d) + (1 - s).middle().power(d)).root(d);
    const Fine sum = x[0] + x[1] + x[2];
    points.push_back(
        {(x[0] / sum).approximate(), (x[1] / sum).approximate(), (x[2] / sum).approximate()});
  }
  return points;
}

}  // namespace fermatml::estimate
