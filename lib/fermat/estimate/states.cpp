#include "fermat/estimate/states.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "fermat/estimate/fine.hpp"

namespace fermatml::estimate {
namespace {

struct PowerTerm {
  Integer factor;
  Integer base;
};

/// The sum of factor * base^exponent, to a few bits and so with its sign. Arb's arithmetic is exact
/// once it has the bits, so this ends.
Fine rough_sum(const std::vector<PowerTerm>& terms, long exponent) {
  for (Fine::bits() = 64;; Fine::bits() *= 2) {
    Fine sum;
    for (const auto& [factor, base] : terms) {
      if (factor != 0) sum = sum + Fine(factor) * Fine(base).power(exponent);
    }
    if (sum.is_zero() || sum.accuracy() > 8) return sum;
  }
}

}  // namespace

States::States(const Problem& problem, const Data& counts) : degree(problem.d().get_si()) {
  Integer denominator = 1;
  for (const Rational& count : counts) denominator = lcm(denominator, count.get_den());
  unit = Rational(1, denominator);
  std::vector<Integer> scaled;
  scaled.reserve(counts.size());
  for (const Rational& count : counts) {
    total += scaled.emplace_back(count.get_num() * (denominator / count.get_den()));
  }

  // By falling count, and then by falling weight.
  const std::vector<Integer>& c = problem.coefficients();
  std::vector<std::size_t> order(counts.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::size_t i, std::size_t j) {
    if (const int by_count = cmp(scaled[i], scaled[j])) return by_count > 0;
    if (const int by_weight = mpz_cmpabs(c[i].get_mpz_t(), c[j].get_mpz_t())) return by_weight > 0;
    return c[i] != c[j] ? c[i] > c[j] : i < j;
  });
  // Terms with one base are added first, so that those of opposite signs cancel at any degree.
  std::vector<PowerTerm> terms;
  std::vector<PowerTerm> sizes;
  for (const std::size_t i : order) {
    const bool new_count = terms.empty() || terms.back().base != scaled[i];
    if (new_count) terms.push_back({0, scaled[i]});
    if (new_count) sizes.push_back({0, scaled[i]});
    terms.back().factor += c[i];
    sizes.back().factor += abs(c[i]);
    if (new_count || c[pools.back().members[0]] != c[i]) {
      pools.push_back({abs(c[i]), scaled[i], c[i] > 0, {}});
    }
    pools.back().members.push_back(i);
    height = std::max(height, bit_length(total) + bit_length(c[i]));
  }
  const Fine value = rough_sum(terms, degree);
  on_model = value.is_zero();
  if (on_model) return;
  const double lost =
      (rough_sum(sizes, degree) / value.magnitude()).log().approximate() / std::numbers::ln2;
  cancellation = lost < 40 ? 0 : std::lround(lost);

  for (std::size_t k = 0; k < pools.size(); ++k) {
    Pool& pool = pools[k];
    pool.heavy = pool.heavy == value.positive();
    if (pool.heavy || (!candidates.empty() && pool.weight <= pools[candidates.back()].weight)) {
      continue;
    }
    candidates.push_back(k);
    const auto leads = [&](const Pool& other) {
      return rough_sum({{pool.weight, pool.count}, {-other.weight, other.count}}, degree - 1)
          .positive();
    };
    if (pool.count > 0 && (!lead || leads(pools[*lead]))) lead = k;
  }
}

}  // namespace fermatml::estimate
