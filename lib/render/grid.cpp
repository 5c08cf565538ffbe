#include "render/grid.hpp"

#include <fmt/ranges.h>

#include <algorithm>

namespace fermatml::render {
namespace {

using Row = std::vector<std::string>;

std::string joined(const Row& row, std::string_view separator) {
  return fmt::format("{}", fmt::join(row, separator));
}

std::string text_grid(const Grid& grid) {
  std::vector<std::size_t> widths(grid[0].size());
  for (const Row& row : grid) {
    for (std::size_t j = 0; j < row.size(); ++j) widths[j] = std::max(widths[j], row[j].size());
  }
  std::string result;
  for (Row row : grid) {
    row[0].resize(widths[0], ' ');
    for (std::size_t j = 1; j < row.size(); ++j) row[j].insert(0, widths[j] - row[j].size(), ' ');
    const std::string line = joined(row, "  ");
    result.append(line, 0, line.find_last_not_of(' ') + 1).append("\n");
  }
  return result;
}

std::string csv_grid(const Grid& grid) {
  std::string result;
  for (Row row : grid) {
    for (std::string& cell : row) {
      if (cell.find(',') != std::string::npos) cell.insert(0, "\"").append("\"");
    }
    result += joined(row, ",") + "\n";
  }
  return result;
}

std::string markdown_grid(const Grid& grid) {
  Row rule(grid[0].size(), "---:");
  rule[0] = "---";
  std::string result;
  for (const Row& row : grid) {
    result += "| " + joined(row, " | ") + " |\n";
    if (&row == &grid.front()) result += "| " + joined(rule, " | ") + " |\n";
  }
  return result;
}

std::string latex_grid(const Grid& grid) {
  std::string result = "\\begin{tabular}{l|" + std::string(grid[0].size() - 1, 'r') + "}\n";
  for (const Row& row : grid) {
    result += joined(row, " & ") + (&row == &grid.front() ? " \\\\\n\\hline\n" : " \\\\\n");
  }
  return result + "\\end{tabular}\n";
}

}  // namespace

std::string typeset(const Grid& grid, TableStyle style) {
  if (style == TableStyle::csv) return csv_grid(grid);
  if (style == TableStyle::markdown) return markdown_grid(grid);
  return style == TableStyle::latex ? latex_grid(grid) : text_grid(grid);
}

}  // namespace fermatml::render
