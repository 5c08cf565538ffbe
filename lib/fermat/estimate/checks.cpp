#include "fermat/estimate/checks.hpp"

#include <algorithm>
#include <string>

#include "base/budget.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "fermat/estimate/estimate.hpp"

namespace fermatml::estimate {
namespace {

// An estimate within all of these takes seconds, or at most minutes. No option lifts them.
constexpr Cap kDegreeCap{1e6, "for d", Cap::fixed};
constexpr Cap kCoefficientCap{2e4, "bits in a coefficient, with all as coprime integers",
                              Cap::fixed};
constexpr Cap kCountCap{2e4, "bits in a count, or in the counts' common denominator", Cap::fixed};
constexpr Cap kCancellationCap{5e4, "bits that cancel in the model's equation", Cap::fixed};
constexpr Cap kDigitsCap{1e5, "digits", Cap::fixed};
constexpr Cap kAllDigitsCap{2e7, "digits over all the states", Cap::fixed};

/// A Size is a long or an Integer.
template <class Size>
void require_within(const Cap& cap, const Size& size, std::string_view request = "the estimate") {
  if (size <= static_cast<long>(cap.most)) return;
  refuse(request, Budget(Context()).obstacle(cap.most + 1, cap).value(), "");
}

}  // namespace

void check_model(const Problem& problem, const Integer& digits) {
  const auto& c = problem.coefficients();
  if (std::all_of(c.begin(), c.end(), [](const Integer& entry) { return entry > 0; })) {
    throw BadInput(
        "the coefficients all have one sign, so the model has no point with coordinates >= 0. Give "
        "coefficients of both signs, such as 1,1,-1");
  }
  require_within(kDegreeCap, problem.d());
  for (const Integer& entry : c) require_within(kCoefficientCap, bit_length(entry));
  if (digits < 1) throw BadInput("digits must be at least 1, not " + abbreviate(digits.get_str()));
  require_within(kDigitsCap, digits);
  require_within(kAllDigitsCap, Integer(digits * problem.coordinates()));
}

void check_counts(const Data& counts) {
  Integer denominator = 1;
  for (const Rational& count : counts) {
    if (count < 0) {
      throw BadInput("counts must not be negative, and u_" +
                     std::to_string(&count - counts.data()) + " is " + abbreviate(count.get_str()));
    }
    denominator = lcm(denominator, count.get_den());
    require_within(kCountCap, std::max(bit_length(denominator), bit_length(count.get_num())));
  }
  if (std::all_of(counts.begin(), counts.end(), [](const Rational& count) { return count == 0; })) {
    throw BadInput("counts must not be all zeros");
  }
}

void check_cancellation(long bits) {
  if (bits == 0) return;
  require_within(
      kCancellationCap, bits,
      "the estimate for counts so near the model that " + std::to_string(bits) + " bits cancel");
}

}  // namespace fermatml::estimate
