#pragma once

#include <string>
#include <string_view>
#include <vector>

// Brings what Singular, Macaulay2 and msolve print into the one notation that FLINT's parser takes.
// Both functions throw BadInput and LimitExceeded.
namespace fermatml::models {

inline constexpr std::size_t kLongestText = 1 << 20;

/// Names such as a, p01, x(1), x_1 and p_(0,1), without white space.
std::vector<std::string> scan_variables(std::string_view text);

/// What `Scanned::equations` call the variable of this index.
std::string plain_name(std::size_t index);

struct Scanned {
  /// Each divides only by integers that are not zero.
  std::vector<std::string> equations;
  /// Whether a line that could be an equation of its own was joined to the one before.
  bool joined_lines = false;
};

Scanned scan_equations(std::string_view text, const std::vector<std::string>& variables);

/// Throws BadInput unless the text, which states a characteristic, is 0.
void require_rationals(std::string_view characteristic);

}  // namespace fermatml::models
