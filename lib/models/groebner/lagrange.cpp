#include "models/groebner/lagrange.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace fermatml::models {
namespace {

using kernel::Ideal;
using kernel::Polynomial;
using kernel::Ring;
using kernel::Term;

/// By halves, since each sum costs the length of its result.
Polynomial sum_of_terms(const Ring& ring, std::span<const Term> terms) {
  if (terms.empty()) return ring.constant(0);
  if (const std::size_t half = terms.size() / 2; half > 0) {
    return sum_of_terms(ring, terms.first(half)) + sum_of_terms(ring, terms.subspan(half));
  }
  Polynomial term = ring.constant(terms[0].coefficient);
  for (int v = 0; v < std::ssize(terms[0].monomial); ++v) {
    if (terms[0].monomial[v] > 0) term = term * ring.variable(v, terms[0].monomial[v]);
  }
  return term;
}

Term times_variable(long coefficient, int coordinates, long index) {
  Term term{coefficient, kernel::Monomial(coordinates)};
  term.monomial[index] = 1;
  return term;
}

/// For each i, x_i times the sum of l_j dG_j/dx_i. The l_j follow the coordinates in the ring.
std::vector<Polynomial> normal_vector(const Ring& ring, int coordinates,
                                      const std::vector<Terms>& constraints) {
  std::vector<Polynomial> entries(coordinates, ring.constant(0));
  for (int j = 0; j < std::ssize(constraints); ++j) {
    for (int i = 0; i < coordinates; ++i) {
      Terms scaled;
      for (const auto& [coefficient, monomial] : constraints[j]) {
        if (monomial[i] > 0) scaled.push_back({monomial[i] * coefficient, monomial});
      }
      entries[i] += ring.variable(coordinates + j) * to_polynomial(ring, scaled);
    }
  }
  return entries;
}

}  // namespace

Ring ring_for(const Variety& variety, long characteristic, int more) {
  // The kernel checks that no basis passes the bound. The smaller one gives 16 bits an exponent.
  const long bound = largest_degree(variety) <= 30 ? 16383 : 1L << 29;
  return {characteristic, std::vector<int>(variety.coordinates + more, 1), bound};
}

Polynomial to_polynomial(const Ring& ring, const Terms& terms) { return sum_of_terms(ring, terms); }

Ideal ideal_of(const Ring& ring, const Variety& variety) {
  Ideal ideal{ring, {}};
  for (const Form& f : variety.equations) ideal.add(to_polynomial(ring, f));
  return ideal;
}

Polynomial sum_of_coordinates(const Ring& ring, int coordinates) {
  Polynomial total = ring.constant(0);
  for (int i = 0; i < coordinates; ++i) total += ring.variable(i);
  return total;
}

Terms linear_form(int coordinates, int first, Draw& draw) {
  Terms form;
  for (int i = first; i < coordinates; ++i) {
    form.push_back(times_variable(draw.next(), coordinates, i));
  }
  return form;
}

std::vector<Terms> hyperplanes(int coordinates, long count, Draw& draw) {
  std::vector<Terms> all;
  for (long k = 0; k < count; ++k) {
    all.push_back(linear_form(coordinates, static_cast<int>(count), draw));
    all.back().push_back(times_variable(1, coordinates, k));
  }
  return all;
}

std::vector<Terms> combinations(const Variety& variety, long count, Draw& draw) {
  const std::span<const Form> equations = variety.equations;
  std::vector<Terms> all(equations.begin(), equations.begin() + count);
  for (Terms& g : all) {
    for (const Form& f : equations.subspan(count)) {
      const long factor = draw.next();
      for (const Term& term : f) g.push_back({factor * term.coefficient, term.monomial});
    }
  }
  return all;
}

Ideal likelihood_equations(const Variety& variety, long characteristic,
                           std::vector<Terms> constraints, const std::vector<Terms>& cuts,
                           const Data& u) {
  const int coordinates = variety.coordinates;
  constraints.insert(constraints.end(), cuts.begin(), cuts.end());
  const bool zeros = std::count(u.begin(), u.end(), 0) > 0;
  const Ring ring =
      ring_for(variety, characteristic, static_cast<int>(constraints.size()) + (zeros ? 1 : 0));
  Ideal system = ideal_of(ring, variety);
  for (const Terms& cut : cuts) system.add(to_polynomial(ring, cut));
  system.add(sum_of_coordinates(ring, coordinates) - ring.constant(1));
  std::vector<Polynomial> normal = normal_vector(ring, coordinates, constraints);
  const Rational total = sum(u);
  Polynomial product = ring.variable(ring.variables() - 1);
  for (int i = 0; i < coordinates; ++i) {
    system.add(std::move(normal[i]) + total * ring.variable(i) - ring.constant(u[i]));
    if (u[i] == 0) product = product * ring.variable(i);
  }
  if (zeros) system.add(product - ring.constant(1));
  return system;
}

}  // namespace fermatml::models
