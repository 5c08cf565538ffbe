#include "varieties/shape.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "ideals/hilbert.hpp"
#include "ideals/saturation.hpp"

namespace fermatml::varieties {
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

Ideal cut_down(Ideal ideal, int coordinates, long times, Draw& draw) {
  for (const Terms& form : hyperplanes(coordinates, times, draw)) {
    ideal.add(to_polynomial(ideal.ring, form));
  }
  return ideal;
}

/// Whether the gradients are independent at each point of a finite scheme off the arrangement.
bool are_independent(const std::vector<Terms>& forms, const Variety& variety,
                     const std::vector<Terms>& points, Draw& draw) {
  const int coordinates = variety.coordinates;
  const Ring ring = ring_for(variety, draw.prime(), static_cast<int>(forms.size()));
  Ideal relation{ring, normal_vector(ring, coordinates, forms)};
  std::erase_if(relation.generators, [](const Polynomial& f) { return f.is_zero(); });
  for (const Terms& f : points) relation.add(to_polynomial(ring, f));
  relation.add(sum_of_coordinates(ring, coordinates) - ring.constant(1));
  relation.add(to_polynomial(ring, linear_form(ring.variables(), coordinates, draw)) -
               ring.constant(1));
  return has_no_zero(relation);
}

/// As many forms as the codimension, whose gradients are independent at a general point of each
/// largest component. There are such exactly if those components are reduced. Equations serve as
/// they are where they can, which makes the likelihood equations up to ten times faster to solve.
std::vector<Terms> independent_forms(const Variety& variety, const Ideal& trimmed, long dimension,
                                     Draw& draw) {
  const long codimension = variety.coordinates - 1 - dimension;
  if (codimension == 0) return {};
  const Ideal slice = kernel::groebner_basis(
      cut_down(trimmed, variety.coordinates, dimension, draw), kernel::Algorithm::standard);
  if (HilbertSeries(kernel::leading_monomials(slice), slice.ring).dimension() != 1) throw Unlucky();
  std::vector<Terms> points;
  for (const Polynomial& f : slice.generators) points.push_back(f.terms());

  std::vector<Form> candidates = variety.equations;
  std::stable_sort(candidates.begin(), candidates.end(), [](const Form& f, const Form& g) {
    return degree_of(f[0].monomial) < degree_of(g[0].monomial);
  });
  std::vector<Terms> chosen;
  Variety rest{variety.coordinates, {}};
  for (Form& f : candidates) {
    chosen.push_back(f);
    if (std::ssize(candidates) == codimension || !are_independent(chosen, variety, points, draw)) {
      chosen.pop_back();
      rest.equations.push_back(std::move(f));
    }
    if (std::ssize(chosen) == codimension) return chosen;
  }
  for (Terms& g : combinations(rest, codimension - std::ssize(chosen), draw)) {
    chosen.push_back(std::move(g));
  }
  if (are_independent(chosen, variety, points, draw)) return chosen;
  throw BadInput(
      "the model is not reduced: its equations give a component more than once. Give the radical "
      "of the ideal, which is radical(I) in Singular and Macaulay2");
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

bool has_one_dimension(const Ideal& ideal, const Shape& shape, Draw& draw) {
  const int coordinates = ideal.ring.variables();
  const long codimension = coordinates - 1 - shape.dimension;
  if (shape.dimension == 0 || std::ssize(ideal.generators) == codimension) return true;
  // A ring is Cohen-Macaulay, and so unmixed, if parameters leave a length equal to its degree
  // (W. Bruns and J. Herzog, Cohen-Macaulay Rings, section 4.7). Most models are.
  const HilbertSeries finite = series_of(cut_down(ideal, coordinates, shape.dimension + 1, draw));
  if (finite.dimension() != 0) throw Unlucky();
  if (finite.multidegree(coordinates, 0) == shape.degree) return true;
  // For a complete intersection G, G : (G : I) is the largest components of I (D. Eisenbud,
  // C. Huneke and W. Vasconcelos, Direct methods for primary decomposition, 1992).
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
  std::vector<Terms> constraints = independent_forms(variety, trimmed, shape.dimension, draw);
  if (!has_one_dimension(trimmed, shape, draw)) {
    throw BadInput("the model has mixed dimension: beside its components of dimension " +
                   std::to_string(shape.dimension) +
                   " it has a smaller one. Give each component alone, from minAssGTZ(I) in "
                   "Singular or minimalPrimes I in Macaulay2");
  }
  return {std::move(shape), std::move(constraints)};
}

}  // namespace fermatml::varieties
