#include "fermat/points/zero_sum/root_sums.hpp"

#include <flint/ulong_extras.h>

#include <numeric>
#include <optional>
#include <utility>

#include "numbers/gaussian.hpp"
#include "numbers/modular/primes.hpp"

// Which numbers r of K = Q(zeta), for zeta of order 4 d, have r^d in Q(i)? Exactly those of the
// form
//
//     r = zeta^t q g,
//
// with q in Q(i) and g a product of Gauss sums, at most one for each odd prime p of d, for a
// character modulo p whose order divides both 4 and d.
//
// Proof. Let G = Gal(K / Q(i)). Each s(r) / r is a root of unity. Take s_0 in G that raises zeta to
// a power a with gcd(a - 1, 4 d) = 4. As s and s_0 commute, (s(r) / r)^(a - 1) = s(x) / x for the
// root of unity x = s_0(r) / r. So r^4 is a root of unity times a number of Q(i). Divided by a
// fourth root of that root of unity, r is multiplied by a character of order dividing 4 under the
// Galois group. Such a character is a product of one for each prime, and those are the characters
// by which the Gauss sums and a root of unity of even order are multiplied. What is left is fixed,
// and so in Q(i).
namespace fermatml::points {
namespace {

/// The sum of these powers of zeta.
using Exponents = std::vector<long>;

struct GaussProduct {
  Exponents exponents{0};
  /// |g|^2, the product of its primes.
  long norm = 1;
};

/// zeta^turn q g.
struct CyclotomicRadical {
  long turn;
  GaussianRational factor;
  const GaussProduct* gauss;
};

/// The sum of chi(x) exp(2 pi i x / p), where chi takes a fixed generator modulo p to i^quarters.
Exponents gauss_sum(long p, long quarters, long d) {
  const auto generator = static_cast<long>(n_primitive_root_prime(p));
  Exponents exponents;
  for (long k = 0, x = 1; k < p - 1; ++k, x = x * generator % p) {
    exponents.push_back((quarters * k % 4 * d + x * (4 * d / p)) % (4 * d));
  }
  return exponents;
}

/// Every g, beginning with 1.
std::vector<GaussProduct> gauss_products(long d) {
  std::vector<GaussProduct> products(1);
  for (const long p : modular::prime_factors(d)) {
    const long step = 4 / std::gcd(std::gcd(d, 4L), p - 1);
    const std::size_t without_p = products.size();
    for (long quarters = step; quarters < 4; quarters += step) {
      const Exponents sum = gauss_sum(p, quarters, d);
      for (std::size_t k = 0; k < without_p; ++k) {
        GaussProduct product{{}, products[k].norm * p};
        for (const long a : products[k].exponents) {
          for (const long b : sum) product.exponents.push_back((a + b) % (4 * d));
        }
        products.push_back(std::move(product));
      }
    }
  }
  return products;
}

bool is_power(const Rational& positive, long exponent) {
  Integer root;
  return mpz_root(root.get_mpz_t(), positive.get_num_mpz_t(), exponent) != 0 &&
         mpz_root(root.get_mpz_t(), positive.get_den_mpz_t(), exponent) != 0;
}

/// The Gaussian integer in the ball, if there is exactly one.
std::optional<GaussianRational> integer_in(const Ball& z) {
  const auto part = [](arb_srcptr x, Rational& to) {
    fmpz whole = 0;
    const bool found = arb_get_unique_fmpz(&whole, x) != 0;
    fmpz_get_mpz(to.get_num_mpz_t(), &whole);
    fmpz_clear(&whole);
    return found;
  };
  GaussianRational result;
  if (!part(acb_realref(z.get()), result.re) || !part(acb_imagref(z.get()), result.im)) return {};
  return result;
}

/// Writes r = r_i / r_j as zeta^t q g, if it lies in K.
std::optional<CyclotomicRadical> as_cyclotomic(const RootSums& sums, std::size_t i, std::size_t j,
                                               long d, const std::vector<GaussProduct>& products) {
  const GaussianRational w = sums.radicands()[i] / sums.radicands()[j];
  // |r|^2 = |q|^2 |g|^2 is rational. This settles nearly every pair.
  if (!is_power(w.re * w.re + w.im * w.im, d)) return std::nullopt;

  // With b the denominator of w, the number b r conj(g) / zeta^t = b q |g|^2 is an algebraic
  // integer, and so a Gaussian one. Its modulus is below sqrt(d) b (|w| + 1), so with these bits it
  // is known to far better than 1 / d.
  const Integer b = lcm(w.re.get_den(), w.im.get_den());
  const long bits = bit_length(Integer(b * (abs(w.re) + abs(w.im) + 1))) + 128;
  const Ball zeta = Ball::root_of_unity(1, 4 * d, bits);
  const Ball whole = sums.root(i, bits) / sums.root(j, bits) * Ball(Rational(b), bits);
  const long order = std::gcd(d, 4L);
  for (const GaussProduct& gauss : products) {
    Ball g(0, bits);
    for (const long exponent : gauss.exponents) g = g + raise(zeta, exponent);
    const Ball cleared = whole * g.conjugate();
    // zeta^d = i goes into q.
    for (long turn = 0; turn < d; ++turn) {
      const auto integer = integer_in(cleared / raise(zeta, turn));
      if (!integer) continue;
      // Two numbers that are so close and have the same d-th power are equal.
      const GaussianRational q = *integer / GaussianRational{b * gauss.norm};
      const GaussianRational g_power = raised(integer_in(raise(g, order)).value(), d / order);
      if (raised({0, 1}, turn) * raised(q, d) * g_power == w) return {{turn, q, &gauss}};
    }
  }
  return std::nullopt;
}

/// The radical times `denominator`, as whole multiples of powers of zeta.
std::vector<modular::RootTerm<Integer>> terms_of(const CyclotomicRadical& radical,
                                                 const Integer& denominator, long d) {
  const Integer re(radical.factor.re * denominator);
  const Integer im(radical.factor.im * denominator);
  std::vector<modular::RootTerm<Integer>> terms;
  for (const long exponent : radical.gauss->exponents) {
    if (re != 0) terms.push_back({(exponent + radical.turn) % (4 * d), re});
    if (im != 0) terms.push_back({(exponent + radical.turn + d) % (4 * d), im});
  }
  return terms;
}

}  // namespace

RootSums::RootSums(ComplexData radicands, long degree)
    : radicands_(std::move(radicands)), degree_(degree), field_(4 * degree) {
  const std::vector<GaussProduct> products = gauss_products(degree);
  std::vector<bool> placed(radicands_.size());
  for (std::size_t first = 0; first < placed.size(); ++first) {
    if (placed[first]) continue;
    std::vector<std::pair<std::size_t, CyclotomicRadical>> ratios;
    Integer denominator = 1;
    for (std::size_t i = first; i < placed.size(); ++i) {
      const auto ratio =
          placed[i] ? std::nullopt : as_cyclotomic(*this, i, first, degree, products);
      if (!ratio) continue;
      placed[i] = true;
      ratios.emplace_back(i, *ratio);
      denominator = lcm(denominator, lcm(ratio->factor.re.get_den(), ratio->factor.im.get_den()));
    }
    std::vector<Member>& members = classes_.emplace_back();
    for (const auto& [slot, ratio] : ratios) {
      members.push_back({slot, terms_of(ratio, denominator, degree)});
    }
  }
}

bool RootSums::vanishes(const Tuple& tuple) const {
  std::vector<modular::RootTerm<Integer>> sum;
  for (const std::vector<Member>& members : classes_) {
    sum.clear();
    for (const auto& [slot, terms] : members) {
      const long turn = 4 * (tuple.digits[slot] - 1);
      for (const auto& [exponent, coefficient] : terms) {
        sum.push_back({(exponent + turn) % (4 * degree_), coefficient * tuple.counts[slot]});
      }
    }
    if (!field_.vanishes(sum)) return false;
  }
  return true;
}

}  // namespace fermatml::points
