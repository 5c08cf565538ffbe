#include "models/groebner/slice.hpp"

#include <NTL/lzz_pX.h>
#include <NTL/mat_lzz_p.h>

#include <algorithm>
#include <map>
#include <utility>

#include "models/groebner/shape.hpp"

namespace fermatml::models {
namespace {

using NTL::zz_p;
using NTL::zz_pX;

/// The coordinates of points, as polynomials in a linear form t that tells them apart.
struct Parametrised {
  /// Its roots are the values of t.
  NTL::zz_pXModulus modulus;
  std::vector<zz_pX> coordinates;
};

/// By linear algebra on the powers of t in the quotient ring (J.-C. Faugere, P. Gianni, D. Lazard
/// and T. Mora, J. Symbolic Comput. 16, 1993). Nothing if the points are not simple.
std::optional<Parametrised> parametrise(const kernel::Ideal& slice, long degree, Draw& draw) {
  const kernel::Ring& ring = slice.ring;
  const auto in_chart = [&](const kernel::Polynomial& f) {
    return f.substituted(ring.variables() - 1, ring.constant(1));
  };
  // In reverse lexicographic order, a basis is still one when the last variable is set to 1.
  kernel::Ideal basis{ring, {}};
  for (const kernel::Polynomial& f : slice.generators) basis.add(in_chart(f));
  std::vector<kernel::Monomial> monomials;
  std::map<kernel::Monomial, long> places;
  const auto vector_of = [&](const kernel::Polynomial& f) {
    NTL::vec_zz_p entries(NTL::INIT_SIZE, degree);
    for (const auto& [coefficient, monomial] : kernel::normal_form(f, basis).terms()) {
      const auto [place, is_new] = places.emplace(monomial, std::ssize(monomials));
      if (is_new) monomials.push_back(monomial);
      if (place->second >= degree) throw Unlucky();
      entries[place->second] = coefficient.get_num().get_si();
    }
    return entries;
  };
  const kernel::Polynomial t = kernel::normal_form(
      in_chart(to_polynomial(ring, linear_form(ring.variables(), 0, draw))), basis);
  NTL::vec_zz_p power = vector_of(ring.constant(1));
  NTL::mat_zz_p times_t(NTL::INIT_SIZE, degree, degree);
  for (long k = 0; k < std::ssize(monomials); ++k) {
    times_t[k] = vector_of(t * to_polynomial(ring, {{1, monomials[k]}}));
  }
  NTL::mat_zz_p powers(NTL::INIT_SIZE, degree, degree);
  for (long k = 0; k < degree; ++k, power *= times_t) powers[k] = power;
  zz_p determinant;
  NTL::mat_zz_p inverse;
  NTL::inv(determinant, inverse, powers);
  if (NTL::IsZero(determinant) != 0) return std::nullopt;
  const zz_pX eliminant = zz_pX(NTL::INIT_MONO, degree) - NTL::conv<zz_pX>(power * inverse);
  if (NTL::deg(NTL::GCD(eliminant, NTL::diff(eliminant))) > 0) return std::nullopt;
  Parametrised points{eliminant, {}};
  for (int i = 0; i < ring.variables(); ++i) {
    points.coordinates.push_back(NTL::conv<zz_pX>(vector_of(in_chart(ring.variable(i))) * inverse));
  }
  return points;
}

/// Gaussian elimination on gradients, at all points at once. They are taken along general
/// directions, so that the next pivot is a unit whenever the rank grows at each point.
class Gradients {
 public:
  Gradients(Parametrised points, long directions, Draw& draw) : points_(std::move(points)) {
    directions_.SetDims(directions, std::ssize(points_.coordinates));
    for (long j = 0; j < directions; ++j) {
      for (zz_p& entry : directions_[j]) entry = draw.next();
    }
  }

  /// Keeps the form's gradient if it is independent of those kept so far.
  bool add(const Terms& form) {
    std::vector<zz_pX> row = gradient(form);
    const std::size_t rank = rows_.size();
    for (std::size_t k = 0; k < rank; ++k) {
      for (std::size_t j = k + 1; j < row.size(); ++j) row[j] -= times(row[k], rows_[k][j]);
    }
    zz_pX inverse;
    if (NTL::InvModStatus(inverse, row[rank], points_.modulus) != 0) return false;
    for (zz_pX& entry : row) entry = times(entry, inverse);
    rows_.push_back(std::move(row));
    return true;
  }

 private:
  zz_pX times(const zz_pX& a, const zz_pX& b) const { return NTL::MulMod(a, b, points_.modulus); }

  /// With x_i d/dx_i for d/dx_i, as no coordinate is zero.
  std::vector<zz_pX> gradient(const Terms& form) const {
    std::vector<zz_pX> row(directions_.NumRows());
    for (const auto& [coefficient, monomial] : form) {
      zz_pX value(NTL::INIT_MONO, 0, residue(coefficient));
      NTL::vec_zz_p exponents(NTL::INIT_SIZE, std::ssize(monomial));
      for (long i = 0; i < std::ssize(monomial); ++i) {
        if (monomial[i] == 0) continue;
        exponents[i] = monomial[i];
        value = times(value, NTL::PowerMod(points_.coordinates[i], monomial[i], points_.modulus));
      }
      for (long j = 0; j < std::ssize(row); ++j) row[j] += (directions_[j] * exponents) * value;
    }
    return row;
  }

  static zz_p residue(const Rational& integer) {
    return zz_p(static_cast<long>(mpz_fdiv_ui(integer.get_num_mpz_t(), zz_p::modulus())));
  }

  Parametrised points_;
  NTL::mat_zz_p directions_;
  std::vector<std::vector<zz_pX>> rows_;
};

}  // namespace

std::optional<std::vector<Terms>> independent_forms(const Variety& variety, long codimension,
                                                    const kernel::Ideal& slice, long degree,
                                                    Draw& draw) {
  const NTL::zz_pPush field(draw.prime());
  auto points = parametrise(slice, degree, draw);
  if (!points) return std::nullopt;
  Gradients gradients(std::move(*points), codimension, draw);
  std::vector<Form> candidates = variety.equations;
  std::stable_sort(candidates.begin(), candidates.end(), [](const Form& f, const Form& g) {
    return degree_of(f[0].monomial) < degree_of(g[0].monomial);
  });
  std::vector<Terms> chosen;
  Variety rest{variety.coordinates, {}};
  for (Form& f : candidates) {
    (std::ssize(chosen) < codimension && gradients.add(f) ? chosen : rest.equations)
        .push_back(std::move(f));
  }
  for (Terms& g : combinations(rest, codimension - std::ssize(chosen), draw)) {
    if (!gradients.add(g)) throw Unlucky();
    chosen.push_back(std::move(g));
  }
  return chosen;
}

}  // namespace fermatml::models
