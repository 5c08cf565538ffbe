#pragma once

#include <string>
#include <vector>

#include "render/render.hpp"

namespace fermatml::render {

/// Rows of cells, the first of them the heading. All rows have the same length.
using Grid = std::vector<std::vector<std::string>>;

/// The first column is set flush left, the rest right.
std::string typeset(const Grid& grid, TableStyle style);

}  // namespace fermatml::render
