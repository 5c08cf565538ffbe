// The group-based models of families.hpp, in Fourier coordinates.
//
// The states at a leaf are the group Z/2, or Z/2 x Z/2 with A, C, G, T as 0, 1, 2, 3. For
// characters g_1, ..., g_n whose sum is 0, let q_g be the product over the edges of one eigenvalue:
// that of the sum of the g_i on one side of the edge. A site pattern s has the probability
//
//     sum over g of  (-1)^(g_1 . s_1 + ... + g_n . s_n) q_g  /  |group|^n.
//
// The eigenvalue of the character 0 is 1. A model says which of the others are equal.

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <map>
#include <set>
#include <string>

#include "models/description/families.hpp"

namespace fermatml::models {
namespace {

/// For each model and each character other than 0, which of an edge's parameters it has. The
/// character 1 is the one that transitions, A <-> G and C <-> T, leave as it is.
constexpr std::array<std::array<int, 3>, 4> kEigenvalues{
    {{0, 0, 0}, {0, 0, 0}, {0, 1, 1}, {0, 1, 2}}};

/// The two edges at a root or at a node of degree 2 part the leaves alike, and act as one.
std::vector<Edge> distinct_edges(const std::vector<Edge>& edges, int leaves) {
  std::vector<Edge> kept;
  std::set<std::vector<bool>> seen{std::vector<bool>(leaves)};
  for (const Edge& edge : edges) {
    std::vector<bool> side(leaves);
    for (const int leaf : edge.leaves) side[leaf] = true;
    if (side[0]) side.flip();
    if (seen.insert(side).second) kept.push_back(edge);
  }
  return kept;
}

long sum_in_group(const std::vector<long>& elements) {
  long total = 0;
  for (const long element : elements) total ^= element;
  return total;
}

}  // namespace

Parametrisation tree_model(Substitution substitution, int leaves,
                           const std::vector<Edge>& all_edges) {
  const long order = substitution == Substitution::cfn ? 2 : 4;
  const std::array<int, 3>& eigenvalues = kEigenvalues.at(static_cast<std::size_t>(substitution));
  const std::vector<Edge> edges = distinct_edges(all_edges, leaves);
  const int per_edge = eigenvalues[2] + 1;
  const double patterns = std::pow(order, leaves - 1);
  // Each state is a sum with a term for each pattern.
  require_within(patterns * static_cast<double>(order), {4096, "site patterns", Cap::fixed});
  require_size(static_cast<double>(edges.size()) * per_edge, 0);

  Parametrisation model;
  Graph& graph = model.graph;
  for (const Edge& edge : edges) {
    for (int k = 0; k < per_edge; ++k) {
      model.names.push_back(std::string(1, "xyz"[k]) + "_" + edge.name);
      model.parameters.push_back(graph.input(model.variables++));
    }
  }

  // The first leaf's state is 0, and its character makes the sum 0.
  const auto others = cells_of(std::vector<long>(leaves - 1, order));
  Formulas monomials;
  std::vector<std::size_t> monomial_of;
  for (std::vector<long> g : others) {
    g.insert(g.begin(), sum_in_group(g));
    Formulas factors;
    for (std::size_t e = 0; e < edges.size(); ++e) {
      long character = 0;
      for (const int leaf : edges[e].leaves) character ^= g[leaf];
      if (character != 0)
        factors.push_back(model.parameters[e * per_edge + eigenvalues.at(character - 1)]);
    }
    const Formula q = graph.product(factors);
    monomial_of.push_back(std::find(monomials.begin(), monomials.end(), q) - monomials.begin());
    if (monomial_of.back() == monomials.size()) monomials.push_back(q);
  }

  std::map<std::vector<long>, long> class_sizes;
  std::vector<std::vector<long>> classes;
  for (const std::vector<long>& pattern : others) {
    std::vector<long> coefficients(monomials.size());
    for (std::size_t k = 0; k < others.size(); ++k) {
      unsigned long pairing = 0;
      for (std::size_t i = 0; i < pattern.size(); ++i) pairing ^= others[k][i] & pattern[i];
      coefficients[monomial_of[k]] += std::popcount(pairing) % 2 == 0 ? 1 : -1;
    }
    if (class_sizes[coefficients]++ == 0) classes.push_back(std::move(coefficients));
  }
  for (const std::vector<long>& coefficients : classes) {
    Formulas constants;
    for (const long c : coefficients) constants.push_back(graph.constant(c));
    model.functions.push_back(
        graph.scale(class_sizes[coefficients], graph.dot(constants, monomials)));
  }
  model.total = graph.constant(std::lround(patterns));
  return model;
}

}  // namespace fermatml::models
