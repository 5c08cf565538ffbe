// The families of families.hpp whose probabilities are monomials.

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <string>

#include "models/description/families.hpp"

namespace fermatml::models {
namespace {

/// The sets of axes, other than the empty one, that lie within a margin and have more than one
/// cell.
std::set<std::vector<long>> interactions_of(const std::vector<long>& shape,
                                            const std::vector<std::vector<long>>& margins) {
  std::set<std::vector<long>> interactions;
  for (const std::vector<long>& margin : margins) {
    std::vector<std::vector<long>> subsets{{}};
    for (const long axis : margin) {
      for (std::size_t k = 0, known = subsets.size(); k < known && shape[axis] > 1; ++k) {
        subsets.emplace_back(subsets[k]).push_back(axis);
      }
    }
    interactions.insert(subsets.begin() + 1, subsets.end());
    require_size(static_cast<double>(interactions.size()), 0);
  }
  return interactions;
}

}  // namespace

Parametrisation loglinear_model(const std::vector<long>& shape,
                                const std::vector<std::vector<long>>& margins) {
  double states = 1;
  for (const long size : shape) states *= static_cast<double>(size);
  require_size(0, states);
  // An interaction has a parameter for each choice of levels other than the first, as with R's
  // treatment contrasts. So none is redundant.
  const auto interactions = interactions_of(shape, margins);
  Parametrisation model;
  std::map<std::string, Formula> parameters;
  for (const std::vector<long>& cell : cells_of(shape)) {
    Formulas factors;
    for (const std::vector<long>& axes : interactions) {
      if (std::any_of(axes.begin(), axes.end(), [&](long axis) { return cell[axis] == 0; }))
        continue;
      std::string name = "t";
      for (const long axis : axes)
        name += "_" + std::to_string(axis + 1) + "." + std::to_string(cell[axis] + 1);
      const auto [place, fresh] = parameters.emplace(name, Formula{});
      if (fresh) {
        place->second = model.graph.input(model.variables++);
        require_size(model.variables, 0);
        model.names.push_back(name);
        model.parameters.push_back(place->second);
      }
      factors.push_back(place->second);
    }
    model.functions.push_back(model.graph.product(factors));
  }
  model.total = model.graph.sum(model.functions);
  return model;
}

Parametrisation toric_model(const std::vector<std::vector<long>>& matrix,
                            const std::vector<Rational>& weights) {
  require_size(static_cast<double>(matrix.size()), static_cast<double>(weights.size()));
  Parametrisation model{.variables = static_cast<int>(matrix.size())};
  for (int i = 0; i < model.variables; ++i) {
    model.names.push_back("t_" + std::to_string(i + 1));
    model.parameters.push_back(model.graph.input(i));
  }
  for (std::size_t j = 0; j < weights.size(); ++j) {
    double degree = 0;
    for (const std::vector<long>& row : matrix) degree += std::abs(static_cast<double>(row[j]));
    model.height =
        std::max(model.height, bit_length(weights[j].get_num()) + bit_length(weights[j].get_den()));
    require_height_and_degree(static_cast<double>(model.height), degree);
    Formulas factors{model.graph.constant(weights[j])};
    for (int i = 0; i < model.variables; ++i)
      factors.push_back(model.graph.power(model.parameters[i], matrix[i][j]));
    model.functions.push_back(model.graph.product(factors));
  }
  model.total = model.graph.sum(model.functions);
  return model;
}

}  // namespace fermatml::models
