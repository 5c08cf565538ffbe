#include "models/monodromy/starts.hpp"

#include <utility>

#include "models/monodromy/tracking/precise.hpp"
#include "numbers/gaussian.hpp"

namespace fermatml::monodromy {
namespace {

/// Solves a square system in balls, whose last column is the right side, by elimination with row
/// exchanges. Nothing if a pivot cannot be told from zero.
std::optional<Balls> solve_in_balls(std::vector<Balls> rows) {
  const std::size_t n = rows.size();
  for (std::size_t k = 0; k < n; ++k) {
    for (std::size_t i = k + 1; i < n; ++i) {
      if (rows[k][k].lower() < rows[i][k].lower()) std::swap(rows[k], rows[i]);
    }
    if (acb_contains_zero(rows[k][k].get()) != 0) return std::nullopt;
    for (std::size_t i = k + 1; i < n; ++i) {
      const Ball factor = rows[i][k] / rows[k][k];
      for (std::size_t j = k + 1; j <= n; ++j) {
        acb_submul(rows[i][j].get(), factor.get(), rows[k][j].get(), factor.bits());
      }
    }
  }
  Balls solution(n);
  for (std::size_t k = n; k-- > 0;) {
    for (std::size_t j = k + 1; j < n; ++j) rows[k][n] = rows[k][n] - rows[k][j] * solution[j];
    solution[k] = rows[k][n] / rows[k][k];
  }
  return solution;
}

std::optional<Start> start_with_bits(const System& system, Balls x, long bits, Chance& chance) {
  const Equations& equations = system.equations();
  const int unknowns = static_cast<int>(x.size());
  while (std::ssize(x) < system.variables()) x.emplace_back(chance.complex(), bits);
  const PreciseDiscs discs{bits};
  Machine<PreciseDiscs> machine(equations, discs, system.constants(bits).data());
  for (int j = 0; j < system.variables(); ++j) machine.x(j) = x[j];
  const auto run_with = [&](const Balls& weights, const models::Program& program) {
    for (int a = 0; a < equations.terms; ++a) machine.weight(a) = weights[a];
    machine.run(program);
  };
  const auto output = [&](int k) { return Ball(0, bits) + machine.output(k); };

  // The weights are w_n - sum over k < n of c_k w_k, for random w_k of which only the last has the
  // constraints. The gradient in the n variables that are no multipliers gives n equations for c.
  std::vector<Balls> trials;
  std::vector<Balls> rows(unknowns);
  for (int k = 0; k <= unknowns; ++k) {
    const ComplexData u = random_complex_data(system.states(), chance);
    run_with(trials.emplace_back(system.weights(u, k == unknowns ? 1 : 0).at(bits)),
             equations.gradient);
    for (int j = 0; j < unknowns; ++j) rows[j].push_back(output(j));
  }
  const auto factors = solve_in_balls(std::move(rows));
  if (!factors) return std::nullopt;
  Balls weights = trials.back();
  for (int k = 0; k < unknowns; ++k) {
    for (int a = 0; a < equations.terms; ++a)
      weights[a] = weights[a] - (*factors)[k] * trials[k][a];
  }

  run_with(weights, equations.newton);
  const int n = system.variables();
  std::vector<Balls> hessian(n);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) hessian[i].push_back(output(n + in_triangle(i, j)));
    hessian[i].emplace_back(0, bits);
  }
  if (!solve_in_balls(std::move(hessian))) return std::nullopt;

  ComplexData exact;
  for (const Ball& w : weights) {
    exact.push_back(to_exact(w));
  }
  return Start{Weights(std::move(exact)), Position::of(std::move(x))};
}

}  // namespace

ComplexData random_complex_data(int states, Chance& chance) {
  ComplexData u;
  for (int i = 0; i < states; ++i) u.push_back(to_exact(chance.complex()));
  return u;
}

std::optional<Start> start_at(const System& system, const std::function<Balls(long bits)>& point,
                              Chance& chance) {
  // The last is far beyond what the limits on height and degree let a regular Hessian come to.
  const long usual = 128 + 4 * system.height() + 4 * system.variables();
  for (const long bits : {usual, 4 * usual, 4 * usual + 8192}) {
    if (auto start = start_with_bits(system, point(bits), bits, chance)) return start;
  }
  return std::nullopt;
}

}  // namespace fermatml::monodromy
