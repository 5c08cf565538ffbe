#include "input/tables/numerals.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace fermatml::tables {
namespace {

std::string_view take_sign_of(std::string_view& text) {
  const std::string_view sign = text.substr(0, text.find_first_of("+-") == 0 ? 1 : 0);
  text = trim(text.substr(sign.size()));
  return sign;
}

/// The digits of "1,234,567", or of "12,34,567" as India groups them.
std::optional<std::string> ungrouped(std::string_view whole, char decimal_mark) {
  const std::size_t first = whole.find_first_not_of("0123456789");
  if (first == std::string_view::npos) return std::string(whole);
  const char mark = whole[first];
  const bool groups = mark == ' ' || mark == '\'' || mark == (decimal_mark == '.' ? ',' : '.');
  if (!groups || first < 1 || first > 3 || whole[0] == '0') return std::nullopt;
  std::string digits(whole.substr(0, first));
  for (std::size_t at = first; at < whole.size();) {
    const std::size_t end = std::min(whole.find(mark, at + 1), whole.size());
    const std::string_view group = whole.substr(at + 1, end - at - 1);
    const bool indian = mark == ',' && group.size() == 2 && first < 3 && end < whole.size();
    if (!all_digits(group) || (group.size() != 3 && !indian)) return std::nullopt;
    digits += group;
    at = end;
  }
  return digits;
}

std::optional<std::string> plain_decimal(std::string_view text, char decimal_mark) {
  const std::string_view sign = take_sign_of(text);
  const std::size_t e = std::min(text.find_first_of("eE"), text.size());
  const std::size_t mark = std::min(text.find(decimal_mark), e);
  const auto whole = ungrouped(text.substr(0, mark), decimal_mark);
  const std::string_view decimals = mark < e ? text.substr(mark + 1, e - mark - 1) : "";
  if (!whole || !all_digits(decimals) || whole->size() + decimals.size() == 0) return std::nullopt;
  if (e < text.size()) {
    std::string_view exponent = text.substr(e + 1);
    take_sign_of(exponent);
    if (exponent.empty() || !all_digits(exponent)) return std::nullopt;
  }
  return std::string(sign)
      .append(*whole)
      .append(mark < e ? "." : "")
      .append(decimals)
      .append(text.substr(e));
}

}  // namespace

std::string in_ascii_digits(std::string_view text) {
  // In UTF-8, U+FF01 to U+FF3F are these two bytes and a third, from 0x81 for '!' upwards.
  constexpr std::string_view kWide = "\xEF\xBC";
  std::string narrow = to_ascii(text);
  std::size_t end = 0;
  for (std::size_t at = 0; at < narrow.size(); ++at) {
    const bool wide = narrow.compare(at, 2, kWide) == 0 && at + 2 < narrow.size();
    if (wide) at += 2;
    narrow[end++] =
        wide ? static_cast<char>(static_cast<unsigned char>(narrow[at]) - 0x81 + '!') : narrow[at];
  }
  narrow.resize(end);
  return narrow;
}

std::optional<std::string> plain_numeral(std::string_view text, char decimal_mark) {
  const std::size_t slash = text.find('/');
  auto numerator = plain_decimal(trim(text.substr(0, slash)), decimal_mark);
  if (!numerator || slash == std::string_view::npos) return numerator;
  const auto denominator = plain_decimal(trim(text.substr(slash + 1)), decimal_mark);
  if (!denominator) return std::nullopt;
  return *numerator + "/" + *denominator;
}

std::optional<char> mark_shown_by(std::string_view text) {
  const bool point = plain_numeral(text, '.').has_value();
  if (point == plain_numeral(text, ',').has_value()) return std::nullopt;
  return point ? '.' : ',';
}

}  // namespace fermatml::tables
