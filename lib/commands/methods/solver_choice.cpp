#include "commands/methods/solver_choice.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "algebra/f4.hpp"
#include "models/monodromy/quest.hpp"

namespace fermatml::commands {
namespace {

double used_variables(const models::Variety& variety) {
  std::vector<bool> used(variety.coordinates);
  for (const models::Form& f : variety.equations) {
    for (const kernel::Term& term : f) {
      for (std::size_t i = 0; i < used.size(); ++i) used[i] = used[i] || term.monomial[i] > 0;
    }
  }
  return static_cast<double>(std::count(used.begin(), used.end(), true));
}

}  // namespace

bool prefers_monodromy(const models::Variety& variety, const models::Shape& shape) {
  if (monodromy::obstacle_for({variety, static_cast<int>(shape.dimension), shape.degree},
                              Context()))
    return false;
  // Large coefficients cost a basis modulo a prime nothing, and monodromy its precision.
  for (const models::Form& f : variety.equations) {
    const auto is_large = [](const kernel::Term& term) {
      return bit_length(term.coefficient.get_num()) > 20;
    };
    if (std::any_of(f.begin(), f.end(), is_large)) return false;
  }
  const double degree = shape.degree.get_d();
  // A variable that no equation has costs a basis next to nothing.
  const double used = used_variables(variety);
  const double dimension = static_cast<double>(shape.dimension) - (variety.coordinates - used);
  // The check of a finite model has done nearly all the work of its basis.
  if (dimension < 1) return false;
  // Monodromy costs some tens of milliseconds to set up, and then about the same for each point. A
  // basis costs a high power of the number of points, and more with each variable. They are level
  // near this size, which parts the benchmark's models nearly as their times do.
  constexpr double kLevelSize = 100;
  // The ML degree of a toric model is at most its degree.
  const auto is_binomial = [](const models::Form& f) { return f.size() <= 2; };
  if (std::all_of(variety.equations.begin(), variety.equations.end(), is_binomial))
    return degree > kLevelSize;
  // A general curve or surface cut out in degree d has about d or d^2 times its degree as its ML
  // degree. Models of higher dimension are mostly far from general, and grow with their number of
  // variables.
  const double few_dimensions =
      degree * std::pow(static_cast<double>(largest_degree(variety)), std::min(dimension, 2.0));
  const double many_dimensions = degree * dimension * used / 8;
  // More equations than the codimension cost monodromy their syzygies, and help msolve's F4.
  const bool surplus = std::ssize(variety.equations) > variety.coordinates - 1 - shape.dimension;
  return std::max(few_dimensions, many_dimensions) > (surplus && have_f4() ? 2.5 : 1) * kLevelSize;
}

}  // namespace fermatml::commands
