#include <fmt/format.h>

#include <array>

#include "render/grid.hpp"
#include "render/render.hpp"
#include "render/scalars.hpp"

namespace fermatml::render {
namespace {

void append_rows(Grid& grid, const List& rows) {
  for (const Value& row : rows) {
    std::vector<std::string>& cells = grid.emplace_back();
    for (const auto& entry : row.as<Record>().entries()) cells.push_back(plain(entry.second));
  }
}

/// A row for each n and a column for each d. The cells of other shards are dashes.
Grid degrees_by_n_and_d(const Document& document, TableStyle style) {
  const auto first_n = document.layout.get<long>("first_n");
  const auto& first_d = document.layout.get<Integer>("first_d");
  const auto columns = document.layout.get<long>("columns");
  Grid grid(document.layout.get<long>("rows") + 1, std::vector<std::string>(columns + 1, "-"));
  grid[0][0] = style == TableStyle::latex ? "$n \\backslash d$" : "n\\d";
  for (long j = 0; j < columns; ++j) grid[0][j + 1] = Integer(first_d + j).get_str();
  for (long i = 1; i < std::ssize(grid); ++i) grid[i][0] = std::to_string(first_n + i - 1);
  for (const Value& row : document.fields.get<List>("rows")) {
    const auto& cell = row.as<Record>();
    const Integer j = cell.get<Integer>("d") - first_d;
    grid[cell.get<long>("n") - first_n + 1][j.get_si() + 1] = plain(cell.at("ml_degree"));
  }
  return grid;
}

}  // namespace

Renderer degree_table(TableStyle style) {
  return [style](const Document& document, Channel& channel) {
    if (style != TableStyle::csv) {
      return channel.write(typeset(degrees_by_n_and_d(document, style), style));
    }
    Grid grid{{"n", "d", "ml_degree"}};
    append_rows(grid, document.fields.get<List>("rows"));
    channel.write(typeset(grid, style));
  };
}

Renderer partition_table(TableStyle style) {
  return [style](const Document& document, Channel& channel) {
    Grid grid{{"a", "degree", "on L=0", "c_a", "alpha_a!", "points"}};
    if (style == TableStyle::csv) {
      grid[0] = {"partition", "degree", "on_hyperplane", "c", "alpha_factorial", "points"};
    } else if (style == TableStyle::latex) {
      grid[0] = {"$a$", "degree", "on $L=0$", "$c_a$", "$\\alpha_a!$", "points"};
    }
    append_rows(grid, document.fields.get<List>("rows"));
    if (style != TableStyle::csv) {
      for (std::size_t i = 1; i < grid.size(); ++i) grid[i][0] = fmt::format("({})", grid[i][0]);
      if (const Value* total = document.fields.find("total")) {
        grid.push_back({"total", "", "", "", "", plain(*total)});
      }
    }
    channel.write(typeset(grid, style));
  };
}

void fiber_table(const Document& document, Channel& channel) {
  constexpr std::array<std::array<const char*, 3>, 4> kLines{
      {{"I", "dimension", "degree"},
       {"I + (L)", "hyperplane_dimension", "hyperplane_degree"},
       {"fiber", "fiber_dimension", "fiber_degree"},
       {"critical points", "critical_dimension", "critical_degree"}}};
  Grid grid{{"", "dimension", "degree"}};
  for (const auto& [label, dimension_name, degree_name] : kLines) {
    const auto dimension = document.fields.get<long>(dimension_name);
    const Value* degree = document.fields.find(degree_name);
    grid.push_back({label, dimension < 0 ? "empty" : std::to_string(dimension),
                    plain(degree != nullptr ? *degree : document.layout.at(degree_name))});
  }
  std::string text = typeset(grid, TableStyle::text);
  for (const Value& reason : document.fields.get<List>("reasons")) text += plain(reason) + "\n";
  channel.write(text);
}

void verdict_table(const Document& document, Channel& channel) {
  Grid grid{{"method", "ML degree", "seconds"}};
  for (const Value& entry : document.fields.get<List>("methods")) {
    const auto& method = entry.as<Record>();
    const bool done = method.find("ml_degree") != nullptr;
    grid.push_back({plain(method.at("method")), plain(method.at(done ? "ml_degree" : "status")),
                    done ? fmt::format("{:.3f}", method.get<double>("seconds")) : ""});
  }
  channel.write(typeset(grid, TableStyle::text));
}

}  // namespace fermatml::render
