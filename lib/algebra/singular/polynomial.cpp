#include <algorithm>
#include <climits>
#include <utility>

#include "algebra/kernel.hpp"

#include "algebra/singular/singular.hpp"

namespace fermatml::kernel {
namespace {

void take_integer(Integer& result, number value, const coeffs field) {
  mpz_t raw;
  n_MPZ(raw, value, field);
  mpz_swap(result.get_mpz_t(), raw);
  mpz_clear(raw);
  n_Delete(&value, field);
}

/// In place, since to move a Rational allocates. `result` must be an integer so far.
void assign(Rational& result, number& value, const coeffs field) {
  if (nCoeff_is_Zp(field)) {
    result.get_num() = n_Int(value, field);
    return;
  }
  take_integer(result.get_num(), n_GetNumerator(value, field), field);
  number denominator = n_GetDenom(value, field);
  if (n_IsOne(denominator, field)) return n_Delete(&denominator, field);
  take_integer(result.get_den(), denominator, field);
}

}  // namespace

spolyrec* Libsingular::copy(const Polynomial& f) const { return p_Copy(f.raw(), f.ring().raw()); }

void Libsingular::release(spolyrec* f, const Ring& owner) const { p_Delete(&f, owner.raw()); }

spolyrec* Libsingular::sum(spolyrec* f, spolyrec* g, const Ring& owner) const {
  return p_Add_q(f, g, owner.raw());
}

spolyrec* Libsingular::negative(spolyrec* f, const Ring& owner) const {
  return p_Neg(f, owner.raw());
}

Polynomial Libsingular::product(const Polynomial& f, const Polynomial& g) const {
  return {f.ring(), pp_Mult_qq(f.raw(), g.raw(), f.ring().raw())};
}

long Libsingular::degree(const Polynomial& f) const {
  return p_WTotaldegree(f.raw(), f.ring().raw());
}

std::vector<Term> Libsingular::terms(const Polynomial& f) const {
  ip_sring* const r = f.ring().raw();
  const int variables = f.ring().variables();
  std::vector<Term> result(pLength(f.raw()));
  poly term = f.raw();
  for (auto& [coefficient, monomial] : result) {
    monomial.resize(variables);
    for (int v = 0; v < variables; ++v) monomial[v] = p_GetExp(term, v + 1, r);
    assign(coefficient, pGetCoeff(term), r->cf);
    term = pNext(term);
  }
  return result;
}

Polynomial Libsingular::substituted(const Polynomial& f, int variable,
                                    const Polynomial& value) const {
  // Horner's rule. Removing the same power from each term keeps their order.
  ip_sring* const r = f.ring().raw();
  std::vector<poly> reversed_coefficients;
  for (poly term = f.raw(); term != nullptr; term = pNext(term)) {
    const auto exponent = static_cast<std::size_t>(p_GetExp(term, variable + 1, r));
    if (exponent >= reversed_coefficients.size()) reversed_coefficients.resize(exponent + 1);
    poly rest = p_Head(term, r);
    p_SetExp(rest, variable + 1, 0, r);
    p_Setm(rest, r);
    pNext(rest) = std::exchange(reversed_coefficients[exponent], rest);
  }
  Polynomial result(f.ring(), nullptr);
  for (auto part = reversed_coefficients.rbegin(); part != reversed_coefficients.rend(); ++part) {
    result = result * value + Polynomial(f.ring(), pReverse(*part));
  }
  return result;
}

Polynomial Libsingular::without_factor(const Polynomial& f, int variable) const {
  ip_sring* const r = f.ring().raw();
  long common = LONG_MAX;
  for (poly term = f.raw(); term != nullptr; term = pNext(term)) {
    common = std::min(common, p_GetExp(term, variable + 1, r));
  }
  Polynomial result = f;
  for (poly term = result.raw(); term != nullptr; term = pNext(term)) {
    p_SubExp(term, variable + 1, common, r);
    p_Setm(term, r);
  }
  return result;
}

Polynomial Libsingular::primitive(const Polynomial& f) const {
  if (f.is_zero()) return f;
  poly result = copy(f);
  if (f.ring().characteristic() == 0) return {f.ring(), p_Cleardenom(result, f.ring().raw())};
  p_Norm(result, f.ring().raw());
  return {f.ring(), result};
}

}  // namespace fermatml::kernel
