#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "numbers/exact.hpp"

namespace fermatml {

/// The data vector u = (u_0, ..., u_n).
using Data = std::vector<Rational>;
using ComplexData = std::vector<GaussianRational>;

/// Reads data as people type it. Throws BadInput for the wrong length and for all zeros.
Data parse_data(std::string_view text, long coordinates);
ComplexData parse_complex_data(std::string_view text, long coordinates);

/// Integers from 1 to `largest`, the same for a seed on every platform and in every release.
/// Positive data has no zero entry, sum or partial sum, so no critical point is lost.
Data random_data(long coordinates, std::uint64_t seed, std::uint64_t largest);

Rational sum(const Data& u);

/// "2,3,-7,1/2", which parse_data reads back.
std::string to_string(const Data& u);
std::string to_string(const ComplexData& u);

}  // namespace fermatml
