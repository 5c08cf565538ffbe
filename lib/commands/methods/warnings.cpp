#include "commands/methods/warnings.hpp"

#include <algorithm>
#include <cmath>

namespace fermatml::commands {
namespace {

/// The usual rule of thumb for a chi-squared test.
constexpr double kLeastExpectedCount = 5;
constexpr long kLinesNamed = 5;

std::string sentence_for(Doubt doubt) {
  const std::string start = "the p-value must not be trusted, as ";
  switch (doubt) {
    case Doubt::not_integers:
      return start + "the counts are not all integers; it needs raw counts, not shares or weights";
    case Doubt::zero_probability:
      return start + "the estimate has a zero, and so lies on the boundary of the model";
    case Doubt::small_expected_count:
      return start + "an expected count is small: below 5";
    default:
      return start + "the maximum is not unique";
  }
}

/// Of a positive integer, which may be far too large for a double.
double binary_logarithm(const Integer& number) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, number.get_mpz_t());
  return std::log2(mantissa) + static_cast<double>(exponent);
}

}  // namespace

std::vector<Doubt> doubts_about_test(const Data& counts, const std::vector<Dyadic>& estimate,
                                     bool unique) {
  // An expected count of exactly 5 must pass, although the estimate is rounded.
  constexpr double kRounding = 1e-6;
  const Rational size = sum(counts);
  const double least = std::log2(kLeastExpectedCount) - kRounding -
                       (binary_logarithm(size.get_num()) - binary_logarithm(size.get_den()));
  const auto is_fraction = [](const Rational& count) { return count.get_den() != 1; };
  const auto is_zero = [](const Dyadic& x) { return x.mantissa == 0; };
  const auto is_small = [&](const Dyadic& x) {
    return x.mantissa > 0 && binary_logarithm(x.mantissa) + static_cast<double>(x.exponent) < least;
  };
  std::vector<Doubt> doubts;
  if (std::any_of(counts.begin(), counts.end(), is_fraction)) doubts.push_back(Doubt::not_integers);
  if (std::any_of(estimate.begin(), estimate.end(), is_zero))
    doubts.push_back(Doubt::zero_probability);
  if (std::any_of(estimate.begin(), estimate.end(), is_small))
    doubts.push_back(Doubt::small_expected_count);
  if (!unique) doubts.push_back(Doubt::several_maxima);
  return doubts;
}

render::List warnings_for(const std::vector<Doubt>& doubts) {
  render::List warnings;
  for (const Doubt doubt : doubts) warnings.emplace_back(sentence_for(doubt));
  return warnings;
}

std::vector<std::string> remarks_for(const std::vector<Doubt>& doubts) {
  std::vector<std::string> remarks;
  remarks.reserve(doubts.size());
  for (const Doubt doubt : doubts) remarks.push_back("Warning: " + sentence_for(doubt) + ".");
  return remarks;
}

void DoubtfulRows::add(long line, const std::vector<Doubt>& doubts) {
  for (const Doubt doubt : doubts) {
    Rows& rows = rows_[doubt];
    if (++rows.count <= kLinesNamed)
      rows.first_lines += (rows.count > 1 ? ", " : "") + std::to_string(line);
  }
}

std::vector<std::string> DoubtfulRows::remarks() const {
  std::vector<std::string> remarks;
  remarks.reserve(rows_.size());
  for (const auto& [doubt, rows] : rows_) {
    std::string remark =
        (rows.count == 1 ? "Warning for line " : "Warning for lines ") + rows.first_lines;
    if (rows.count > kLinesNamed)
      remark += " and " + std::to_string(rows.count - kLinesNamed) + " more";
    remarks.push_back(remark + ": " + sentence_for(doubt) + ".");
  }
  return remarks;
}

}  // namespace fermatml::commands
