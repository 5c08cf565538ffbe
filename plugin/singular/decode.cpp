#include <algorithm>
#include <charconv>
#include <limits>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "singular/decode.hpp"

namespace fermatml::singular {
namespace {

/// One value of the tagged form.
class Item {
 public:
  explicit Item(std::string_view rest) : rest_(rest) {}

  char tag() const { return rest_.at(0); }
  /// Of a number, what stands between its tag and its semicolon.
  std::string_view digits() const { return rest_.substr(1, rest_.find(';') - 1); }
  long small() const {
    long value = 0;
    std::from_chars(rest_.data() + 1, rest_.data() + rest_.size(), value);
    return value;
  }
  std::string_view words() const { return rest_.substr(rest_.find(';') + 1, small()); }

  /// Of a record, names and values in turn.
  std::vector<Item> parts() const {
    std::vector<Item> all;
    for (Item part(rest_.substr(1)); !part.closes(); part = part.next()) all.push_back(part);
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
  bool closes() const { return tag() == ']' || tag() == '}'; }

  Item next() const {
    if (tag() != '[' && tag() != '{') {
      return Item(rest_.substr(rest_.find(';') + 1 + (tag() == 's' ? small() : 0)));
    }
    Item part(rest_.substr(1));
    while (!part.closes()) part = part.next();
    return Item(part.rest_.substr(1));
  }

  std::string_view rest_;
};

/// Takes a mantissa and an exponent from the front.
mpq_class take_float(std::string_view& digits) {
  const auto take = [&] {
    const std::string_view first = digits.substr(0, digits.find(','));
    digits.remove_prefix(std::min(first.size() + 1, digits.size()));
    return mpz_class(std::string(first), 10);
  };
  const mpq_class mantissa(take());
  const long exponent = take().get_si();
  return exponent < 0 ? mpq_class(mantissa >> -exponent) : mpq_class(mantissa << exponent);
}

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

number to_complex(std::string_view digits, const coeffs field) {
  if (!nCoeff_is_long_C(field)) throw std::invalid_argument("the basering is not complex");
  gmp_float re;
  gmp_float im;
  for (gmp_float* part : {&re, &im}) mpf_set_q(*part->_mpfp(), take_float(digits).get_mpq_t());
  number result = n_Init(0, field);
  *reinterpret_cast<gmp_complex*>(result) = gmp_complex(re, im);
  return result;
}

mpq_class to_rational(const Item& item) {
  std::string_view digits = item.digits();
  return item.tag() == 'f' ? take_float(digits) : mpq_class(std::string(digits), 10);
}

void convert(const Item& item, std::string_view names, ring numbers, sleftv& result) {
  if (item.tag() == '[' || item.tag() == '{') {
    const std::vector<Item> parts = item.tag() == '[' ? item.parts() : item.fields(names);
    auto* list = static_cast<lists>(omAllocBin(slists_bin));
    list->Init(static_cast<int>(parts.size()));
    result.data = list;
    result.rtyp = LIST_CMD;
    for (std::size_t k = 0; k < parts.size(); ++k) convert(parts[k], names, numbers, list->m[k]);
  } else if (item.tag() == 's') {
    result.data = omStrDup(std::string(item.words()).c_str());
    result.rtyp = STRING_CMD;
  } else if (item.tag() == 'i' && std::in_range<int>(item.small())) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): this is how the interpreter holds an int.
    result.data = reinterpret_cast<void*>(item.small());
    result.rtyp = INT_CMD;
  } else if (numbers != nullptr) {
    result.data = item.tag() == 'c' ? to_complex(item.digits(), numbers->cf)
                                    : to_number(to_rational(item), numbers->cf);
    result.rtyp = NUMBER_CMD;
  } else {
    if (item.tag() == 'c' || to_rational(item).get_den() != 1) {
      throw std::invalid_argument("a result that is no integer needs a basering");
    }
    result.data = to_number(to_rational(item), coeffs_BIGINT);
    result.rtyp = BIGINT_CMD;
  }
}

poly to_term(const Item& term, lists values, ring target) {
  const std::vector<Item> parts = term.parts();
  const std::vector<Item> exponents = parts.at(1).parts();
  const int variables = rVar(target);
  if (std::ssize(exponents) > variables + values->nr + 1) {
    throw std::invalid_argument("the basering has too few variables");
  }
  for (const Item& exponent : exponents) {
    if (std::cmp_less_equal(exponent.small(), target->bitmask / 2)) continue;
    throw std::invalid_argument("the basering's exponents stop at " +
                                std::to_string(target->bitmask / 2) +
                                "; raise that with an ordering such as (dp, L(10000000))");
  }
  number coefficient = to_number(to_rational(parts[0]), target->cf);
  for (int v = variables; v < std::ssize(exponents); ++v) {
    for (long k = exponents[v].small(); k > 0; --k) {
      n_InpMult(coefficient, static_cast<number>(values->m[v - variables].Data()), target->cf);
    }
  }
  poly result = p_NSet(coefficient, target);
  if (result == nullptr) return nullptr;
  for (int v = 0; v < std::min<int>(variables, exponents.size()); ++v) {
    p_SetExp(result, v + 1, exponents[v].small(), target);
  }
  p_Setm(result, target);
  return result;
}

}  // namespace

void to_value(std::string_view tagged, std::string_view names, ring numbers, sleftv& result) {
  convert(Item(tagged), names, numbers, result);
}

void to_ideal(std::string_view tagged, lists values, ring target, sleftv& result) {
  for (int i = 0; i <= values->nr; ++i) {
    if (values->m[i].Typ() != NUMBER_CMD) throw std::invalid_argument("data must be numbers");
  }
  const std::vector<Item> generators = Item(tagged).fields("generators").at(0).parts();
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
