#pragma once

#include <optional>

#include "base/budget.hpp"

// The costs of counting, which choose between methods and refuse hopeless requests. Each is a count
// of steps times the operations of a step. Where a step is not plain arithmetic, such as a call
// into GMP or a look-up in a table, its operations were measured, and have a name.
namespace fermatml::counting {

/// The operations of a product in a prime field.
inline constexpr double kFieldProduct = 2;

/// A product of two integers with so many bits.
double integer_product_operations(double bits, double other_bits);

/// A truncated product of series in a prime field, and a power by repeated squaring.
double series_product_operations(double length);
double series_power_operations(double length, double exponent);

/// from_remainders for `count` integers of `bits` bits, if each image takes `image_operations`,
/// needs `image_words` of memory and multiplies series of up to `length` terms.
Cost remainders_cost(double count, double bits, double image_operations, double image_words,
                     double length);

/// For ML degrees of `digits` digits at most and `total_digits` together. Since it needs no factors
/// of d - 1, it comes first.
std::optional<Obstacle> length_obstacle(double digits, double total_digits, const Budget& budget);

/// For tables of orbits, whose size is known only once they are made.
Meter orbit_meter(const Context& context);
/// Those tables refer to their entries by 32 bits.
inline constexpr Cap kTableEntries{4e9, "entries in a table of orbits", Cap::fixed};

}  // namespace fermatml::counting
