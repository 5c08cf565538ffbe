#include "models/sections.hpp"

#include <utility>

#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>

namespace fermatml::models {
namespace {

std::vector<Integer> with_tail_shifted(std::vector<Integer> list, slong step) {
  fmpz_poly_t tail;
  fmpz_poly_init(tail);
  fmpz_t number;
  fmpz_init(number);
  for (slong k = std::ssize(list) - 1; k >= 1; --k) {
    fmpz_set_mpz(number, list[k].get_mpz_t());
    fmpz_poly_set_coeff_fmpz(tail, k - 1, number);
  }
  fmpz_set_si(number, step);
  fmpz_poly_taylor_shift(tail, tail, number);
  for (slong k = 1; k < std::ssize(list); ++k) {
    fmpz_poly_get_coeff_fmpz(number, tail, k - 1);
    fmpz_get_mpz(list[k].get_mpz_t(), number);
  }
  fmpz_clear(number);
  fmpz_poly_clear(tail);
  return list;
}

}  // namespace

std::vector<Integer> sectional_from_bidegree(std::vector<Integer> bidegree) {
  return with_tail_shifted(std::move(bidegree), 1);
}

std::vector<Integer> bidegree_from_sectional(std::vector<Integer> sectional) {
  return with_tail_shifted(std::move(sectional), -1);
}

}  // namespace fermatml::models
