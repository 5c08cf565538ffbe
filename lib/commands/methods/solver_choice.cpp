#include "commands/methods/solver_choice.hpp"

#include <algorithm>
#include <cmath>

#include "models/monodromy/quest.hpp"

namespace fermatml::commands {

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
  const auto dimension = static_cast<double>(shape.dimension);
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
  const double many_dimensions = degree * dimension * variety.coordinates / 8;
  return std::max(few_dimensions, many_dimensions) > kLevelSize;
}

}  // namespace fermatml::commands
