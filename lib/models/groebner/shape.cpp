#include "models/groebner/shape.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "algebra/hilbert.hpp"
#include "algebra/saturation.hpp"
#include "models/groebner/slice.hpp"

namespace fermatml::models {
namespace {

using kernel::Ideal;
using kernel::Polynomial;
using kernel::Ring;

HilbertSeries series_of(const Ideal& ideal) {
  return hilbert_series(ideal, kernel::Algorithm::standard);
}

bool has_no_zero(const Ideal& ideal) {
  const Ideal basis = kernel::groebner_basis(ideal, kernel::Algorithm::standard);
  return std::any_of(basis.generators.begin(), basis.generators.end(),
                     [](const Polynomial& f) { return f.degree() == 0; });
}

Ideal off_arrangement(Ideal ideal) {
  const Ring ring = ideal.ring;
  for (int i = 0; i < ring.variables(); ++i) ideal = saturate(std::move(ideal), ring.variable(i));
  return saturate(std::move(ideal), sum_of_coordinates(ring, ring.variables()));
}

/// A basis of the points in which a general linear space meets the largest components.
Ideal slice_of(Ideal ideal, const Shape& shape, Draw& draw) {
  for (const Terms& form : hyperplanes(ideal.ring.variables(), shape.dimension, draw)) {
    ideal.add(to_polynomial(ideal.ring, form));
  }
  Ideal slice = kernel::groebner_basis(ideal, kernel::Algorithm::standard);
  if (HilbertSeries(kernel::leading_monomials(slice), slice.ring).dimension() != 1 ||
      points_off_last_variable(slice) != shape.degree) {
    throw Unlucky();
  }
  return slice;
}

/// That holds if parameters leave a length equal to the degree (W. Bruns and J. Herzog,
/// Cohen-Macaulay Rings, section 4.7). They are the slice's hyperplanes and the last variable,
/// which in reverse lexicographic order may be added to the leading ideal.
bool is_cohen_macaulay(const Ideal& slice, const Shape& shape) {
  const int coordinates = slice.ring.variables();
  std::vector<kernel::Monomial> leading = kernel::leading_monomials(slice);
  leading.emplace_back(coordinates).back() = 1;
  const HilbertSeries finite(std::move(leading), slice.ring);
  return finite.dimension() == 0 && finite.multidegree(coordinates, 0) == shape.degree;
}

/// A complete intersection inside the ideal, of the same dimension. Quotients by a dense one are
/// slow, so each form takes in only as many generators as it needs to cut the dimension.
Ideal complete_intersection(const Ideal& ideal, long codimension, Draw& draw) {
  const Ring& ring = ideal.ring;
  std::vector<Polynomial> rest = ideal.generators;
  std::stable_sort(rest.begin(), rest.end(), [](const Polynomial& f, const Polynomial& g) {
    return f.degree() < g.degree();
  });
  Ideal chosen{ring, {}};
  const auto cuts = [&](const Polynomial& f) {
    const long expected = ring.variables() - std::ssize(chosen.generators) - 1;
    return series_of(chosen.plus(f)).dimension() == expected;
  };
  std::erase_if(rest, [&](const Polynomial& f) {
    const bool taken = std::ssize(chosen.generators) < codimension && cuts(f);
    if (taken) chosen.add(f);
    return taken;
  });
  while (std::ssize(chosen.generators) < codimension) {
    Polynomial form = ring.constant(0);
    const bool found = std::any_of(rest.begin(), rest.end(), [&](const Polynomial& f) {
      while (!form.is_zero() && form.degree() < f.degree()) {
        form = form * to_polynomial(ring, linear_form(ring.variables(), 0, draw));
      }
      form += draw.next() * f;
      return cuts(form);
    });
    if (!found) throw Unlucky();
    chosen.add(std::move(form));
  }
  return chosen;
}

/// For a complete intersection G, G : (G : I) is the largest components of I (D. Eisenbud,
/// C. Huneke and W. Vasconcelos, Direct methods for primary decomposition, 1992).
bool has_one_dimension(const Ideal& ideal, long codimension, Draw& draw) {
  const Ideal link = complete_intersection(ideal, codimension, draw);
  const Ideal largest = kernel::quotient(link, kernel::quotient(link, ideal));
  if (series_of(largest).numerator() == series_of(ideal).numerator()) return true;
  // A form that does not vanish on a cone takes the value 1 there.
  return std::all_of(
      largest.generators.begin(), largest.generators.end(),
      [&](const Polynomial& f) { return has_no_zero(ideal.plus(f - ideal.ring.constant(1))); });
}

}  // namespace

Checked check(const Variety& variety, Draw& draw) {
  const Ideal given = ideal_of(ring_for(variety, draw.prime()), variety);
  const HilbertSeries whole = series_of(given);
  if (whole.dimension() < 1) {
    throw BadInput("the model is empty: its equations have no common zero in projective space");
  }
  const Ideal trimmed = off_arrangement(given);
  const HilbertSeries series = series_of(trimmed);
  if (series.dimension() < 1) {
    throw BadInput(
        "the model lies inside the arrangement, where the likelihood is not defined: at each of "
        "its points a variable, or the sum of all, is zero. Leave out variables that are zero on "
        "the whole model");
  }
  Shape shape{series.dimension() - 1, exact(series.degree()),
              series.numerator() != whole.numerator()};
  const long codimension = variety.coordinates - 1 - shape.dimension;
  if (codimension == 0) return {std::move(shape), {}};
  const Ideal slice = slice_of(trimmed, shape, draw);
  auto constraints = independent_forms(variety, codimension, slice, shape.degree.get_si(), draw);
  if (!constraints) {
    throw BadInput(
        "the model is not reduced: its equations give a component more than once. Give the radical "
        "of the ideal, which is radical(I) in Singular and Macaulay2");
  }
  // Most models are Cohen-Macaulay, and so unmixed.
  if (!is_cohen_macaulay(slice, shape) && !has_one_dimension(trimmed, codimension, draw)) {
    throw BadInput("the model has mixed dimension: beside its components of dimension " +
                   std::to_string(shape.dimension) +
                   " it has a smaller one. Give each component alone, from minAssGTZ(I) in "
                   "Singular or minimalPrimes I in Macaulay2");
  }
  return {std::move(shape), std::move(*constraints)};
}

}  // namespace fermatml::models
