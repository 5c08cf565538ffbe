#include "input/parse.hpp"

#include <algorithm>
#include <optional>

#include "base/error.hpp"

namespace fermatml {
namespace {

// A few typed characters must not become a number that fills the memory.
constexpr long kMostDigitsFromExponent = 100000;

/// Removes a leading sign, and returns it as 1 or -1.
int take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative ? -1 : 1;
}

std::optional<Integer> plain_integer(std::string_view text) {
  const int sign = take_sign(text);
  if (text.empty() || !all_digits(text)) return std::nullopt;
  return Integer(sign * Integer(std::string(text), 10));
}

std::optional<Integer> power_expression(std::string_view name, std::string_view text) {
  const auto caret = text.find('^');
  if (caret == std::string_view::npos || !all_digits(text.substr(0, caret))) return std::nullopt;
  const auto tail = std::min(text.find_first_of("+-", caret), text.size());
  const auto base = plain_integer(text.substr(0, caret));
  const auto exponent = plain_integer(text.substr(caret + 1, tail - caret - 1));
  const auto offset = tail == text.size() ? Integer(0) : plain_integer(text.substr(tail));
  if (!base || !exponent || !offset) return std::nullopt;
  if (*exponent * bit_length(*base) > 4 * kMostDigitsFromExponent) {
    throw LimitExceeded(std::string(name) + " = " + cite(text) +
                        " is too large: a power may have about 100000 digits");
  }
  return Integer(power(*base, exponent->get_ui()) + *offset);
}

std::optional<Rational> decimal(std::string_view name, std::string_view text) {
  const std::string_view whole = text;
  const int sign = take_sign(text);
  text = trim(text);
  Integer exponent = 0;
  if (const auto e = text.find_first_of("eE"); e != std::string_view::npos) {
    const auto given = plain_integer(text.substr(e + 1));
    if (!given) return std::nullopt;
    if (abs(*given) > kMostDigitsFromExponent) {
      throw BadInput(std::string(name) + ": the exponent of " + cite(whole) +
                     " must lie between -100000 and 100000");
    }
    exponent = *given;
    text = text.substr(0, e);
  }
  std::string digits(text);
  if (const auto point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= digits.size() - point;
  }
  if (digits.empty() || !all_digits(digits)) return std::nullopt;
  const Rational mantissa(sign * Integer(digits, 10));
  const Rational scale(power(10, Integer(abs(exponent)).get_ui()));
  return exponent < 0 ? Rational(mantissa / scale) : Rational(mantissa * scale);
}

std::optional<Rational> fraction(std::string_view name, std::string_view text) {
  const auto slash = text.find('/');
  const auto numerator = decimal(name, trim(text.substr(0, slash)));
  const auto denominator =
      slash == std::string_view::npos ? Rational(1) : decimal(name, trim(text.substr(slash + 1)));
  if (!numerator || !denominator) return std::nullopt;
  if (*denominator == 0) {
    throw BadInput(std::string(name) + ": " + cite(text) + " has a zero denominator");
  }
  return Rational(*numerator / *denominator);
}

/// The c in a term such as "-i", "2i", "1/2*I", "3j", "2*ii" or "i*2".
std::optional<Rational> imaginary(std::string_view name, std::string_view text) {
  const int sign = take_sign(text);
  text = trim(text);
  for (const std::string_view unit : {"ii", "i", "I", "j"}) {
    if (text == unit) return Rational(sign);
    if (text.ends_with(unit)) {
      text = trim(text.substr(0, text.size() - unit.size()));
      if (text.ends_with('*')) text.remove_suffix(1);
    } else if (text.starts_with(unit) && text[unit.size()] == '*') {
      text.remove_prefix(unit.size() + 1);
    } else {
      continue;
    }
    const auto factor = fraction(name, text);
    return factor ? std::optional<Rational>(sign * *factor) : std::nullopt;
  }
  return std::nullopt;
}

[[noreturn]] void not_a_number(std::string_view name, std::string_view text) {
  throw BadInput(std::string(name) + ": " + cite(text) +
                 " is not a number. Write an integer, a fraction such as 1/2, or a decimal such "
                 "as 0.25 or 1e3");
}

}  // namespace

Integer parse_integer(std::string_view name, std::string_view text) {
  const std::string ascii = to_ascii(text);
  if (auto value = plain_integer(ascii)) return *value;
  if (auto value = power_expression(name, ascii)) return *value;
  const bool dimension = name == "n" || name == "d";
  throw BadInput(std::string(name) + " must be an integer" + (dimension ? " of at least 2" : "") +
                 ", not " + cite(ascii));
}

long parse_bounded(std::string_view name, std::string_view text, long low, long high) {
  const auto value = plain_integer(to_ascii(text));
  if (!value || *value < low || *value > high) {
    throw BadInput(std::string(name) + " must be an integer from " + std::to_string(low) + " to " +
                   std::to_string(high) + ", not " + cite(text));
  }
  return value->get_si();
}

Rational parse_rational(std::string_view name, std::string_view text) {
  const std::string ascii = to_ascii(text);
  if (auto value = fraction(name, ascii)) return *value;
  not_a_number(name, ascii);
}

GaussianRational parse_complex(std::string_view name, std::string_view text) {
  const std::string ascii = to_ascii(text);
  const std::string_view view = without_brackets(ascii);
  const auto unit = view.find_first_of("iIj");
  if (unit == std::string_view::npos) return {parse_rational(name, view)};
  // The second term starts at a sign that is no part of an exponent or a denominator.
  std::size_t cut = view.find_first_of("+-", 1);
  while (cut != std::string_view::npos &&
         std::string_view("eE/*").find(view[cut - 1]) != std::string_view::npos) {
    cut = view.find_first_of("+-", cut + 1);
  }
  const std::string_view first = trim(view.substr(0, cut));
  const std::string_view second = cut == std::string_view::npos ? "0" : view.substr(cut);
  const auto re = fraction(name, unit < cut ? second : first);
  const auto im = imaginary(name, unit < cut ? first : second);
  if (!re || !im) not_a_number(name, ascii);
  return {*re, *im};
}

double parse_seconds(std::string_view name, std::string_view text) {
  // About thirty years: for ever, but safe to convert.
  constexpr long kLongest = 1000000000;
  const auto seconds = fraction(name, to_ascii(text));
  if (!seconds || *seconds <= 0) {
    throw BadInput(std::string(name) + " must be a positive number of seconds, not " + cite(text));
  }
  return *seconds > kLongest ? kLongest : seconds->get_d();
}

Range parse_range(std::string_view name, std::string_view text) {
  const auto dots = text.find("..");
  const bool other_notation = text.find_first_of(",:-", 1) != std::string_view::npos &&
                              text.find('^') == std::string_view::npos;
  if (dots == std::string_view::npos && other_notation) {
    throw BadInput(std::string(name) + " must be an integer or a range such as 2..5, not " +
                   cite(text));
  }
  const Integer first = parse_integer(name, text.substr(0, dots));
  const Integer last =
      dots == std::string_view::npos ? first : parse_integer(name, text.substr(dots + 2));
  if (last < first) {
    throw BadInput("the range of " + std::string(name) + " is empty: " + cite(text) +
                   ". Write FIRST..LAST with FIRST <= LAST");
  }
  return {first, last};
}

Shard parse_shard(std::string_view text) {
  constexpr long kMostShards = 1000000;
  const auto slash = text.find('/');
  if (slash == std::string_view::npos) {
    throw BadInput("shard must be K/TOTAL with 1 <= K <= TOTAL, not " + cite(text));
  }
  const long total =
      parse_bounded("TOTAL in shard K/TOTAL", text.substr(slash + 1), 1, kMostShards);
  return {parse_bounded("K in shard K/TOTAL", text.substr(0, slash), 1, total), total};
}

std::string to_string(const Shard& shard) {
  return std::to_string(shard.index) + "/" + std::to_string(shard.total);
}

std::uint64_t parse_size(std::string_view name, std::string_view text) {
  std::string ascii = to_ascii(text);
  for (char& c : ascii) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  const auto split = std::min(ascii.find_first_of("KMGT"), ascii.size());
  const std::string unit = split == ascii.size() ? "M" : ascii.substr(split);
  const auto number = decimal(name, trim(std::string_view(ascii).substr(0, split)));
  if (number && (unit.size() == 1 || unit.substr(1) == "B" || unit.substr(1) == "IB")) {
    const Integer bytes(*number * power(1024, std::string_view("KMGT").find(unit[0]) + 1));
    if (bytes > 0 && bytes.fits_slong_p()) return bytes.get_ui();
  }
  throw BadInput(std::string(name) + " must be a positive size such as 500M or 2G, not " +
                 cite(text));
}

}  // namespace fermatml
