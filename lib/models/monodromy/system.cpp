#include "models/monodromy/system.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include "models/programs/derivatives.hpp"
#include "models/programs/residues.hpp"
#include "numbers/gaussian.hpp"

namespace fermatml::monodromy {
namespace {

/// More than a double-double has, so that only its own rounding counts.
constexpr long kConversionBits = 128;

/// The places of the programs in `Programs`.
enum { kAtomValues, kGradient, kNewton, kTangent, kProof, kCurvature, kImage, kParameters };

Formulas joined(std::initializer_list<Formulas> lists) {
  Formulas all;
  for (const Formulas& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

Formulas inputs_from(Graph& graph, int first, int count) {
  Formulas inputs;
  for (int k = 0; k < count; ++k) inputs.push_back(graph.input(first + k));
  return inputs;
}

/// The lower triangle of the Jacobian of a gradient, by rows.
Formulas hessian_of(Graph& graph, const Formulas& gradient) {
  const int n = static_cast<int>(gradient.size());
  Formulas triangle(in_triangle(n, 0));
  for (int j = 0; j < n; ++j) {
    const Formulas column = derivatives_by(graph, std::span(gradient).subspan(j), j);
    for (int i = j; i < n; ++i) triangle[in_triangle(i, j)] = column[i - j];
  }
  return triangle;
}

Split to_split(arf_srcptr x) {
  const double high = arf_get_d(x, ARF_RND_NEAR);
  if (!std::isfinite(high) || arf_cmpabs_2exp_si(x, 1000) > 0) return {high * INFINITY, 0};
  Ball rest(Complex{high, 0}, kConversionBits);
  arf_ptr low = arb_midref(acb_realref(rest.get()));
  arf_sub(low, x, low, kConversionBits, ARF_RND_NEAR);
  return {high, arf_get_d(low, ARF_RND_NEAR)};
}

}  // namespace

Doubled to_doubled(const Ball& z) {
  return {to_split(arb_midref(acb_realref(z.get()))), to_split(arb_midref(acb_imagref(z.get())))};
}

GaussianRational to_exact(const Ball& z) {
  const auto exact = [](arb_srcptr part) {
    const Dyadic value = to_dyadic(arb_midref(part));
    const Rational scale = power(2, std::abs(value.exponent));
    return value.exponent < 0 ? Rational(value.mantissa / scale) : Rational(value.mantissa * scale);
  };
  return {exact(acb_realref(z.get())), exact(acb_imagref(z.get()))};
}

Weights::Weights(ComplexData values) : exact(std::move(values)) {
  for (const Ball& weight : at(kConversionBits)) doubled.push_back(to_doubled(weight));
}

Balls Weights::at(long bits) const {
  Balls balls;
  for (const GaussianRational& weight : exact) balls.emplace_back(weight, bits);
  return balls;
}

System::System(Potential potential, const Routines& routines)
    : potential_(std::move(potential)), routines_(routines), programs_(compile()) {
  equations_.constants = programs_.constants().size();
  equations_.slots = static_cast<long>(programs_.slots());
  equations_.atom_values = programs_[kAtomValues];
  equations_.gradient = programs_[kGradient];
  equations_.newton = programs_[kNewton];
  equations_.tangent = programs_[kTangent];
  equations_.proof = programs_[kProof];
  equations_.curvature = programs_[kCurvature];
  equations_.image = programs_[kImage];
  equations_.parameters = programs_[kParameters];
  for (const Ball& value : constants(kConversionBits))
    doubled_constants_.push_back(to_doubled(value));
}

models::Programs System::compile() {
  Graph graph = potential_.graph;
  Formulas atoms;
  std::map<std::uint32_t, std::uint32_t> numbers;
  for (const Formula p : potential_.coordinates) {
    for (models::Factor& factor : factors_.emplace_back(factors_of(graph, p))) {
      const auto [place, fresh] = numbers.emplace(factor.node, atoms.size());
      if (fresh) atoms.push_back({factor.node});
      factor.node = place->second;
    }
  }
  const Formulas terms = joined({atoms, potential_.plain_terms});
  const int n = equations_.variables = potential_.variables;
  equations_.atoms = static_cast<int>(atoms.size());
  equations_.terms = static_cast<int>(terms.size());
  equations_.coordinates = static_cast<int>(potential_.coordinates.size());
  equations_.guard_size = static_cast<int>(std::lround(std::sqrt(potential_.guard.size())));

  // The inputs are in the order of Machine.
  const Formulas direction = inputs_from(graph, n, n);
  const Formulas weights = inputs_from(graph, 2 * n, equations_.terms);
  const Formulas drift = inputs_from(graph, 2 * n + equations_.terms, equations_.terms);
  Formulas inverses;
  for (const Formula atom : atoms) inverses.push_back(graph.invert(atom));
  // d Phi is the sum of these factors times the differentials of the terms.
  const auto factors_for = [&](Formulas w) {
    for (std::size_t a = 0; a < atoms.size(); ++a) w[a] = graph.multiply(w[a], inverses[a]);
    return w;
  };
  const Formulas gradient = combined_gradient(graph, terms, factors_for(weights), n);
  const Formulas hessian = hessian_of(graph, gradient);
  const Formulas newton = joined({gradient, hessian, atoms, inverses});
  const Formulas drift_gradient = combined_gradient(graph, terms, factors_for(drift), n);

  const Formulas slopes = derivatives_along(graph, terms, direction);
  const Formulas slope{graph.dot(factors_for(weights), slopes)};
  const Formula curvature = graph.add(graph.scale(2, graph.dot(factors_for(drift), slopes)),
                                      derivatives_along(graph, slope, direction)[0]);
  return {graph,
          2 * (n + terms.size()),
          {atoms, gradient, newton, joined({newton, drift_gradient}),
           joined({hessian, potential_.guard, potential_.coordinates}), Formulas{curvature},
           potential_.coordinates, potential_.parameters}};
}

Weights System::weights_as_given(const ComplexData& u, const ComplexData& plain) const {
  ComplexData values(equations_.atoms);
  for (std::size_t i = 0; i < u.size(); ++i) {
    for (const auto& [atom, exponent] : factors_[i]) {
      values[atom].re += exponent * u[i].re;
      values[atom].im += exponent * u[i].im;
    }
  }
  values.insert(values.end(), plain.begin(), plain.end());
  return Weights(std::move(values));
}

Weights System::weights(const ComplexData& u, const Rational& plain) const {
  Rational largest = 0;
  for (const GaussianRational& z : u) largest = std::max<Rational>({largest, abs(z.re), abs(z.im)});
  const long bits = bit_length(largest.get_num()) - bit_length(largest.get_den());
  const Rational unit = power(2, std::abs(bits));
  const GaussianRational scale{bits > 0 ? Rational(1 / unit) : unit};
  ComplexData scaled;
  for (const GaussianRational& z : u) scaled.push_back(scale * z);
  return weights_as_given(scaled, ComplexData(potential_.plain_terms.size(), {plain}));
}

Balls System::constants(long bits) const {
  Balls balls;
  for (const Rational& value : programs_.constants()) balls.emplace_back(value, bits);
  return balls;
}

double System::step_operations() const {
  // Three evaluations, and three factorisations of n^3 / 6 products. A complex product with its sum
  // is 8 real operations.
  const double n = variables();
  return 8 * (3.0 * static_cast<double>(equations_.newton.length) + n * n * n / 2 + 10 * n + 20);
}

std::string System::name() const {
  return "states=" + std::to_string(states()) + " variables=" + std::to_string(variables()) +
         " model=" + std::to_string(fingerprint());
}

std::uint64_t System::fingerprint() const {
  // Part of the format of files: the prime 2^60 - 93, the point 3^(41 (j + 1)), and Horner's rule
  // at 7.
  const modular::PrimeField field((1UL << 60) - 93);
  std::vector<modular::Word> point(variables());
  for (std::size_t j = 0; j < point.size(); ++j)
    point[j] = field.power(field.from(3UL), 41 * (j + 1));
  const Formulas all = joined({potential_.coordinates, potential_.plain_terms});
  const auto values = models::Residues::at(potential_.graph, all, field, point);
  if (!values) return 0;
  modular::Word total = 0;
  for (const Formula f : all)
    total = field.add(field.multiply(total, field.from(7UL)), (*values)[f]);
  return field.value(total);
}

}  // namespace fermatml::monodromy
