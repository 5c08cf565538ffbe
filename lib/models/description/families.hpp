#pragma once

#include <string_view>
#include <vector>

#include "models/description/parametrisation.hpp"

// The named families of models. The states of each are in order with the last index fastest.
namespace fermatml::models {

/// From a name such as rank(4,5,2). Throws BadInput and LimitExceeded.
Parametrisation named_family(std::string_view name);

// mixtures.cpp. A chart that sets a parameter to 1 would miss the critical points at which that is
// 0, and symmetric counts have such points. So these set a general linear form to 1.

/// rows x columns tables A B, where A has `rank` columns.
Parametrisation rank_model(long rows, long columns, long rank);
/// p_ij for i <= j, where the matrix with 2 p_ii on its diagonal is A S A^T.
Parametrisation symmetric_model(long size, long rank);
/// Mixtures of so many independence models.
Parametrisation latent_model(const std::vector<long>& shape, long classes);
/// The tallies of throws of one of several dice. A state is a sorted list of the faces thrown.
Parametrisation dice_model(long dice, long faces, long throws);

// toric.cpp

/// Each margin is a set of axes, counted from 0.
Parametrisation loglinear_model(const std::vector<long>& shape,
                                const std::vector<std::vector<long>>& margins);
/// p_j is the weight times the product of t_i to the power of entry (i, j).
Parametrisation toric_model(const std::vector<std::vector<long>>& matrix,
                            const std::vector<Rational>& weights);

// trees.cpp

enum class Substitution { cfn, jc, k2p, k3p };

/// An edge of a tree, by the leaves on one side of it.
struct Edge {
  std::vector<int> leaves;
  std::string name;
};

/// A state is a class of site patterns whose probabilities are equal on the whole model. The
/// classes are in the order of their first patterns.
Parametrisation tree_model(Substitution model, int leaves, const std::vector<Edge>& edges);

/// The cells of a table, each as its indices.
std::vector<std::vector<long>> cells_of(const std::vector<long>& shape);

}  // namespace fermatml::models
