// The families of families.hpp that are mixtures.

#include <algorithm>
#include <cmath>
#include <string>

#include "models/chance.hpp"
#include "models/description/families.hpp"

namespace fermatml::models {
namespace {

using Matrix = std::vector<Formulas>;

/// Builds a parametrisation in a general chart, which is the same on every run.
class Chart {
 public:
  Formula variable() { return graph.input(model_.variables++); }

  /// A size x rank matrix whose columns span a general space. Its top rows are 1 + R L, for the
  /// rows L below them and a fixed general R.
  Matrix frame(long size, long rank) {
    Matrix rows(size, Formulas(rank));
    for (long i = rank; i < size; ++i)
      std::generate(rows[i].begin(), rows[i].end(), [&] { return variable(); });
    for (long i = 0; i < rank; ++i) {
      rows[i][i] = Graph::kOne;
      for (long k = rank; k < size; ++k) {
        const Rational factor = chance_.coefficient(8) / 2;
        for (long h = 0; h < rank; ++h)
          rows[i][h] = graph.add(rows[i][h], graph.scale(factor, rows[k][h]));
      }
    }
    return rows;
  }

  /// A vector up to scale.
  Formulas direction(long size) {
    Formulas entries;
    for (const Formulas& row : frame(size, 1)) entries.push_back(row[0]);
    return entries;
  }

  /// Names a parameter by a letter and indices, which are shown from 1.
  void name(const std::string& letter, const std::vector<long>& indices, Formula value) {
    std::string name = letter;
    for (const long index : indices) name += "_" + std::to_string(index + 1);
    model_.names.push_back(name);
    model_.parameters.push_back(value);
  }

  Parametrisation finish(Formulas functions, Formula total) {
    model_.functions = std::move(functions);
    model_.total = total;
    model_.graph = std::move(graph);
    return std::move(model_);
  }

  Graph graph;

 private:
  Parametrisation model_;
  Chance chance_{0, Chance::Purpose::chart};
};

Formulas column_sums(Graph& graph, const Matrix& matrix) {
  Formulas sums(matrix[0].size());
  for (const Formulas& row : matrix) {
    for (std::size_t h = 0; h < row.size(); ++h) sums[h] = graph.add(sums[h], row[h]);
  }
  return sums;
}

/// Names the classes' shares w_h, and returns the sum of their masses.
Formula name_shares(Chart& chart, const Formulas& masses) {
  const Formula total = chart.graph.sum(masses);
  for (long h = 0; h < std::ssize(masses); ++h)
    chart.name("w", {h}, chart.graph.divide(masses[h], total));
  return total;
}

/// The sorted lists of `length` faces from `first` on, as the number of times that each face
/// occurs.
void list_tallies(std::vector<long>& tally, std::size_t first, long length,
                  std::vector<std::vector<long>>& tallies) {
  if (first + 1 == tally.size()) {
    tally[first] = length;
    tallies.push_back(tally);
    return;
  }
  for (tally[first] = length; tally[first] >= 0; --tally[first])
    list_tallies(tally, first + 1, length - tally[first], tallies);
}

}  // namespace

Parametrisation rank_model(long rows, long columns, long rank) {
  rank = std::min({rank, rows, columns});
  require_size(static_cast<double>(rank) * static_cast<double>(rows + columns - rank) - 1,
               static_cast<double>(rows) * static_cast<double>(columns));
  Chart chart;
  Graph& graph = chart.graph;
  const Matrix a = chart.frame(rows, rank);
  // b[j] is column j of B. Its first entry is a general linear form in column j of the table.
  Matrix b(columns, Formulas(rank));
  for (long j = 0; j < columns; ++j) {
    for (long h = 0; h < rank; ++h) b[j][h] = j + h == 0 ? Graph::kOne : chart.variable();
  }
  Formulas table;
  for (const Formulas& row : a) {
    for (const Formulas& column : b) table.push_back(graph.dot(row, column));
  }
  const Formula total = graph.dot(column_sums(graph, a), column_sums(graph, b));
  for (const auto& cell : cells_of({rows, rank})) chart.name("a", cell, a[cell[0]][cell[1]]);
  for (const auto& cell : cells_of({rank, columns}))
    chart.name("b", cell, graph.divide(b[cell[1]][cell[0]], total));
  return chart.finish(std::move(table), total);
}

Parametrisation symmetric_model(long size, long rank) {
  rank = std::min(rank, size);
  const auto n = static_cast<double>(size);
  const auto r = static_cast<double>(rank);
  require_size(r * (n - r) + r * (r + 1) / 2 - 1, n * (n + 1) / 2);
  Chart chart;
  Graph& graph = chart.graph;
  const Matrix a = chart.frame(size, rank);
  Matrix s(rank, Formulas(rank));
  for (long h = 0; h < rank; ++h) {
    for (long k = h; k < rank; ++k) s[h][k] = s[k][h] = k == 0 ? Graph::kOne : chart.variable();
  }
  const auto form = [&](const Formulas& left, const Formulas& right) {
    Formulas image;
    for (const Formulas& row : s) image.push_back(graph.dot(row, left));
    return graph.dot(image, right);
  };
  Formulas states;
  for (long i = 0; i < size; ++i) {
    for (long j = i; j < size; ++j)
      states.push_back(graph.scale(i == j ? Rational(1, 2) : 1, form(a[i], a[j])));
  }
  const Formulas sums = column_sums(graph, a);
  const Formula total = graph.scale(Rational(1, 2), form(sums, sums));
  for (const auto& cell : cells_of({size, rank})) chart.name("a", cell, a[cell[0]][cell[1]]);
  for (const auto& cell : cells_of({rank, rank})) {
    if (cell[0] <= cell[1]) chart.name("s", cell, graph.divide(s[cell[0]][cell[1]], total));
  }
  return chart.finish(std::move(states), total);
}

Parametrisation latent_model(const std::vector<long>& shape, long classes) {
  // The classes of a matrix are far from unique, and its own chart has no need of them.
  if (shape.size() == 2) return rank_model(shape[0], shape[1], classes);
  double states = 1;
  double parameters = 1;
  for (const long size : shape) {
    states *= static_cast<double>(size);
    parameters += static_cast<double>(size - 1);
  }
  require_size(static_cast<double>(classes) * parameters - 1, states);
  require_height_and_degree(0, static_cast<double>(shape.size()));
  Chart chart;
  Graph& graph = chart.graph;
  const auto cells = cells_of(shape);
  Formulas table(cells.size());
  Formulas masses;
  std::vector<Matrix> factors(classes);
  for (long h = 0; h < classes; ++h) {
    const Formula weight = h == 0 ? Graph::kOne : chart.variable();
    Formulas sums{weight};
    for (const long size : shape)
      sums.push_back(graph.sum(factors[h].emplace_back(chart.direction(size))));
    masses.push_back(graph.product(sums));
    for (std::size_t k = 0; k < cells.size(); ++k) {
      Formulas entries{weight};
      for (std::size_t axis = 0; axis < shape.size(); ++axis)
        entries.push_back(factors[h][axis][cells[k][axis]]);
      table[k] = graph.add(table[k], graph.product(entries));
    }
  }
  const Formula total = name_shares(chart, masses);
  for (const auto& place : cells_of({classes, std::ssize(shape)})) {
    const Formulas& factor = factors[place[0]][place[1]];
    for (long i = 0; i < std::ssize(factor); ++i)
      chart.name("t", {place[0], place[1], i}, graph.divide(factor[i], graph.sum(factor)));
  }
  return chart.finish(std::move(table), total);
}

Parametrisation dice_model(long dice, long faces, long throws) {
  const auto f = static_cast<double>(faces);
  const auto t = static_cast<double>(throws);
  require_size(static_cast<double>(dice) * f - 1,
               std::round(std::exp(std::lgamma(f + t) - std::lgamma(f) - std::lgamma(t + 1))));
  require_height_and_degree(t * std::log2(f), t);
  std::vector<std::vector<long>> tallies;
  std::vector<long> tally(faces);
  list_tallies(tally, 0, throws, tallies);
  Chart chart;
  Graph& graph = chart.graph;
  Formulas states(tallies.size());
  Formulas masses;
  Matrix sides;
  for (long h = 0; h < dice; ++h) {
    const Formula weight = h == 0 ? Graph::kOne : chart.variable();
    const Formulas& die = sides.emplace_back(chart.direction(faces));
    masses.push_back(graph.multiply(weight, graph.power(graph.sum(die), throws)));
    for (std::size_t k = 0; k < tallies.size(); ++k) {
      Formulas powers{weight};
      for (long i = 0; i < faces; ++i) powers.push_back(graph.power(die[i], tallies[k][i]));
      states[k] = graph.add(states[k], graph.product(powers));
    }
  }
  for (std::size_t k = 0; k < tallies.size(); ++k) {
    Integer orders = factorial(throws);
    for (const long count : tallies[k]) orders /= factorial(count);
    states[k] = graph.scale(orders, states[k]);
  }
  const Formula total = name_shares(chart, masses);
  for (const auto& place : cells_of({dice, faces})) {
    chart.name("t", place, graph.divide(sides[place[0]][place[1]], graph.sum(sides[place[0]])));
  }
  Parametrisation model = chart.finish(std::move(states), total);
  model.height = std::lround(t * std::log2(f));
  return model;
}

}  // namespace fermatml::models
