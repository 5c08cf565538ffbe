#include "fermat/estimate/states.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "numbers/balls/real_ball.hpp"

namespace fermatml::estimate {
namespace {

struct PowerTerm {
  Integer factor;
  Integer base;
};

/// The sum of factor * base^exponent, to a few bits and so with its sign. Arb's arithmetic is exact
/// once it has the bits, so this ends.
RealBall rough_sum(const std::vector<PowerTerm>& terms, long exponent) {
  for (long bits = 64;; bits *= 2) {
    RealBall sum;
    for (const auto& [factor, base] : terms) {
      if (factor != 0) sum = sum + RealBall(factor, bits) * raise(RealBall(base, bits), exponent);
    }
    if (sum.is_zero() || sum.accuracy() > 8) return sum;
  }
}

/// The terms of F(u), or with `absolute` those of its sum of moduli. Terms with one base are added
/// first, so that those of opposite signs cancel at any degree.
std::vector<PowerTerm> terms_of_equation(const Problem& problem, const std::vector<Cohort>& cohorts,
                                         bool absolute) {
  std::vector<PowerTerm> terms;
  for (const Cohort& cohort : cohorts) {
    if (terms.empty() || terms.back().base != cohort.count) terms.push_back({0, cohort.count});
    const Integer& c = absolute ? cohort.weight : problem.coefficients()[cohort.members[0]];
    terms.back().factor += c * cohort.members.size();
  }
  return terms;
}

}  // namespace

States::States(const Problem& problem, const Data& counts) : degree(problem.d().get_si()) {
  gather_cohorts(problem, counts);
  const RealBall value = rough_sum(terms_of_equation(problem, cohorts, false), degree);
  on_model = value.is_zero();
  if (on_model) return;

  // If this many of their 53 bits cancel, doubles are of no use to the search.
  constexpr double kSpareBits = 40;
  const RealBall moduli = rough_sum(terms_of_equation(problem, cohorts, true), degree);
  const double lost =
      (moduli / value.magnitude()).centre(64).log().approximate() / std::numbers::ln2;
  cancellation = lost < kSpareBits ? 0 : std::lround(lost);

  for (Cohort& cohort : cohorts) {
    cohort.heavy = (problem.coefficients()[cohort.members[0]] > 0) == value.positive();
  }
  find_candidates();
}

void States::gather_cohorts(const Problem& problem, const Data& counts) {
  for (const Rational& count : counts) denominator = lcm(denominator, count.get_den());
  std::vector<Integer> scaled;
  scaled.reserve(counts.size());
  for (const Rational& count : counts) {
    total += scaled.emplace_back(count.get_num() * (denominator / count.get_den()));
  }

  const std::vector<Integer>& c = problem.coefficients();
  std::vector<std::size_t> order(counts.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::size_t i, std::size_t j) {
    if (const int by_count = cmp(scaled[i], scaled[j])) return by_count > 0;
    if (const int by_weight = mpz_cmpabs(c[i].get_mpz_t(), c[j].get_mpz_t())) return by_weight > 0;
    return c[i] != c[j] ? c[i] > c[j] : i < j;
  });
  for (const std::size_t i : order) {
    if (cohorts.empty() || cohorts.back().count != scaled[i] ||
        c[cohorts.back().members[0]] != c[i]) {
      cohorts.push_back({abs(c[i]), scaled[i], false, {}});
    }
    cohorts.back().members.push_back(i);
    height = std::max(height, bit_length(total) + bit_length(c[i]));
  }
}

/// As the counts fall, a candidate is one with more weight than all before it. The lead is among
/// them.
void States::find_candidates() {
  for (std::size_t k = 0; k < cohorts.size(); ++k) {
    const Cohort& cohort = cohorts[k];
    if (cohort.heavy) continue;
    if (!candidates.empty() && cohort.weight <= cohorts[candidates.back()].weight) continue;
    candidates.push_back(k);
    const auto leads = [&](const Cohort& other) {
      return rough_sum({{cohort.weight, cohort.count}, {-other.weight, other.count}}, degree - 1)
          .positive();
    };
    if (cohort.count > 0 && (!lead || leads(cohorts[*lead]))) lead = k;
  }
}

}  // namespace fermatml::estimate
