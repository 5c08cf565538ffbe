#include <set>
#include <stdexcept>
#include <string>

#include "singular/encode.hpp"
#include "singular/model_text.hpp"

namespace fermatml::singular {
namespace {

/// Without its space, the engine could take it for a decimal mark.
constexpr const char* kComma = ", ";

std::string engine_name(int index) { return std::string("x").append(std::to_string(index)); }

std::string quotient_text(const std::string& numerator, const std::string& denominator) {
  return std::string("(").append(numerator).append(")/(").append(denominator).append(")");
}

/// Keeps track of the names that it has written.
class FormulaWriter {
 public:
  /// Of the basering, or of the ring of its field's parameters.
  std::string polynomial(poly f, ring home) {
    const int first = rPar(home);
    std::string text = f == nullptr ? "0" : "";
    for (poly term = f; term != nullptr; term = pNext(term)) {
      text.append(term == f ? "" : "+").append(coefficient(pGetCoeff(term), home->cf));
      for (int v = 0; v < rVar(home); ++v) {
        const long exponent = p_GetExp(term, v + 1, home);
        if (exponent == 0) continue;
        used_.insert(first + v);
        text.append("*").append(engine_name(first + v));
        if (exponent > 1) text.append("^").append(std::to_string(exponent));
      }
    }
    return text;
  }

  /// `place` counts from 1.
  std::string function(leftv entry, int place) {
    switch (entry->Typ()) {
      case INT_CMD:
      case BIGINT_CMD:
        return to_text(entry, Role::integer);
      case NUMBER_CMD:
        return coefficient(static_cast<number>(entry->Data()), currRing->cf);
      case POLY_CMD:
        return polynomial(static_cast<poly>(entry->Data()), currRing);
      case LIST_CMD:
        if (auto* pair = static_cast<lists>(entry->Data()); pair->nr == 1) {
          return quotient_text(function(&pair->m[0], place), function(&pair->m[1], place));
        }
        [[fallthrough]];
      default:
        throw std::invalid_argument(
            "entry " + std::to_string(place) + " of the functions has the type " +
            Tok2Cmdname(entry->Typ()) +
            "; it must be a poly, a number, or a list of a numerator and a denominator");
    }
  }

  const std::set<int>& used() const { return used_; }

 private:
  std::string coefficient(number value, const coeffs field) {
    if (nCoeff_is_Q(field)) return printed(value, field);
    // Singular holds the zero of a field with parameters as a null pointer, and so a denominator 1.
    if (value == nullptr) return "0";
    auto* parts = reinterpret_cast<fraction>(value);
    const std::string numerator = polynomial(NUM(parts), field->extRing);
    if (DEN(parts) == nullptr) return std::string("(").append(numerator).append(")");
    return quotient_text(numerator, polynomial(DEN(parts), field->extRing));
  }

  std::set<int> used_;
};

}  // namespace

std::string equations_text(ideal equations) {
  if (!nCoeff_is_Q(currRing->cf)) throw std::invalid_argument("the model must be over Q");
  FormulaWriter writer;
  std::string text;
  for (int k = 0; k < IDELEMS(equations); ++k) {
    text.append(k == 0 ? "" : kComma).append(writer.polynomial(equations->m[k], currRing));
  }
  return text;
}

FunctionsText functions_text(lists functions) {
  const coeffs field = currRing->cf;
  if (!nCoeff_is_Q(nCoeff_is_transExt(field) ? field->extRing->cf : field)) {
    throw std::invalid_argument("the model must be over Q, not over an extension of it");
  }
  if (functions->nr < 0) throw std::invalid_argument("the list of functions is empty");
  FormulaWriter writer;
  FunctionsText result;
  for (int k = 0; k <= functions->nr; ++k) {
    result.functions.append(k == 0 ? "" : kComma).append(writer.function(&functions->m[k], k + 1));
  }
  // The engine needs a parameter even for a model that is one point.
  if (writer.used().empty()) result.parameters = engine_name(0);
  const int first_variable = rPar(currRing);
  for (const int index : writer.used()) {
    result.parameters.append(result.names.empty() ? "" : ",").append(engine_name(index));
    result.names.emplace_back(index < first_variable ? rParameter(currRing)[index]
                                                     : currRing->names[index - first_variable]);
  }
  return result;
}

}  // namespace fermatml::singular
