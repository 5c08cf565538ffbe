#include "numbers/balls/ball.hpp"

#include <cmath>
#include <numbers>

namespace fermatml {

Ball::Ball(const Rational& q, long bits) : Ball(0, bits) {
  Ball denominator;
  arf_set_mpz(arb_midref(acb_realref(get())), q.get_num_mpz_t());
  arf_set_mpz(arb_midref(acb_realref(denominator.get())), q.get_den_mpz_t());
  *this = *this / denominator;
}

Ball::Ball(const GaussianRational& q, long bits) : Ball(q.re, bits) {
  if (q.im != 0) arb_set(acb_imagref(get()), acb_realref(Ball(q.im, bits).get()));
}

Ball::Ball(const FineComplex& z, long bits) : Ball(Complex{z.re.high, z.im.high}, bits) {
  const auto add = [](arf_ptr to, double low) {
    arf_t term;
    arf_init(term);
    arf_set_d(term, low);
    arf_add(to, to, term, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_clear(term);
  };
  add(arb_midref(acb_realref(get())), z.re.low);
  add(arb_midref(acb_imagref(get())), z.im.low);
}

Ball Ball::root_of_unity(long k, long m, long bits) {
  Ball result(Rational(2 * k) / m, bits);
  acb_exp_pi_i(result.get(), result.get(), bits);
  return result;
}

Complex Ball::approximate() const {
  return {arf_get_d(arb_midref(acb_realref(get())), ARF_RND_NEAR),
          arf_get_d(arb_midref(acb_imagref(get())), ARF_RND_NEAR)};
}

long Ball::nearest_root_of_unity(long m) const {
  Ball direction = centre(64);
  acb_sgn(direction.get(), direction.get(), 64);
  const Complex z = direction.approximate();
  const double turns = std::atan2(z.im, z.re) / (2 * std::numbers::pi);
  return std::isfinite(turns) ? (std::lround(turns * static_cast<double>(m)) + m) % m : 0;
}

Dyadic to_dyadic(arf_srcptr x) {
  fmpz mantissa = 0;
  fmpz exponent = 0;
  arf_get_fmpz_2exp(&mantissa, &exponent, x);
  Dyadic result{0, fmpz_get_si(&exponent)};
  fmpz_get_mpz(result.mantissa.get_mpz_t(), &mantissa);
  fmpz_clear(&mantissa);
  fmpz_clear(&exponent);
  return result;
}

Balls to_balls(const Complex* point, int size, long bits) {
  Balls balls;
  balls.reserve(size);
  for (int i = 0; i < size; ++i) balls.emplace_back(point[i], bits);
  return balls;
}

Bound distance(const Balls& a, const Balls& b) {
  Bound largest;
  for (std::size_t i = 0; i < a.size(); ++i) largest = std::max(largest, (a[i] - b[i]).upper());
  return largest;
}

bool may_meet(const Balls& a, const Balls& b) {
  return std::equal(a.begin(), a.end(), b.begin(), [](const Ball& p, const Ball& q) {
    return acb_overlaps(p.get(), q.get()) != 0;
  });
}

bool contains(const Balls& outer, const Balls& inner) {
  return std::equal(outer.begin(), outer.end(), inner.begin(), [](const Ball& p, const Ball& q) {
    return acb_contains(p.get(), q.get()) != 0;
  });
}

bool may_be_real(const Balls& point) {
  return std::all_of(point.begin(), point.end(),
                     [](const Ball& z) { return arb_contains_zero(acb_imagref(z.get())) != 0; });
}

Bound relative_error(const Balls& point) {
  Bound largest;
  for (const Ball& z : point) largest = std::max(largest, z.radius() / z.lower());
  return largest;
}

}  // namespace fermatml
