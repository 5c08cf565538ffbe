#include "fermat/generic/eliminant.hpp"

#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#include <cmath>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "fermat/field.hpp"

// At each value of s the eliminant is the resultant of two polynomials, whose roots are the sums
// over each half of the coordinates. Those come from power sums (A. Bostan, P. Flajolet, B. Salvy
// and E. Schost, Fast computation of special resultants, J. Symbolic Comput. 41, 2006).
namespace fermatml {
namespace {

using Words = std::vector<unsigned long>;

/// The degree of the longer of the two polynomials.
double longer_half(const Problem& problem) {
  const long entries = (problem.coordinates() + 1) / 2;
  return std::pow(problem.d().get_d(), entries);
}

double all_choices(const Problem& problem) {
  return std::pow(problem.d().get_d(), problem.coordinates());
}

class Eliminant {
 public:
  Eliminant(const Problem& problem, const Data& u, unsigned long p)
      : d_(problem.d().get_si()), factorials_(std::lround(longer_half(problem)) + 1, 1) {
    nmod_init(&prime_, p);
    const unsigned long scale = n_invmod(mpz_fdiv_ui(sum(u).get_num_mpz_t(), p), p);
    for (long i = 0; i < problem.coordinates(); ++i) {
      entries_.push_back({times(mpz_fdiv_ui(u[i].get_num_mpz_t(), p), scale),
                          n_invmod(mpz_fdiv_ui(problem.coefficient(i).get_mpz_t(), p), p)});
    }
    for (std::size_t k = 1; k < factorials_.size(); ++k)
      factorials_[k] = times(factorials_[k - 1], k);
    for (const unsigned long x : factorials_) inverses_.push_back(n_invmod(x, p));
    shorter_ = sums_in_s(std::span(entries_).first(entries_.size() / 2), true);
    longer_ = sums_in_s(std::span(entries_).subspan(entries_.size() / 2), false);
  }

  /// Up to a sign that does not depend on s.
  unsigned long at(unsigned long s) const {
    const Words shorter = evaluated(shorter_, s);
    const Words longer = evaluated(longer_, s);
    return _nmod_poly_resultant(longer.data(), std::ssize(longer), shorter.data(),
                                std::ssize(shorter), prime_);
  }

  const nmod_t& prime() const { return prime_; }

 private:
  struct Entry {
    unsigned long data;
    /// Of the coefficient.
    unsigned long reciprocal;
  };

  unsigned long times(unsigned long a, unsigned long b) const { return nmod_mul(a, b, prime_); }

  /// The monic polynomial whose roots are the sums of a root for each entry, or 1 minus those.
  Words sums(std::span<const Entry> entries, unsigned long place, bool from_one) const {
    const long length = static_cast<long>(n_pow(d_, entries.size())) + 1;
    // The exponential generating function of the power sums is a product over the entries.
    Words product, factor(length), next(length);
    if (from_one) product.assign(inverses_.begin(), inverses_.begin() + length);
    for (const auto& [entry, reciprocal] : entries) {
      const unsigned long s = times(place, reciprocal);
      // Newton's identities for x^d - s x + s u.
      for (long k = 0; k < length; ++k) {
        factor[k] =
            k == 0       ? d_
            : k < d_ - 1 ? 0
            : k < d_     ? times(s, k)
                     : times(s, nmod_sub(factor[k - d_ + 1], times(entry, factor[k - d_]), prime_));
      }
      for (long k = 0; k < length; ++k) {
        factor[k] =
            times(from_one && k % 2 == 1 ? nmod_neg(factor[k], prime_) : factor[k], inverses_[k]);
      }
      if (product.empty()) {
        product = factor;
      } else {
        _nmod_poly_mullow(next.data(), product.data(), length, factor.data(), length, length,
                          prime_);
        product.swap(next);
      }
    }
    for (long k = 0; k < length; ++k) product[k] = times(product[k], factorials_[k]);
    _nmod_poly_power_sums_to_poly(next.data(), product.data(), length, prime_);
    return next;
  }

  /// The coefficients of `sums`, as polynomials in s. A root grows as s^(1/(d-1)), so the k-th from
  /// the top has a degree of at most k/(d-1). Far fewer values give it than the eliminant needs.
  std::vector<Words> sums_in_s(std::span<const Entry> entries, bool from_one) const {
    const long degree = static_cast<long>(n_pow(d_, entries.size()));
    const auto length = [&](long i) { return (degree - i) / (d_ - 1) + 1; };
    Words places(length(0));
    std::iota(places.begin(), places.end(), 0);
    std::vector<Words> coefficients(degree + 1);
    for (const unsigned long s : places) {
      const Words values = sums(entries, s, from_one);
      for (long i = 0; i <= degree; ++i) coefficients[i].push_back(values[i]);
    }
    for (long i = 0; i <= degree; ++i) {
      const Words values = std::exchange(coefficients[i], Words(length(i)));
      _nmod_poly_interpolate_nmod_vec(coefficients[i].data(), places.data(), values.data(),
                                      length(i), prime_);
    }
    return coefficients;
  }

  Words evaluated(const std::vector<Words>& coefficients, unsigned long s) const {
    Words values;
    values.reserve(coefficients.size());
    for (const Words& c : coefficients)
      values.push_back(_nmod_poly_evaluate_nmod(c.data(), std::ssize(c), s, prime_));
    return values;
  }

  long d_;
  nmod_t prime_{};
  std::vector<Entry> entries_;
  Words factorials_, inverses_;
  std::vector<Words> shorter_, longer_;
};

}  // namespace

bool eliminant_fits(const Problem& problem, long p) {
  return !divides_a_coefficient(problem, p) &&
         all_choices(problem) / problem.m().get_d() + longer_half(problem) + 2 <
             static_cast<double>(p);
}

bool eliminant_is_squarefree(const Problem& problem, const Data& u, long degree, long p) {
  const Eliminant eliminant(problem, u, p);
  // One value is spare, so that a polynomial of a higher degree does not pass for this one.
  const long count = degree + 2;
  Words places(count), values(count), polynomial(count), derivative(degree), common(degree);
  for (long s = 0; s < count; ++s) values[s] = eliminant.at(places[s] = s);
  _nmod_poly_interpolate_nmod_vec(polynomial.data(), places.data(), values.data(), count,
                                  eliminant.prime());
  if (polynomial[degree + 1] != 0 || polynomial[degree] == 0) return false;
  _nmod_poly_derivative(derivative.data(), polynomial.data(), degree + 1, eliminant.prime());
  return _nmod_poly_gcd(common.data(), polynomial.data(), degree + 1, derivative.data(), degree,
                        eliminant.prime()) == 1;
}

Cost eliminant_cost(const Problem& problem) {
  // A resultant for each value. The power 1.5 lies between FLINT's plain and fast methods.
  const double length = longer_half(problem);
  return {all_choices(problem) / problem.m().get_d() * (3000 + 150 * std::pow(length, 1.5))};
}

}  // namespace fermatml
