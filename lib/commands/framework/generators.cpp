#include "commands/framework/generators.hpp"

#include <utility>

namespace fermatml::commands {

using render::List;

List generators_of(const kernel::Ideal& ideal) {
  List generators;
  for (const kernel::Polynomial& f : ideal.generators) {
    List terms;
    for (kernel::Term& term : f.primitive().terms()) {
      List pair;
      pair.reserve(2);
      pair.emplace_back(Integer(std::move(term.coefficient.get_num())));
      pair.emplace_back(std::move(term.monomial));
      terms.emplace_back(std::move(pair));
    }
    generators.emplace_back(std::move(terms));
  }
  return generators;
}

}  // namespace fermatml::commands
