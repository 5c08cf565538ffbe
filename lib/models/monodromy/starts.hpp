#pragma once

#include <functional>
#include <optional>

#include "models/chance.hpp"
#include "models/monodromy/ladder.hpp"

// A first critical point is free, since the gradient is linear in the data: take any point of the
// model, and solve for data that makes it critical.
namespace fermatml::monodromy {

using models::Chance;

struct Start {
  Weights weights;
  Position at;
};

/// Entries between 1/2 and 1 in modulus.
ComplexData random_complex_data(int states, Chance& chance);

/// `point` gives the variables other than the multipliers, in balls that hold a point of the model.
/// Nothing if the Hessian cannot be told from a singular one, even with thousands of bits. For a
/// general point of a component, that says that general data has no critical point on it.
std::optional<Start> start_at(const System& system, const std::function<Balls(long bits)>& point,
                              Chance& chance);

}  // namespace fermatml::monodromy
