#include "fermat/points/proof/germ.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "numbers/gaussian.hpp"

namespace fermatml::points {
namespace {

/// Coefficients from the constant term up.
using Series = Balls;

template <class Operation>
Series transform(const Series& series, long bits, const Operation& operation) {
  const long length = std::ssize(series);
  acb_poly_t from;
  acb_poly_t to;
  acb_poly_init(from);
  acb_poly_init(to);
  for (long k = 0; k < length; ++k) acb_poly_set_coeff_acb(from, k, series[k].get());
  operation(to, from, length, bits);
  Series result(length, Ball(0, bits));
  for (long k = 0; k < length; ++k) acb_poly_get_coeff_acb(result[k].get(), to, k);
  acb_poly_clear(from);
  acb_poly_clear(to);
  return result;
}

/// The series z(w) with p(y + z) = p(y) + w.
Series simple_branch(const Ball& y, long d, long length) {
  Series p(1);
  for (long k = 1; k < length; ++k) p.push_back(taylor_coefficient(y, d, k));
  if (!(Bound() < p[1].lower())) return Series(length, Ball(1) / 0);
  return transform(p, y.bits(), acb_poly_revert_series);
}

/// The series z(v) with p(r + z) = p(r) + p''(r) v^2 / 2.
Series double_branch(const Ball& r, long d, long length) {
  Series v{1};
  const Ball second = taylor_coefficient(r, d, 2);
  for (long k = 1; k + 1 < length; ++k) v.push_back(taylor_coefficient(r, d, k + 2) / second);
  v = transform(v, r.bits(), acb_poly_sqrt_series);
  v.insert(v.begin(), Ball());
  return transform(v, r.bits(), acb_poly_revert_series);
}

/// v^2 over the change in s.
Ball opening(const System& system, const BallEquations& equations, const Germ& germ) {
  return equations.u(germ.lead) / taylor_coefficient(germ.y[germ.lead], system.degree, 2);
}

/// Whether, for every w within `error` of p(y), p takes the value w exactly once within `radius` of
/// the exact point y. That is Rouche's theorem, against the tangent.
bool has_one_root(const Ball& y, long d, const Bound& error, const Bound& radius) {
  const Bound remainder = curvature(y.widened(radius), d).upper() * radius * radius * 0.5;
  return (error + remainder) / Trinomial<Ball>(y, d).slope.lower() < radius;
}

/// What Cauchy's estimate needs: while s stays within `reach` of the centre, each coordinate is
/// analytic in s or v, and stays within its `range` of its value there.
struct Domain {
  Bound reach;
  std::vector<Bound> range;
};

/// Also turns the simple roots of the germ into balls that hold the exact ones.
std::optional<Domain> find_domain(const System& system, const BallEquations& equations,
                                  Germ& germ) {
  const long d = system.degree;
  const long bits = germ.s.bits();
  // The multiples of s by m-th roots of unity stay apart.
  Domain domain{(germ.s / (8 * d)).lower(), {}};
  for (int i = 0; i < system.size; ++i) {
    Ball& y = germ.y[i];
    Bound range = (y / (8 * d)).lower();
    if (germ.doubled[i]) {
      // Within that range p'' changes by less than a seventh, so v(z) differs from z by less than
      // a seventh of it, and takes each value up to half of the range once.
      domain.reach = std::min(
          domain.reach, (raise(Ball(range) / 2, 2) / opening(system, equations, germ)).lower());
      domain.range.push_back(range);
      continue;
    }
    y = y.centre(bits);
    const Ball& u = equations.u(i);
    const Trinomial<Ball> p(y, d);
    // On this range p' stays within half of its value, so the root is unique there. It is within
    // `tight` of y now, and moves by at most half of the range while s stays within reach.
    range = std::min(range, (p.slope / Ball(curvature(y.widened(range), d).upper()) / 2).lower());
    const Bound error = (p.value - u * germ.s).upper() + y.upper() * Bound::power_of_two(-2 * bits);
    const Bound tight = error * 2.0 / p.slope.lower();
    if (!is_zero(system.u[i])) {
      domain.reach = std::min(domain.reach, (p.slope * Ball(range) / (4 * u)).lower());
    }
    if (!(tight < range) || !has_one_root(y, d, error, tight) ||
        !has_one_root(y, d, error + u.upper() * domain.reach, range)) {
      return std::nullopt;
    }
    y = y.widened(tight);
    domain.range.push_back(range * 2.0);
  }
  return domain;
}

/// Whether the slots that are said to be on double roots can all be there for one s.
bool is_consistent(const System& system, const Germ& germ) {
  for (int i = 0; i < system.size; ++i) {
    if (!germ.doubled[i] && i != germ.lead) continue;
    if (germ.lead == Germ::kSimple || !germ.doubled[i]) return false;
    if (!double_together(system, germ.lead, i)) return false;
  }
  return true;
}

/// Whether, on each curve, one term of g outweighs all the others on the circle where s has moved
/// by `ratio` times its reach. Then g has as many zeros inside as that term.
bool passes_rouche(const System& system, const BallEquations& equations, const Germ& germ,
                   const Domain& domain, const Bound& ratio) {
  const Ball radius = Ball(domain.reach) * Ball(ratio);
  // On the domain g changes by at most `range`. So Cauchy's estimate bounds its terms of order k
  // and up by 2 `range` ratio^k, as ratio <= 1/4.
  Bound range = domain.reach;
  for (int i = 0; i < system.size; ++i) {
    range = range + equations.weighed(i, Ball(domain.range[i])).upper();
  }
  const Series g = even_part(system, germ, std::max(germ.order, 1L) + 1);
  const SignChoices signs = sign_choices(system, germ);
  if (signs.balanced != 0) {
    // Where c = 0, g is its even part. This is Pellet's test for the term of the germ's order.
    Bound others = range * 2.0 * raise(Ball(ratio), germ.order + 1).upper();
    for (long k = 0; k < germ.order; ++k) others = others + (g[k] * raise(radius, k)).upper();
    if (!(others < (g[germ.order] * raise(radius, germ.order)).lower())) return false;
  }
  if (germ.lead == Germ::kSimple) return true;
  // Where c != 0, the term in v outweighs the rest of the odd part and the even part. Both sides
  // are squared.
  const Bound others = g[0].upper() + range * 4.0 * ratio;
  const Ball least = Ball(signs.least, 64) * raise(equations.scaled(germ.lead, 1), 2);
  return others * others < (least * opening(system, equations, germ) * radius).lower();
}

}  // namespace

bool double_together(const System& system, int lead, int i) {
  if (is_zero(system.u[lead])) return false;
  const GaussianRational ratio = raised(system.u[i] / system.u[lead], system.order());
  return ratio.im == 0 && ratio.re * system.roots.coefficient(i) == system.roots.coefficient(lead);
}

void place_double_roots(const System& system, Germ& germ) {
  const long m = system.order();
  const long bits = germ.s.bits();
  const BallEquations equations(system, germ.counts, bits);
  const Ball root = double_root<Ball>(system.degree, bits) *
                    Ball::root_of_unity(germ.y[germ.lead].nearest_root_of_unity(m), m, bits);
  for (int i = 0; i < system.size; ++i) {
    if (germ.doubled[i]) germ.y[i] = root * (equations.u(i) / equations.u(germ.lead));
  }
  germ.s = Trinomial<Ball>(root, system.degree).value / equations.u(germ.lead);
}

SignChoices sign_choices(const System& system, const Germ& germ) {
  using Sum = std::pair<Rational, Rational>;
  // How many coordinates on double roots have each value of u_i / u_lead.
  std::map<Sum, long> terms;
  for (int i = 0; i < system.size; ++i) {
    if (!germ.doubled[i]) continue;
    const auto [re, im] = system.u[i] / system.u[germ.lead];
    terms[{re, im}] += germ.counts[i];
  }
  // How many choices of signs give each value of c / u_lead.
  std::map<Sum, Integer> sums{{{0, 0}, 1}};
  for (const auto& [term, count] : terms) {
    std::map<Sum, Integer> longer;
    for (long minus = 0; minus <= count; ++minus) {
      const long net = count - 2 * minus;
      const Integer ways = binomial(count, minus);
      for (const auto& [c, before] : sums) {
        longer[{c.first + net * term.first, c.second + net * term.second}] += before * ways;
      }
    }
    sums = std::move(longer);
  }
  SignChoices signs;
  for (const auto& [c, ways] : sums) {
    const Rational norm = c.first * c.first + c.second * c.second;
    if (norm == 0) signs.balanced = ways;
    if (norm != 0 && (signs.least == 0 || norm < signs.least)) signs.least = norm;
  }
  return signs;
}

Integer multiplicity_of(const System& system, const Germ& germ) {
  // On a curve with c != 0, g has the order 1. On the others its order in v is twice that in s.
  long doubled = 0;
  for (int i = 0; i < system.size; ++i) doubled += germ.doubled[i] ? germ.counts[i] : 0;
  const Integer balanced = sign_choices(system, germ).balanced;
  return (power(2, doubled) - balanced) / 2 + balanced * germ.order;
}

Balls even_part(const System& system, const Germ& germ, long length) {
  const long bits = germ.s.bits();
  Series g(length, Ball(0, bits));
  const BallEquations equations(system, germ.counts, bits);
  g[0] = equations.sum(germ.y) - germ.s;
  g[1] = g[1] - 1;
  // A simple root adds its own series. The double roots share one, up to roots of unity.
  Ball turns;
  for (int i = 0; i < system.size; ++i) {
    if (germ.doubled[i]) {
      turns = turns + equations.weighed(i, equations.u(i) / equations.u(germ.lead));
      continue;
    }
    if (germ.counts[i] == 0) continue;
    const Series z = simple_branch(germ.y[i], system.degree, length);
    for (long k = 1; k < length; ++k) {
      g[k] = g[k] + equations.weighed(i, z[k] * raise(equations.u(i), k));
    }
  }
  if (germ.lead != Germ::kSimple) {
    const Series z = double_branch(germ.y[germ.lead], system.degree, 2 * length);
    const Ball scale = opening(system, equations, germ);
    for (long k = 1; k < length; ++k) g[k] = g[k] + turns * z[2 * k] * raise(scale, k);
  }
  return g;
}

std::optional<Balls> enclose(const System& system, Germ germ, long accuracy) {
  if (!is_consistent(system, germ) || accuracy < 1) return std::nullopt;
  germ.s = germ.s.centre();
  if (germ.lead != Germ::kSimple) place_double_roots(system, germ);
  const BallEquations equations(system, germ.counts, germ.s.bits());
  const auto domain = find_domain(system, equations, germ);
  if (!domain || !(Bound() < domain->reach)) return std::nullopt;

  // The disc for s has `ratio` times the reach as its radius, and that for v `root` times its own.
  const Bound root = Bound::power_of_two(-accuracy);
  const Bound ratio = Bound::power_of_two(-2 * accuracy);
  if (!passes_rouche(system, equations, germ, *domain, ratio)) return std::nullopt;

  // By Schwarz's lemma, each coordinate then stays within that share of its range.
  for (int i = 0; i < system.size; ++i) {
    germ.y[i] = germ.y[i].widened(domain->range[i] * (germ.doubled[i] ? root : ratio));
  }
  // At a solution the sum is s, which is known better than the sum of these balls.
  Balls x = equations.point(germ.y, germ.s.widened((Ball(domain->reach) * Ball(ratio)).upper()));
  if (!(relative_error(x) < kLargestError)) return std::nullopt;
  return x;
}

}  // namespace fermatml::points
