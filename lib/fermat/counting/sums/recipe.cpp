#include "fermat/counting/sums/recipe.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "fermat/counting/planning/cost.hpp"

namespace fermatml::counting {
namespace {

/// The nodes of one level, as the level above asks for them.
struct Demand {
  std::uint32_t node(const Element& element, long precision, const Lattice& lattice) {
    const auto [seen, unseen] = by_address.try_emplace(&element);
    if (unseen) {
      const std::vector<int> fixed = lattice.always_fixed(element.sum.axes());
      const auto [entry, fresh] = by_orbit.try_emplace(element.sum.relabelled(fixed), nodes.size());
      if (fresh) {
        nodes.emplace_back();
        elements.emplace_back(&entry->first, element.length);
      }
      seen->second = entry->second;
    }
    nodes[seen->second].precision = std::max(nodes[seen->second].precision, precision);
    return seen->second;
  }

  std::vector<Recipe::Node> nodes;
  /// For each node, its alpha and the length of that.
  std::vector<std::pair<const RootSum*, long>> elements;
  std::unordered_map<const Element*, std::uint32_t> by_address;
  std::unordered_map<RootSum, std::uint32_t, RootSum::Hash> by_orbit;
};

/// Sorted by node, each node once.
void collect(std::vector<Recipe::Factor>& factors) {
  std::sort(factors.begin(), factors.end());
  std::size_t kept = 0;
  for (std::size_t i = 1; i < factors.size(); ++i) {
    if (factors[i].node == factors[kept].node) {
      factors[kept].exponent += factors[i].exponent;
    } else {
      factors[++kept] = factors[i];
    }
  }
  factors.resize(kept + 1);
}

class RecipeWriter {
 public:
  RecipeWriter(const Primes& primes, const Context& context, Negation negation)
      : context_(context),
        meter_(orbit_meter(context)),
        lattice_(primes, meter_, negation),
        negation_(negation) {
    recipe_.primes = primes;
    recipe_.levels.resize(primes.size());
  }

  // From the top down, so that a node's precision is final before its terms are sought.
  Recipe run(long coordinates, std::size_t lowest_level) {
    const std::size_t top = recipe_.primes.size() - 1;
    const Element zero{RootSum(top + 1)};
    Demand demand;
    demand.node(zero, coordinates, lattice_);
    for (std::size_t level = top; level > lowest_level; --level) {
      // Expanding zero would find these spheres too, but they are the bulk of the work to report.
      const long radii = coordinates / recipe_.primes[level];
      for (long radius = 1; radius <= radii; ++radius) {
        lattice_.sphere(std::vector<int>(level), radius);
        context_.channel->progress(radius, radii, "spheres");
      }
      Demand below;
      for (std::size_t i = 0; i < demand.nodes.size(); ++i) {
        const auto [alpha, length] = demand.elements[i];
        expand(*alpha, length, demand.nodes[i], recipe_.levels[level], below);
        context_.channel->progress(i + 1, demand.nodes.size(), "orbits");
      }
      recipe_.levels[level].nodes = std::move(demand.nodes);
      demand = std::move(below);
    }
    describe_lowest(demand, lowest_level);
    weigh();
    return std::move(recipe_);
  }

 private:
  /// These nodes have no terms: their series come from a closed form, or from the caller.
  void describe_lowest(Demand& demand, std::size_t lowest_level) {
    recipe_.lowest_level = lowest_level;
    recipe_.levels[lowest_level].nodes = std::move(demand.nodes);
    for (const auto& [alpha, length] : demand.elements) {
      if (lowest_level > 0) {
        recipe_.lowest.emplace_back(*alpha, length);
        continue;
      }
      std::vector<int>& counts = recipe_.counts.emplace_back();
      for (std::size_t row = 0; row < alpha->rows(); ++row) counts.push_back(alpha->count(row));
      if (negation_ == Negation::forbidden) {
        recipe_.integers.push_back(counts.empty() ? 0 : (1 - 2 * alpha->root(0)[0]) * counts[0]);
      }
    }
  }

  /// Finds the terms of G_alpha, and asks the level below for their factors.
  void expand(const RootSum& alpha, long length, Recipe::Node& node, Recipe::Level& level,
              Demand& below) {
    const long bound = length + node.precision;
    const std::size_t known = below.by_address.size();
    // The factors of a term determine its offset.
    std::map<std::vector<Recipe::Factor>, std::pair<long, Rational>> terms;
    std::vector<Recipe::Factor> factors;
    lattice_.for_each_shift(
        alpha, bound,
        [&](const std::vector<Lattice::Part>& parts, long shifted, const Rational& weight) {
          factors.clear();
          for (const auto& [element, copies] : parts) {
            factors.push_back({below.node(*element, bound - shifted, lattice_),
                               static_cast<std::uint32_t>(copies)});
          }
          collect(factors);
          auto& [offset, total] = terms[factors];
          offset = shifted - length;
          total += weight;
        });
    node.terms = terms.size();
    for (const auto& [list, term] : terms) {
      level.terms.push_back({weight_index(term.second), static_cast<std::uint32_t>(term.first),
                             static_cast<std::uint32_t>(list.size())});
      level.factors.insert(level.factors.end(), list.begin(), list.end());
      // A growing vector may hold twice what it needs.
      meter_.hold(2 * (sizeof(Recipe::Summand) + list.size() * sizeof(Recipe::Factor)));
    }
    meter_.hold((below.by_address.size() - known) * alpha.bytes());
    meter_.expect(std::max(below.nodes.size(), recipe_.weights.size()), kTableEntries);
  }

  /// Finds the memory that following the recipe takes.
  void weigh() {
    long stride = recipe_.primes[0];
    for (const auto& [nodes, terms, factors] : recipe_.levels) {
      recipe_.cost.shared_bytes += nodes.capacity() * sizeof(Recipe::Node) +
                                   terms.capacity() * sizeof(Recipe::Summand) +
                                   factors.capacity() * sizeof(Recipe::Factor);
      for (const Recipe::Node& node : nodes) {
        const long words = node.precision / stride + kWordsAround;
        recipe_.cost.job_bytes += 8 * words;
      }
      stride = 1;
    }
    // The lattice is gone by the time the recipe is followed.
    orbit_meter(context_).expect({0, recipe_.cost.shared_bytes, recipe_.cost.job_bytes});
  }

  std::uint32_t weight_index(const Rational& weight) {
    const auto [entry, fresh] = weights_.try_emplace(weight, recipe_.weights.size());
    if (fresh) recipe_.weights.push_back(weight);
    return entry->second;
  }

  /// A series has a constant term, a vector and a block of the heap.
  static constexpr long kWordsAround = 6;

  const Context& context_;
  Meter meter_;
  Lattice lattice_;
  Negation negation_;
  Recipe recipe_;
  std::map<Rational, std::uint32_t> weights_;
};

}  // namespace

Recipe make_recipe(const Primes& primes, long coordinates, const Context& context,
                   Negation negation, std::size_t lowest_level) {
  return RecipeWriter(primes, context, negation).run(coordinates, lowest_level);
}

}  // namespace fermatml::counting
