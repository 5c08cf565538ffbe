#include "fermat/problem.hpp"

#include <algorithm>
#include <utility>

#include "base/budget.hpp"
#include "base/error.hpp"
#include "input/parse.hpp"

namespace fermatml {

long checked_dimension(const Integer& n) {
  // The ML degree exceeds 2^n, and GMP holds at most 2^37 bits.
  constexpr long kLargest = 1L << 36;
  if (n < 2) throw BadInput("n must be an integer of at least 2, not " + abbreviate(n.get_str()));
  if (n > kLargest) {
    refuse("n = " + abbreviate(n.get_str()), {"the ML degree alone has more than n bits", false},
           "Values of n in the thousands are in reach for small d");
  }
  return n.get_si();
}

Problem::Problem(const Integer& n, Integer d) : n_(0), d_(std::move(d)) {
  if (d_ < 2) throw BadInput("d must be an integer of at least 2, not " + abbreviate(d_.get_str()));
  n_ = checked_dimension(n);
}

Problem::Problem(const Integer& n, Integer d, const std::vector<Rational>& coefficients)
    : Problem(n, std::move(d)) {
  if (std::ssize(coefficients) != coordinates()) {
    throw BadInput(
        "coefficients has the wrong length: it must have n + 1 = " + std::to_string(coordinates()) +
        " entries, not " + std::to_string(coefficients.size()));
  }
  Integer numerators = 0;
  Integer denominators = 1;
  for (const Rational& c : coefficients) {
    if (c == 0) {
      throw BadInput("coefficients must be nonzero, and c_" +
                     std::to_string(&c - coefficients.data()) + " is 0");
    }
    numerators = gcd(numerators, c.get_num());
    denominators = lcm(denominators, c.get_den());
  }
  if (std::count(coefficients.begin(), coefficients.end(), coefficients[0]) == coordinates())
    return;
  numerators *= sgn(coefficients[0]);
  for (const Rational& c : coefficients) {
    coefficients_.emplace_back(c.get_num() / numerators * (denominators / c.get_den()));
  }
}

std::string Problem::describe() const {
  return "n = " + std::to_string(n_) + ", d = " + abbreviate(d_.get_str()) +
         (is_fermat() ? "" : ", coefficients " + abbreviate(join(coefficients_, ",")));
}

}  // namespace fermatml
