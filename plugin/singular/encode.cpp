#include <array>
#include <stdexcept>
#include <string>
#include <utility>

#include "singular/encode.hpp"

namespace fermatml::singular {
namespace {

std::string take_text(char* text) {
  std::string copy = text;
  omFree(text);
  return copy;
}

/// A small integer is the only float that is surely what was typed.
std::string unrounded(const gmp_float& part) {
  if (mpf_integer_p(*part.mpfp()) != 0 && mpf_fits_sint_p(*part.mpfp()) != 0) {
    return std::to_string(mpf_get_si(*part.mpfp()));
  }
  throw std::invalid_argument(
      "the numbers of this basering are rounded, unless they are small integers; give exact data "
      "as a string such as \"1/3, 0.25, 2\"");
}

/// Whether the field is Q with a square root of -1.
bool is_gaussian(const coeffs field) {
  if (!nCoeff_is_algExt(field) || !nCoeff_is_Q(field->extRing->cf)) return false;
  number square = n_Param(1, field);
  n_InpMult(square, square, field);
  const bool found = n_IsMOne(square, field) != 0;
  n_Delete(&square, field);
  return found;
}

std::string complex_text(const std::string& re, const std::string& im) {
  return im == "0" ? re : re + (im.starts_with('-') ? "" : "+") + im + "i";
}

std::string number_text(number value, Role role) {
  const coeffs field = currRing->cf;
  if (n_GetChar(field) != 0 && role != Role::data) {
    const std::string p = std::to_string(n_GetChar(field));
    throw std::invalid_argument(
        printed(value, field) + " is a number modulo " + p +
        (role == Role::integer ? ", where an int or a bigint is needed"
                               : ", and points need rational data; give it as ints or a string"));
  }
  if (nCoeff_is_R(field)) return unrounded(nrFloat(value));
  if (nCoeff_is_long_R(field)) return unrounded(*reinterpret_cast<gmp_float*>(value));
  if (nCoeff_is_long_C(field)) {
    const auto& z = *reinterpret_cast<gmp_complex*>(value);
    const std::string im = unrounded(z.imag());
    std::string text = complex_text(unrounded(z.real()), im);
    if (im == "0" || role == Role::point_data) return text;
    throw std::invalid_argument(text + " is not real, and only the points take complex data");
  }
  if (role != Role::point_data || !is_gaussian(field)) return printed(value, field);
  std::array<std::string, 2> parts{"0", "0"};
  for (auto* term = reinterpret_cast<poly>(value); term != nullptr; term = pNext(term)) {
    parts.at(p_GetExp(term, 1, field->extRing)) = printed(pGetCoeff(term), field->extRing->cf);
  }
  return complex_text(parts[0], parts[1]);
}

std::string polynomial_text(poly f, Role role) {
  if (f == nullptr) return "0";
  if (p_IsConstant(f, currRing) != 0) return number_text(pGetCoeff(f), role);
  throw std::invalid_argument(take_text(p_String(f, currRing)) + " is not a number");
}

}  // namespace

std::string printed(number value, const coeffs field) {
  // Normalising may free a number, which belongs to the user's polynomial.
  number copy = n_Copy(value, field);
  StringSetS("");
  n_Normalize(copy, field);
  n_WriteLong(copy, field);
  n_Delete(&copy, field);
  return take_text(StringEndS());
}

std::string to_text(leftv value, Role role) {
  void* data = value->Data();
  std::string text;
  switch (value->Typ()) {
    case INT_CMD:
      if (std::in_range<int>(reinterpret_cast<long>(data))) return take_text(value->String());
      throw std::invalid_argument(
          "an int has passed 32 bits and may have overflowed; write it as a bigint, such as "
          "bigint(10)^30");
    case NUMBER_CMD:
      return number_text(static_cast<number>(data), role);
    case POLY_CMD:
      return polynomial_text(static_cast<poly>(data), role);
    case IDEAL_CMD:
      for (int k = 0; k < IDELEMS(static_cast<ideal>(data)); ++k) {
        text.append(k == 0 ? "" : ",")
            .append(polynomial_text(static_cast<ideal>(data)->m[k], role));
      }
      return text;
    case LIST_CMD:
      for (int k = 0; k <= static_cast<lists>(data)->nr; ++k) {
        text.append(k == 0 ? "" : ",").append(to_text(&static_cast<lists>(data)->m[k], role));
      }
      return text;
    default:
      return take_text(value->String());
  }
}

}  // namespace fermatml::singular
