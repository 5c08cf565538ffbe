#pragma once

#include <random>
#include <string>

namespace fermatml::models {

/// A generator that is seeded by a hash of the text, and so cannot be steered by a choice of it.
std::mt19937_64 generator_for(const std::string& text);

}  // namespace fermatml::models
