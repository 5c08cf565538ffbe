#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "singular/decode.hpp"

namespace fermatml::singular {
namespace {

/// The text of one value.
class Item {
 public:
  explicit Item(std::string_view text) : text_(text) {}

  bool is_list() const { return text_.starts_with('{'); }
  bool is_record() const { return text_.starts_with("hashTable{"); }
  bool is_words() const { return text_.starts_with('"'); }
  bool is_complex() const { return text_.starts_with("c("); }

  /// Nothing for any other number. A truth value counts as 1 or 0, and null as -1.
  std::optional<long> count() const {
    if (text_ == "true" || text_ == "false") return text_ == "true" ? 1 : 0;
    if (text_ == "null") return -1;
    if (text_ != "0" && (text_.starts_with('0') || text_.starts_with("-0"))) return std::nullopt;
    long value = 0;
    const char* end = text_.data() + text_.size();
    if (std::from_chars(text_.data(), end, value).ptr != end) return std::nullopt;
    return value;
  }

  long small() const {
    if (const auto value = count()) return *value;
    throw std::runtime_error("the engine's answer cannot be read");
  }

  /// Of any real number.
  mpq_class rational() const {
    if (const auto value = count()) return *value;
    if (const auto slash = text_.find('/'); slash != std::string_view::npos) {
      return {Item(text_.substr(0, slash)).integer(), Item(text_.substr(slash + 1)).integer()};
    }
    if (text_.starts_with("f(")) {
      const std::vector<Item> both = parts();
      const mpq_class mantissa(both.at(0).integer());
      const long exponent = both.at(1).small();
      return exponent < 0 ? mpq_class(mantissa >> -exponent) : mpq_class(mantissa << exponent);
    }
    return integer();
  }

  /// Of a part of a complex number.
  void assign_to(gmp_float& part) const {
    if (text_.starts_with("f(")) return mpf_set_q(*part._mpfp(), rational().get_mpq_t());
    mpf_set_d(*part._mpfp(), nearest_double());
  }

  /// An escape is \u00 with two hexadecimal digits, or stands for its second character.
  std::string words() const {
    std::string plain;
    for (std::size_t at = 1; at + 1 < text_.size(); ++at) {
      if (text_[at] == '\\' && text_[++at] == 'u') {
        plain += static_cast<char>(std::stoi(std::string(text_.substr(at + 1, 4)), nullptr, 16));
        at += 4;
      } else {
        plain += text_[at];
      }
    }
    return plain;
  }

  /// What stands within its brackets. Of a record, that is names and values in turn.
  std::vector<Item> parts() const {
    std::vector<Item> all;
    std::size_t start = text_.find_first_of("{(") + 1;
    for (std::size_t at = start, depth = 1; depth > 0; ++at) {
      // Most of a long answer is the signs, points and digits of numbers, which strcspn passes
      // quickly. The whole answer ends in a zero byte.
      at += std::strcspn(&text_.at(at), depth == 1 ? "{}()\",=" : "{}()\"");
      const char c = text_.at(at);
      if (c == '"') at = closing_quote(at);
      if (c == '{' || c == '(') ++depth;
      if (c == '}' || c == ')') --depth;
      if (depth == 0 ? at > start : depth == 1 && (c == ',' || c == '=')) {
        all.emplace_back(text_.substr(start, at - start));
        start = at + (c == '=' ? 2 : 1);
      }
    }
    return all;
  }

  std::vector<Item> fields(std::string_view names) const {
    const std::vector<Item> all = parts();
    std::vector<Item> chosen;
    while (!names.empty()) {
      const std::string_view name = names.substr(0, names.find(' '));
      names.remove_prefix(std::min(name.size() + 1, names.size()));
      for (std::size_t k = 0; k < all.size(); k += 2) {
        if (all[k].words() == name) chosen.push_back(all.at(k + 1));
      }
    }
    return chosen;
  }

 private:
  std::size_t closing_quote(std::size_t at) const {
    while (text_.at(++at) != '"') at += text_[at] == '\\' ? 1 : 0;
    return at;
  }

  /// Of "-07", "-7p53" or "z(-7p53)".
  mpz_class integer() const {
    const std::string_view digits = text_.substr(text_.starts_with("z(") ? 2 : 0);
    return mpz_class(std::string(digits.substr(0, digits.find('p'))), 10);
  }

  /// Without its decimal point, which strtod would take from the host's locale.
  double nearest_double() const {
    std::string digits(text_.substr(0, text_.find('p')));
    const auto e = text_.find('e');
    long exponent = e == std::string_view::npos ? 0 : std::stol(std::string(text_.substr(e + 1)));
    if (const auto point = digits.find('.'); point != std::string::npos) {
      exponent -= static_cast<long>(digits.erase(point, 1).size() - point);
    }
    return std::strtod((digits + 'e' + std::to_string(exponent)).c_str(), nullptr);
  }

  std::string_view text_;
};

/// The plain real field would turn such a number into zero or infinity.
void require_in_range(const mpq_class& value) {
  const auto bits = static_cast<long>(mpz_sizeinbase(value.get_num_mpz_t(), 2)) -
                    static_cast<long>(mpz_sizeinbase(value.get_den_mpz_t(), 2));
  using Limits = std::numeric_limits<SI_FLOAT>;
  if (bits > Limits::min_exponent && bits < Limits::max_exponent) return;
  throw std::invalid_argument("the result has a number near 10^" +
                              std::to_string(bits * 30103 / 100000) +
                              ", which the field real cannot hold; use one such as (real, 20)");
}

/// By the map that imap takes from Q. Several fields lack their own n_InitMPZ, and wrap at 64 bits.
number to_number(mpq_class value, const coeffs field) {
  if (value.get_den() == 1 && value.get_num().fits_sint_p()) {
    return n_Init(value.get_num().get_si(), field);
  }
  if (field == coeffs_BIGINT) return n_InitMPZ(value.get_num_mpz_t(), field);
  if (nCoeff_is_R(field)) require_in_range(value);
  const std::unique_ptr<n_Procs_s, void (*)(coeffs)> owner(nInitChar(n_Q, nullptr), nKillChar);
  const coeffs rationals = owner.get();
  const nMapFunc map = n_SetMap(rationals, field);
  if (map == nullptr) throw std::invalid_argument("the basering's field cannot hold rationals");
  number numerator = n_InitMPZ(value.get_num_mpz_t(), rationals);
  number denominator = n_InitMPZ(value.get_den_mpz_t(), rationals);
  number fraction = n_Div(numerator, denominator, rationals);
  n_Normalize(fraction, rationals);
  number result = map(fraction, rationals, field);
  for (number* each : {&numerator, &denominator, &fraction}) n_Delete(each, rationals);
  return result;
}

number to_complex(const Item& item, const coeffs field) {
  if (!nCoeff_is_long_C(field)) throw std::invalid_argument("the basering is not complex");
  gmp_float re;
  gmp_float im;
  const std::vector<Item> parts = item.parts();
  parts.at(0).assign_to(re);
  parts.at(1).assign_to(im);
  number result = n_Init(0, field);
  *reinterpret_cast<gmp_complex*>(result) = gmp_complex(re, im);
  return result;
}

void convert(const Item& item, std::string_view names, ring numbers, sleftv& result) {
  if (item.is_list() || item.is_record()) {
    const std::vector<Item> parts = item.is_list() ? item.parts() : item.fields(names);
    auto* list = static_cast<lists>(omAllocBin(slists_bin));
    list->Init(static_cast<int>(parts.size()));
    result.data = list;
    result.rtyp = LIST_CMD;
    for (std::size_t k = 0; k < parts.size(); ++k) convert(parts[k], names, numbers, list->m[k]);
  } else if (item.is_words()) {
    result.data = omStrDup(item.words().c_str());
    result.rtyp = STRING_CMD;
  } else if (const auto count = item.count(); count && std::in_range<int>(*count)) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): this is how the interpreter holds an int.
    result.data = reinterpret_cast<void*>(*count);
    result.rtyp = INT_CMD;
  } else if (numbers != nullptr) {
    result.data =
        item.is_complex() ? to_complex(item, numbers->cf) : to_number(item.rational(), numbers->cf);
    result.rtyp = NUMBER_CMD;
  } else {
    if (item.is_complex() || item.rational().get_den() != 1) {
      throw std::invalid_argument("a result that is no integer needs a basering");
    }
    result.data = to_number(item.rational(), coeffs_BIGINT);
    result.rtyp = BIGINT_CMD;
  }
}

poly to_term(const Item& term, lists values, ring target) {
  const std::vector<Item> parts = term.parts();
  std::vector<long> exponents;
  for (const Item& exponent : parts.at(1).parts()) exponents.push_back(exponent.small());
  const int variables = rVar(target);
  if (std::ssize(exponents) > variables + values->nr + 1) {
    throw std::invalid_argument("the basering has too few variables");
  }
  for (const long exponent : exponents) {
    if (std::cmp_less_equal(exponent, target->bitmask / 2)) continue;
    throw std::invalid_argument("the basering's exponents stop at " +
                                std::to_string(target->bitmask / 2) +
                                "; raise that with an ordering such as (dp, L(10000000))");
  }
  number coefficient = to_number(parts[0].rational(), target->cf);
  for (int v = variables; v < std::ssize(exponents); ++v) {
    for (long k = exponents[v]; k > 0; --k) {
      n_InpMult(coefficient, static_cast<number>(values->m[v - variables].Data()), target->cf);
    }
  }
  poly result = p_NSet(coefficient, target);
  if (result == nullptr) return nullptr;
  for (int v = 0; v < std::min<int>(variables, exponents.size()); ++v) {
    p_SetExp(result, v + 1, exponents[v], target);
  }
  p_Setm(result, target);
  return result;
}

}  // namespace

void to_value(std::string_view answer, std::string_view names, ring numbers, sleftv& result) {
  convert(Item(answer), names, numbers, result);
}

void to_ideal(std::string_view answer, lists values, ring target, sleftv& result) {
  for (int i = 0; i <= values->nr; ++i) {
    if (values->m[i].Typ() != NUMBER_CMD) throw std::invalid_argument("data must be numbers");
  }
  const std::vector<Item> generators = Item(answer).fields("generators").at(0).parts();
  // The result owns each term at once, so that an error frees them.
  ideal made = idInit(std::max<int>(generators.size(), 1), 1);
  result.data = made;
  result.rtyp = IDEAL_CMD;
  for (std::size_t k = 0; k < generators.size(); ++k) {
    for (const Item& term : generators[k].parts()) {
      if (poly next = to_term(term, values, target)) pNext(next) = std::exchange(made->m[k], next);
    }
    made->m[k] = p_SortAdd(made->m[k], target, TRUE);
  }
  idSkipZeroes(made);
}

}  // namespace fermatml::singular
