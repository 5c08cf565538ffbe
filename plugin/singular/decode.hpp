#pragma once

#include <string_view>

#include "singular/interpreter.hpp"

// Reads the engine's answer, in the form of `host_value` in lib/render/render.hpp.
namespace fermatml::singular {

/// A record becomes the list of those of its fields that `names` has, in that order; they are
/// separated by spaces. Without a ring, a big integer becomes a `bigint`. With one, all numbers but
/// small integers become its numbers, rounded as it rounds. Throws if it cannot hold one.
void to_value(std::string_view answer, std::string_view names, ring numbers, sleftv& result);

/// The ideal of the field "generators". Variables past the ring's take the numbers in `values`.
void to_ideal(std::string_view answer, lists values, ring target, sleftv& result);

}  // namespace fermatml::singular
