#include "fermat/points/equations/roots.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>
#include <type_traits>
#include <utility>

#include "fermat/radicals.hpp"
#include "numbers/gaussian.hpp"

namespace fermatml::points {

Roots::Roots(std::vector<Integer> coefficients, long degree)
    : order_(degree - 1),
      coefficients_(std::move(coefficients)),
      least_(abs(coefficients_[0])),
      fermat_(std::ranges::count(coefficients_, 1) == std::ssize(coefficients_)),
      primes_(primes_of(4 * order_)),
      values_{{0, 0}} {
  for (long k = 0; k < order_; ++k) {
    const long double angle = 2 * std::numbers::pi_v<long double> * k / order_;
    values_.push_back({static_cast<double>(std::cos(angle)), static_cast<double>(std::sin(angle))});
  }
  if (fermat_) return;
  for (const Integer& c : coefficients_) least_ = std::min<Integer>(least_, abs(c));
  surds_ = surds(1);
  Integer denominator = 1;
  for (const Surd& surd : surds_) denominator = lcm(denominator, surd.factor.get_den());
  for (int i = 0; i < std::ssize(surds_); ++i) {
    scales_.push_back(scale(i, 128).approximate());
    surds_[i].factor *= denominator;
    short_factors_ =
        short_factors_ && surds_[i].factor < 0x1p20 && surds_[i].exponents.size() < 1024;
  }
}

/// The argument of the scale, in turns of 1 / (4 m).
long Roots::phase(int i) const {
  if (coefficients_[i] > 0) return 0;
  return order_ % 2 == 0 ? 2 : 2 * order_;
}

Ball Roots::scale(int i, long bits) const {
  const Ball modulus = Ball(Rational(least_) / abs(coefficients_[i]), bits).root(order_);
  return phase(i) == 0 ? modulus : modulus * Ball::root_of_unity(phase(i), 4 * order_, bits);
}

Ball Roots::twist(int i, long bits) const {
  return Ball::root_of_unity(phase(i), 2 * order_, bits);
}

std::vector<Roots::Surd> Roots::surds(long power) const {
  const long order = 4 * order_;
  const long part = (power % order_ + order_) % order_;
  const long whole = (power - part) / order_;
  std::vector<Surd> result(coefficients_.size());
  if (fermat_) return result;
  // |c|^(-part / m) is the positive one among the roots of order 4 m of 1 / |c|^(4 part).
  std::vector<Integer> radicands;
  for (const Integer& c : coefficients_) radicands.push_back(fermatml::power(abs(c), 4 * part));
  long in_class = 0;
  for (const RadicalClass& radicals : radical_classes(radicands, order)) {
    for (const auto& [indices, factor, surd] : radicals) {
      // The argument of the product of Gauss sums, in which 1 + i stands for the prime 2.
      long argument = 0;
      for (const long p : primes_of(surd)) argument += p == 2 ? order / 8 : p % 4 / 3 * order_;
      for (const long i : indices) {
        const Integer rational = fermatml::power(abs(coefficients_[i]), std::abs(whole));
        result[i] = {in_class,
                     whole < 0 ? Rational(factor * rational) : Rational(factor / rational),
                     surd_exponents(surd, order)};
        const long turn = phase(static_cast<int>(i)) * (power % order) - argument;
        for (long& e : result[i].exponents) e = ((e + turn) % order + order) % order;
      }
    }
    ++in_class;
  }
  return result;
}

/// Whether each class's terms add up to zero, as powers of the root of unity of this order.
template <class Coefficient>
bool Roots::cancel(std::vector<Term<Coefficient>> terms, long order) const {
  // The product of 1 - X^(M/p) over the primes p of M is zero at every M-th root of unity but
  // the primitive ones. So a polynomial is zero at those if and only if its multiple by that
  // product is zero modulo X^M - 1.
  terms.reserve(terms.size() << primes_.size());
  for (const long p : primes_) {
    if (order % p != 0) continue;
    for (std::size_t i = 0, size = terms.size(); i < size; ++i) {
      terms.push_back(
          {terms[i].in_class, (terms[i].exponent + order / p) % order, -terms[i].coefficient});
    }
  }
  const auto before = [](const Term<Coefficient>& a, const Term<Coefficient>& b) {
    return std::tie(a.exponent, a.in_class) < std::tie(b.exponent, b.in_class);
  };
  std::sort(terms.begin(), terms.end(), before);
  Coefficient total = 0;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    total += terms[i].coefficient;
    if ((i + 1 == terms.size() || before(terms[i], terms[i + 1])) && total != 0) return false;
  }
  return true;
}

/// Off by less than 2^-32, with up to 2^12 coordinates in 48 slots.
Complex Roots::rounded_sum(const Tuple& tuple) const {
  Complex total{0, 0};
  for (std::size_t i = 0; i < tuple.digits.size(); ++i) {
    const Complex z = fermat_ ? values_[tuple.digits[i]] : scales_[i] * values_[tuple.digits[i]];
    total = total + (tuple.counts[i] == 1 ? z : static_cast<double>(tuple.counts[i]) * z);
  }
  return total;
}

template <class Coefficient>
bool Roots::cancels(const Tuple& tuple) const {
  const long finer = fermat_ ? 1 : 4;
  std::vector<Term<Coefficient>> terms;
  terms.reserve(tuple.digits.size());
  const auto add = [&](long in_class, long exponent, const Coefficient& coefficient) {
    for (Term<Coefficient>& term : terms) {
      if (term.exponent != exponent || term.in_class != in_class) continue;
      term.coefficient += coefficient;
      return;
    }
    terms.push_back({in_class, exponent, coefficient});
  };
  for (std::size_t i = 0; i < tuple.digits.size(); ++i) {
    const long exponent = finer * (tuple.digits[i] - 1);
    if (exponent < 0) continue;
    if (fermat_) {
      add(0, exponent, tuple.counts[i]);
      continue;
    }
    Coefficient coefficient = tuple.counts[i];
    if constexpr (std::is_same_v<Coefficient, long>) {
      coefficient *= surds_[i].factor.get_num().get_si();
    } else {
      coefficient *= surds_[i].factor.get_num();
    }
    for (const long e : surds_[i].exponents) {
      add(surds_[i].in_class, (e + exponent) % (finer * order_), coefficient);
    }
  }
  return cancel(std::move(terms), finer * order_);
}

bool Roots::sums_to_zero(const Tuple& tuple) const {
  if (norm(rounded_sum(tuple)) > 0x1p-60) return false;
  return short_factors_ ? cancels<long>(tuple) : cancels<Integer>(tuple);
}

Ball Roots::sum(const Tuple& tuple) const {
  if (const Complex total = rounded_sum(tuple); norm(total) > 0x1p-40) return {total, 64};
  for (long bits = 128;; bits *= 2) {
    Ball total;
    for (int i = 0; i < std::ssize(tuple.digits); ++i) {
      if (tuple.digits[i] == 0) continue;
      total = total + tuple.counts[i] * scale(i, bits) *
                          Ball::root_of_unity(tuple.digits[i] - 1, order_, bits);
    }
    if (total.radius() * 0x1p50 < total.lower()) return total;
  }
}

bool Roots::vanishes(const Digits& digits, const std::vector<GaussianRational>& factors,
                     long exponent) const {
  const long order = 4 * order_;
  const std::vector<Surd> powers = surds(-exponent);
  std::vector<Term<Rational>> terms;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    const auto& [re, im] = factors[i];
    const long turn = order - 4 * (std::max(digits[i] - 1, 0L) * (exponent % order_) % order_);
    for (const long e : powers[i].exponents) {
      const long in_class = powers[i].in_class;
      if (re != 0) terms.push_back({in_class, (e + turn) % order, re * powers[i].factor});
      if (im != 0) terms.push_back({in_class, (e + turn + order_) % order, im * powers[i].factor});
    }
  }
  return cancel(std::move(terms), order);
}

}  // namespace fermatml::points
