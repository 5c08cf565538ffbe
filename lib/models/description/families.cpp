#include "models/description/families.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <string>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/parse.hpp"
#include "models/description/family_name.hpp"

namespace fermatml::models {
namespace {

using Items = std::vector<NamePart>;

/// For any one number in a name. The limits on a model are far lower, and have their own message.
constexpr long kLargestInName = 1000000000;

long size_in(const NamePart& part, std::string_view what, long least = 1) {
  return integer_in(part, what, least, kLargestInName);
}

std::vector<long> shape_in(const NamePart& part) {
  return integers_in(part, "the shape", 1, kLargestInName);
}

Parametrisation read_rank(const Items& items) {
  return rank_model(size_in(items[0], "the number of rows"),
                    size_in(items[1], "the number of columns"), size_in(items[2], "the rank"));
}

Parametrisation read_symmetric(const Items& items) {
  return symmetric_model(size_in(items[0], "the size"), size_in(items[1], "the rank"));
}

Parametrisation read_latent(const Items& items) {
  return latent_model(shape_in(items[0]), size_in(items[1], "the number of classes"));
}

Parametrisation read_dice(const Items& items) {
  return dice_model(size_in(items[0], "the number of dice"),
                    size_in(items[1], "the number of faces", 2),
                    size_in(items[2], "the number of throws"));
}

Parametrisation read_loglinear(const Items& items) {
  const std::vector<long> shape = shape_in(items[0]);
  std::vector<std::vector<long>> margins;
  for (auto item = items.begin() + 1; item != items.end(); ++item) {
    std::set<long> axes;
    for (const long axis : integers_in(*item, "a margin", 1, std::ssize(shape))) {
      if (!axes.insert(axis - 1).second) throw BadInput("model: a margin names an axis twice");
    }
    margins.emplace_back(axes.begin(), axes.end());
  }
  return loglinear_model(shape, margins);
}

Parametrisation read_toric(const Items& items) {
  std::vector<std::vector<long>> matrix;
  for (const NamePart& row : list_in(items[0], "the matrix")) {
    matrix.push_back(integers_in(row, "a row of the matrix", -kLargestInName, kLargestInName));
    if (matrix.back().size() != matrix[0].size())
      throw BadInput("model: the rows of the matrix differ in length");
  }
  std::vector<Rational> weights(matrix[0].size(), 1);
  if (items.size() == 1) return toric_model(matrix, weights);
  const Items& given = list_in(items[1], "the weights");
  if (given.size() != weights.size()) {
    throw BadInput("model: there must be a weight for each of the " +
                   std::to_string(weights.size()) + " columns, not " +
                   std::to_string(given.size()));
  }
  for (std::size_t j = 0; j < given.size(); ++j) {
    if (given[j].has_list || given[j].word.find('.') != std::string::npos) {
      throw BadInput(
          "model: a weight must be an integer or a fraction. A decimal may be rounded, and that "
          "changes the ML degree");
    }
    weights[j] = parse_rational("model: a weight", given[j].word);
  }
  return toric_model(matrix, weights);
}

/// Adds the edges at and below a node of a tree, and returns the one above it.
Edge collect_edges(const NamePart& node, std::vector<std::string>& leaves,
                   std::vector<Edge>& edges) {
  if (node.has_list && !node.word.empty()) {
    throw BadInput("model: the tree needs a comma after " + cite(node.word));
  }
  Edge above{{}, node.word};
  if (!node.has_list) {
    if (std::count(leaves.begin(), leaves.end(), node.word) > 0) {
      throw BadInput("model: the tree has the leaf " + cite(node.word) + " twice");
    }
    above.leaves = {static_cast<int>(leaves.size())};
    leaves.push_back(node.word);
    require_within(static_cast<double>(leaves.size()), {12, "leaves", Cap::fixed});
  }
  for (const NamePart& child : node.items) {
    const Edge below = collect_edges(child, leaves, edges);
    above.leaves.insert(above.leaves.end(), below.leaves.begin(), below.leaves.end());
    above.name += (above.name.empty() ? "" : "_") + below.name;
  }
  edges.push_back(above);
  return above;
}

Parametrisation read_tree(const Items& items) {
  constexpr std::array<std::string_view, 4> kModels{"cfn", "jc", "k2p", "k3p"};
  const auto* const found = std::find(kModels.begin(), kModels.end(), lower_case(items[0].word));
  if (found == kModels.end() || items[0].has_list) {
    throw BadInput("model: a tree's model must be CFN, JC, K2P or K3P, not " + cite(items[0].word));
  }
  std::vector<std::string> leaves;
  std::vector<Edge> edges;
  collect_edges(items[1], leaves, edges);
  if (leaves.size() < 2) throw BadInput("model: a tree needs at least two leaves, as in (a,b,c)");
  return tree_model(static_cast<Substitution>(found - kModels.begin()),
                    static_cast<int>(leaves.size()), edges);
}

struct Family {
  std::string_view name;
  std::size_t fewest;
  std::size_t most;
  std::string_view example;
  Parametrisation (*read)(const Items&);
};

constexpr std::array<Family, 7> kFamilies{
    {{"rank", 3, 3, "rank(4,5,2)", read_rank},
     {"symmetric", 2, 2, "symmetric(3,2)", read_symmetric},
     {"latent", 2, 2, "latent([2,2,2,2],2)", read_latent},
     {"dice", 3, 3, "dice(3,2,7)", read_dice},
     {"loglinear", 2, SIZE_MAX, "loglinear([2,2,6],[1,2],[1,3],[2,3])", read_loglinear},
     {"toric", 1, 2, "toric([[1,1,1],[0,1,2]],[1,2,1])", read_toric},
     {"tree", 2, 2, "tree(JC,((a,b),(c,d)))", read_tree}}};

}  // namespace

Parametrisation named_family(std::string_view name) {
  const NamePart call = read_family_name(name);
  std::string examples;
  for (const Family& family : kFamilies) {
    examples.append(examples.empty() ? "" : ", ").append(family.example);
    if (lower_case(call.word) != family.name) continue;
    if (call.items.size() < family.fewest || call.items.size() > family.most) {
      throw BadInput("model: " + cite(name) + " has the wrong number of arguments. Write it like " +
                     std::string(family.example));
    }
    return family.read(call.items);
  }
  throw BadInput("model: " + cite(call.word) + " is not a family. The families are written like " +
                 examples);
}

std::vector<std::vector<long>> cells_of(const std::vector<long>& shape) {
  std::vector<std::vector<long>> cells{{}};
  for (const long size : shape) {
    std::vector<std::vector<long>> longer;
    for (const std::vector<long>& cell : cells) {
      for (long index = 0; index < size; ++index) longer.emplace_back(cell).push_back(index);
    }
    cells = std::move(longer);
  }
  return cells;
}

}  // namespace fermatml::models
