#pragma once

#include <vector>

#include "fermat/radicals.hpp"

namespace fermatml::counting {

/// The classes, less coordinates that are seen to be zero in every tuple with sum zero. Each class
/// that is left has two coordinates or more.
std::vector<RadicalClass> active_classes(const std::vector<Integer>& coefficients,
                                         const Integer& m);

}  // namespace fermatml::counting
