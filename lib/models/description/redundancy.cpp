// without_redundancy, of parametrisation.hpp.

#include <algorithm>
#include <string>

#include "base/error.hpp"
#include "models/chance.hpp"
#include "models/description/parametrisation.hpp"
#include "models/digest.hpp"
#include "models/programs/residues.hpp"
#include "numbers/modular/primes.hpp"

namespace fermatml::models {
namespace {

using modular::PrimeField;
using modular::Word;

PrimeField random_field(Chance& chance) {
  long p = 0;
  while (!modular::is_prime(p)) p = chance.between(1L << 58, 1L << 59);
  return PrimeField(p);
}

/// The functions, and then the total or 1.
Formulas with_total(const Parametrisation& model) {
  Formulas all = model.functions;
  all.push_back(model.total.value_or(Graph::kOne));
  return all;
}

/// The model's values at a point. Throws BadInput if they are not those of a point off the
/// arrangement.
Residues checked_values(const Parametrisation& model, const PrimeField& field,
                        const std::vector<Word>& point) {
  const auto values = Residues::at(model.graph, with_total(model), field, point);
  if (!values) throw BadInput("the model divides by a function that is zero for all parameters");
  for (std::size_t i = 0; i < model.functions.size(); ++i) {
    if ((*values)[model.functions[i]] != 0) continue;
    throw BadInput((model.total ? "probability " : "function ") + std::to_string(i + 1) +
                   " is zero for all parameters, so the likelihood is not defined. Leave it out");
  }
  if (model.total && (*values)[*model.total] == 0) {
    throw BadInput(
        "the probabilities add up to zero for all parameters, so they cannot be scaled to sum 1");
  }
  return *values;
}

/// The variables whose columns of d log p are independent of the columns before them.
std::vector<bool> independent_variables(const Parametrisation& model, const Residues& values,
                                        const PrimeField& field) {
  const Formulas all = with_total(model);
  std::vector<Word> inverses;
  for (const Formula f : all) inverses.push_back(field.inverse(values[f]));
  struct Reduced {
    std::size_t pivot;
    std::vector<Word> entries;
  };
  std::vector<Reduced> basis;
  std::vector<bool> independent;
  for (int j = 0; j < model.variables; ++j) {
    const Residues slopes = values.derivatives(model.graph, j);
    const Word of_total = field.multiply(slopes[all.back()], inverses.back());
    std::vector<Word> column;
    for (std::size_t i = 0; i < model.functions.size(); ++i) {
      column.push_back(field.subtract(field.multiply(slopes[all[i]], inverses[i]), of_total));
    }
    for (const auto& [pivot, entries] : basis) {
      const Word factor = column[pivot];
      for (std::size_t i = pivot; i < column.size() && factor != 0; ++i) {
        column[i] = field.subtract(column[i], field.multiply(factor, entries[i]));
      }
    }
    const auto first = std::find_if(column.begin(), column.end(), [](Word w) { return w != 0; });
    independent.push_back(first != column.end());
    if (first == column.end()) continue;
    const std::size_t pivot = first - column.begin();
    const Word scale = field.inverse(*first);
    for (Word& entry : column) entry = field.multiply(entry, scale);
    basis.push_back({pivot, std::move(column)});
  }
  return independent;
}

/// Gives each variable that is not kept a value between 1/2 and 1.
Parametrisation restricted(const Parametrisation& model, const std::vector<bool>& kept,
                           Chance& chance) {
  Parametrisation result{.names = model.names, .height = model.height, .fixed = model.fixed};
  Formulas inputs;
  for (const bool keep : kept) {
    inputs.push_back(keep ? result.graph.input(result.variables++)
                          : result.graph.constant(abs(chance.coefficient(10))));
    result.fixed += keep ? 0 : 1;
  }
  result.functions = result.graph.import(model.graph, with_total(model), inputs);
  if (model.total) result.total = result.functions.back();
  result.functions.pop_back();
  result.parameters = result.graph.import(model.graph, model.parameters, inputs);
  return result;
}

std::vector<bool> independent_at_random(const Parametrisation& model, Chance& chance) {
  const PrimeField field = random_field(chance);
  std::vector<Word> point(model.variables);
  for (Word& value : point) value = field.from(Word{chance.word() >> 6});
  return independent_variables(model, checked_values(model, field, point), field);
}

}  // namespace

Parametrisation without_redundancy(const Parametrisation& model, std::uint64_t seed) {
  // The prime follows from the coefficients too, so that no model is unlucky at a fixed one.
  Chance chance(generator_for(std::to_string(seed) + " " + join(model.graph.constants(), ","))(),
                Chance::Purpose::redundancy);
  const std::vector<bool> kept = independent_at_random(model, chance);
  if (std::count(kept.begin(), kept.end(), false) == 0) return model;
  // Values that keep the rank full leave the image dense in the model, however special they are.
  for (int attempt = 0; attempt < 100; ++attempt) {
    try {
      Chance values(0, Chance::Purpose::chart, attempt + 1);
      Parametrisation result = restricted(model, kept, values);
      const std::vector<bool> left = independent_at_random(result, chance);
      if (std::count(left.begin(), left.end(), false) == 0) return result;
    } catch (const BadInput&) {
      continue;  // These values make a function zero.
    }
  }
  throw Failure("no values were found for the model's redundant parameters");
}

}  // namespace fermatml::models
