#include "models/monodromy/position_text.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "input/parse.hpp"

namespace fermatml::monodromy {

std::string to_text(const Position& position) {
  std::string text = position.precise.empty() ? "" : "!";
  const char* separator = "";
  for (const Ball& z : position.at(kConstantBits)) {
    for (const arb_srcptr part : {acb_realref(z.get()), acb_imagref(z.get())}) {
      const Dyadic value = to_dyadic(arb_midref(part));
      text += std::exchange(separator, ",") + value.mantissa.get_str(16) + "p" +
              std::to_string(value.exponent);
    }
  }
  return text;
}

Position position_in(std::string_view text, int variables) {
  constexpr long kLargestExponent = 100000000;
  const bool precise = text.starts_with('!');
  text.remove_prefix(precise ? 1 : 0);
  Balls x(variables);
  for (Ball& z : x) {
    for (const arb_ptr part : {acb_realref(z.get()), acb_imagref(z.get())}) {
      const std::string_view word = text.substr(0, text.find(','));
      text.remove_prefix(std::min(word.size() + 1, text.size()));
      const std::size_t mark = word.find('p');
      Integer mantissa;
      if (mark == std::string_view::npos ||
          mantissa.set_str(std::string(word.substr(0, mark)), 16) != 0) {
        throw BadInput("a coordinate is missing or unreadable");
      }
      arf_set_mpz(arb_midref(part), mantissa.get_mpz_t());
      arb_mul_2exp_si(
          part, part,
          parse_bounded("an exponent", word.substr(mark + 1), -kLargestExponent, kLargestExponent));
    }
  }
  if (!text.empty()) throw BadInput("there are too many coordinates");
  Position position = Position::of(std::move(x));
  if (!precise) position.precise.clear();
  return position;
}

}  // namespace fermatml::monodromy
