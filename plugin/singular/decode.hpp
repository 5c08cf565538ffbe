#pragma once

#include <string_view>

#include "singular/interpreter.hpp"

// Reads the engine's tagged form, in which every number is exact:
//
//     i-7;        a small integer or a truth value; null is -1
//     q-1/2;      a rational number or a big integer
//     f3,-4;      the float 3 * 2^-4
//     c3,-4,1,0;  a complex number, as two floats
//     s2;ab       text, after its length
//     [...]       a list
//     {...}       a record: names as text, each followed by its value
namespace fermatml::singular {

/// A record becomes the list of those of its fields that `names` has, in that order; they are
/// separated by spaces. Without a ring, a big integer becomes a `bigint`. With one, all numbers but
/// small integers become its numbers, rounded as it rounds. Throws if it cannot hold one.
void to_value(std::string_view tagged, std::string_view names, ring numbers, sleftv& result);

/// The ideal of the field "generators". Variables past the ring's take the numbers in `values`.
void to_ideal(std::string_view tagged, lists values, ring target, sleftv& result);

}  // namespace fermatml::singular
