#pragma once

#include <string>
#include <vector>

#include "numbers/exact.hpp"

namespace fermatml::testing {

struct Cell {
  long n;
  Integer d;
  Integer ml_degree;
  /// Empty where the paper prints no value.
  std::string printed_in_paper;
};

/// The rows of a table in tests/data: "ml-degrees.tsv" or "ml-degrees-large.tsv".
std::vector<Cell> reference_cells(const std::string& file);

}  // namespace fermatml::testing
