// The quest of quest.hpp for a parametrisation.

#include <cmath>
#include <utility>

#include "models/chance.hpp"
#include "models/monodromy/quest.hpp"
#include "models/programs/derivatives.hpp"

namespace fermatml::monodromy {
namespace {

using models::Chance;

/// With r_i = grad log f_i and weights c_i > 0, the matrix sum c_i r_i r_i^T, less m m^T / sum c_i
/// for m = sum c_i r_i if the functions count only up to scale. A direction along which the point p
/// stands still is in its kernel. So where it is invertible, the map has full rank.
Formulas rank_guard(Graph& graph, const Formulas& functions, int variables, bool up_to_scale) {
  std::vector<Formulas> columns;
  for (int j = 0; j < variables; ++j) {
    Formulas& column = columns.emplace_back(derivatives_by(graph, functions, j));
    for (std::size_t i = 0; i < functions.size(); ++i)
      column[i] = graph.divide(column[i], functions[i]);
  }
  // Equal weights would make the matrix singular at points with a symmetry of order 3 or more.
  Chance chance(0, Chance::Purpose::chart);
  Formulas weights;
  for (std::size_t i = 0; i < functions.size(); ++i)
    weights.push_back(graph.constant(abs(chance.coefficient())));
  const Formula inverse_total = graph.invert(graph.sum(weights));
  Formulas guard(static_cast<std::size_t>(variables) * variables);
  Formulas means;
  for (int j = 0; j < variables; ++j) {
    Formulas weighted;
    for (std::size_t i = 0; i < functions.size(); ++i)
      weighted.push_back(graph.multiply(weights[i], columns[j][i]));
    means.push_back(up_to_scale ? graph.sum(weighted) : Formula{});
    for (int k = 0; k <= j; ++k) {
      const Formula correction = graph.multiply(graph.multiply(inverse_total, means[j]), means[k]);
      guard[j * variables + k] = guard[k * variables + j] =
          graph.subtract(graph.dot(weighted, columns[k]), correction);
    }
  }
  return guard;
}

/// A general linear form in the coordinates, with a constant term.
Formula general_form(Graph& graph, const Formulas& coordinates, Chance& chance) {
  Formula form = graph.constant(chance.coefficient());
  for (const Formula p : coordinates) form = graph.add(form, graph.scale(chance.coefficient(), p));
  return form;
}

/// The values of formulas at a rational point.
Formulas values_at(Graph& graph, const Formulas& formulas, const std::vector<Rational>& point) {
  Formulas inputs;
  for (const Rational& value : point) inputs.push_back(graph.constant(value));
  return graph.import(Graph(graph), formulas, inputs);
}

}  // namespace

Quest quest_for(const models::Parametrisation& model, std::uint64_t seed, int cuts,
                bool punctured) {
  Potential potential{model.graph, model.variables + cuts, cuts};
  Graph& graph = potential.graph;
  for (const Formula f : model.functions) {
    potential.coordinates.push_back(model.total ? graph.divide(f, *model.total) : f);
  }
  potential.guard = rank_guard(graph, model.functions, model.variables, model.total.has_value());
  potential.parameters = model.parameters;
  potential.height = model.height;

  // The hyperplanes pass through a general point, which then is a start. A general section of an
  // irreducible variety is irreducible unless it is finite (Bertini), so one start is enough.
  Chance chance(seed, Chance::Purpose::constraints, cuts);
  std::vector<Rational> anchor;
  Formulas forms;
  for (int j = 0; j < model.variables && cuts > 0; ++j) anchor.push_back(chance.coefficient());
  for (int k = 0; k < cuts; ++k)
    forms.push_back(general_form(graph, potential.coordinates, chance));
  if (cuts > 0) {
    const Formulas offsets = values_at(graph, forms, anchor);
    Formulas multipliers;
    for (int k = 0; k < cuts; ++k) {
      forms[k] = graph.subtract(forms[k], offsets[k]);
      multipliers.push_back(graph.input(model.variables + k));
    }
    potential.plain_terms = {graph.dot(multipliers, forms)};
  }
  if (punctured)
    potential.coordinates.push_back(general_form(graph, potential.coordinates, chance));

  // More starts than one fill the lanes sooner. On the unit circle, no monomial outweighs the
  // others.
  std::vector<ComplexData> points(4);
  for (ComplexData& point : points) {
    for (int j = 0; j < model.variables; ++j) {
      const Complex z = chance.complex();
      point.push_back(cuts > 0 ? GaussianRational{anchor[j]}
                               : to_exact((1 / std::sqrt(norm(z))) * z));
    }
  }
  const auto enclose = [points](std::size_t index, long bits) {
    Balls x;
    for (const GaussianRational& z : points[index]) x.emplace_back(z, bits);
    return x;
  };
  return {std::move(potential), [enclose, count = points.size()](const Context&, const Deadline&) {
            return ModelPoints{count, enclose};
          }};
}

}  // namespace fermatml::monodromy
