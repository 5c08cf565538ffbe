#include "fermat/points/equations/start_roots.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <type_traits>
#include <utility>

#include "fermat/radicals.hpp"
#include "numbers/gaussian.hpp"
#include "numbers/modular/primes.hpp"

namespace fermatml::points {
namespace {

/// Few exponents occur in a tuple, and the zero test sorts the terms, so like ones are joined
/// first.
template <class Coefficient>
void add_term(std::vector<modular::RootTerm<Coefficient>>& sum, long exponent,
              const Coefficient& coefficient) {
  for (auto& term : sum) {
    if (term.exponent != exponent) continue;
    term.coefficient += coefficient;
    return;
  }
  sum.push_back({exponent, coefficient});
}

}  // namespace

StartRoots::StartRoots(std::vector<Integer> coefficients, long degree)
    : order_(degree - 1),
      coefficients_(std::move(coefficients)),
      least_(abs(coefficients_[0])),
      fermat_(std::ranges::count(coefficients_, 1) == std::ssize(coefficients_)),
      field_(order_),
      scales_field_(4 * order_),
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
    // 2^12 coordinates, 2^20 in a factor, 2^10 terms and 2^12 in the annihilator stay below 2^63.
    short_factors_ =
        short_factors_ && surds_[i].factor < 0x1p20 && surds_[i].exponents.size() < 1024;
  }
}

/// The argument of the scale, in turns of 1 / (4 m).
long StartRoots::phase(int i) const {
  if (coefficients_[i] > 0) return 0;
  return order_ % 2 == 0 ? 2 : 2 * order_;
}

Ball StartRoots::scale(int i, long bits) const {
  const Ball modulus = Ball(Rational(least_) / abs(coefficients_[i]), bits).root(order_);
  return phase(i) == 0 ? modulus : modulus * Ball::root_of_unity(phase(i), 4 * order_, bits);
}

Ball StartRoots::twist(int i, long bits) const {
  return Ball::root_of_unity(phase(i), 2 * order_, bits);
}

/// Of each scale to this power, which is whole m + part. a^m is rational, and so only a^part needs
/// a class.
std::vector<StartRoots::Surd> StartRoots::surds(long power) const {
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
      for (const long p : modular::prime_factors(surd))
        argument += p == 2 ? order / 8 : p % 4 / 3 * order_;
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

template <class Coefficient>
bool StartRoots::all_vanish(const ClassSums<Coefficient>& sums) const {
  return std::all_of(sums.begin(), sums.end(),
                     [&](const auto& sum) { return sum.empty() || scales_field_.vanishes(sum); });
}

/// Off by less than 2^-32, with up to 2^12 coordinates in 48 slots.
Complex StartRoots::rounded_sum(const Tuple& tuple) const {
  Complex total{0, 0};
  for (std::size_t i = 0; i < tuple.digits.size(); ++i) {
    const Complex z = fermat_ ? values_[tuple.digits[i]] : scales_[i] * values_[tuple.digits[i]];
    total = total + (tuple.counts[i] == 1 ? z : static_cast<double>(tuple.counts[i]) * z);
  }
  return total;
}

bool StartRoots::fermat_sum_vanishes(const Tuple& tuple) const {
  std::vector<modular::RootTerm<long>> sum;
  sum.reserve(tuple.digits.size());
  for (std::size_t i = 0; i < tuple.digits.size(); ++i) {
    if (tuple.digits[i] != 0) add_term(sum, tuple.digits[i] - 1, tuple.counts[i]);
  }
  return field_.vanishes(sum);
}

template <class Coefficient>
bool StartRoots::scaled_sum_vanishes(const Tuple& tuple) const {
  ClassSums<Coefficient> sums(surds_.size());
  for (std::size_t i = 0; i < tuple.digits.size(); ++i) {
    if (tuple.digits[i] == 0) continue;
    const Surd& surd = surds_[i];
    Coefficient coefficient = tuple.counts[i];
    if constexpr (std::is_same_v<Coefficient, long>) {
      coefficient *= surd.factor.get_num().get_si();
    } else {
      coefficient *= surd.factor.get_num();
    }
    for (const long e : surd.exponents) {
      add_term(sums[surd.in_class], (e + 4 * (tuple.digits[i] - 1)) % (4 * order_), coefficient);
    }
  }
  return all_vanish(sums);
}

bool StartRoots::sums_to_zero(const Tuple& tuple) const {
  // The modulus is then above 2^-30, four times the error.
  if (norm(rounded_sum(tuple)) > 0x1p-60) return false;
  if (fermat_) return fermat_sum_vanishes(tuple);
  return short_factors_ ? scaled_sum_vanishes<long>(tuple) : scaled_sum_vanishes<Integer>(tuple);
}

Ball StartRoots::sum(const Tuple& tuple) const {
  // Above 2^-20, the rounded sum has 12 bits right.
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

bool StartRoots::vanishes(const Digits& digits, const std::vector<GaussianRational>& factors,
                          long exponent) const {
  const long order = 4 * order_;
  const std::vector<Surd> powers = surds(-exponent);
  ClassSums<Rational> sums(digits.size());
  for (std::size_t i = 0; i < digits.size(); ++i) {
    const auto& [re, im] = factors[i];
    const long turn = order - 4 * (std::max(digits[i] - 1, 0L) * (exponent % order_) % order_);
    for (const long e : powers[i].exponents) {
      auto& sum = sums[powers[i].in_class];
      if (re != 0) sum.push_back({(e + turn) % order, re * powers[i].factor});
      if (im != 0) sum.push_back({(e + turn + order_) % order, im * powers[i].factor});
    }
  }
  return all_vanish(sums);
}

}  // namespace fermatml::points
