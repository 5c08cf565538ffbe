#pragma once

#include <cstddef>
#include <string>

#include "render/value.hpp"

// Single values as decimal text.
namespace fermatml::render {

/// Rounded to nearest, with exactly `digits` significant digits: "0.00125", "1.25e-7", or "0".
std::string decimal(const Dyadic& number, long digits);

/// The double's own value.
Dyadic to_dyadic(double number);

void append_number(std::string& text, long number);
/// The fewest digits that give the same double back.
void append_number(std::string& text, double number);
/// The real part of number k / 2 if k is even, and else its imaginary part.
void append_part(std::string& text, const ComplexVector& vector, std::size_t k);

/// Any value that has no parts, without quotes; or small integers, separated by commas.
std::string plain(const Value& value);

}  // namespace fermatml::render
