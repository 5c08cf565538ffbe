#pragma once

#include <cstdint>
#include <functional>

#include "models/description/parametrisation.hpp"
#include "models/monodromy/workshop.hpp"
#include "models/variety.hpp"

// Brings each kind of model to the form that a search takes.
namespace fermatml::monodromy {

/// Points of the model, with at least one on each component.
struct ModelPoints {
  std::size_t count;
  /// The variables other than the multipliers, in balls of about so many bits.
  std::function<Balls(std::size_t index, long bits)> enclose;
};

struct Quest {
  Potential potential;
  /// May take long, and throws LimitExceeded as a Workshop does.
  std::function<ModelPoints(const Context&, const Deadline&)> find_points;
};

/// For a parametrisation with no redundant variable, cut by general hyperplanes. `cuts` is below
/// its dimension, or 0. With `punctured`, one more general hyperplane is taken out of it.
///
/// The equations of a map also have solutions where its Jacobian drops rank, which are no critical
/// points of the model. The guard keeps those out.
Quest quest_for(const models::Parametrisation& model, std::uint64_t seed, int cuts = 0,
                bool punctured = false);

/// A variety whose components off the arrangement are reduced, and have this dimension and degree.
struct CheckedVariety {
  models::Variety variety;
  int dimension;
  Integer degree;
};

/// Why monodromy cannot take the variety, if it cannot.
std::optional<Obstacle> obstacle_for(const CheckedVariety& model, const Context& context);

/// With Lagrange multipliers, for as many general combinations of the equations as the codimension.
/// Those also vanish on components that are not the model's. The guard keeps those out.
Quest quest_for(const CheckedVariety& model, std::uint64_t seed, int cuts = 0);

}  // namespace fermatml::monodromy
