#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "base/context.hpp"
#include "fermat/counting/arithmetic/radical.hpp"
#include "fermat/counting/sums/lattice.hpp"

namespace fermatml::counting {

/// A recipe for E_r, the exponential generating function of the tuples of r-th roots of unity that
/// sum to zero. It is found once, and then followed modulo each of many primes.
///
/// Let G_alpha generate the tuples that sum to alpha, so that E_r = G_0. If alpha has the blocks
/// (beta_1, ..., beta_q), then G_alpha is the sum over the shifts gamma of the products of the
/// G_(beta_i + gamma). The recipe has a node for each G_alpha that matters, up to symmetry, divided
/// by its lowest power of x. The recursion follows from the relations in root_sum.hpp, and is set
/// out in docs/counting.md.
struct Recipe {
  struct Factor {
    /// In the level before.
    std::uint32_t node;
    std::uint32_t exponent;
    bool operator<(const Factor& other) const {
      return node != other.node ? node < other.node : exponent < other.exponent;
    }
  };
  /// weight * x^offset * the product of the next `factors` of the level's factors.
  struct Summand {
    std::uint32_t weight;
    std::uint32_t offset;
    std::uint32_t factors;
  };
  struct Node {
    /// The highest power of x that can reach the result.
    long precision = 0;
    /// It is the sum of the next so many of the level's terms.
    std::size_t terms = 0;
  };
  struct Level {
    std::vector<Node> nodes;
    std::vector<Summand> terms;
    std::vector<Factor> factors;
  };

  Primes primes;
  /// One for each prime. The last has a single node, E_r. The lowest has no terms, and any before
  /// it are empty.
  std::vector<Level> levels;
  std::size_t lowest_level = 0;
  /// If that is not the first: for each of its nodes, alpha and its length.
  std::vector<std::pair<RootSum, long>> lowest;
  /// For each node of the first level, its nonzero blocks, which are numbers.
  std::vector<std::vector<int>> counts;
  /// With the signs apart, each such node is an integer, and this is it.
  std::vector<int> integers;
  /// Terms refer to these by their index.
  std::vector<Rational> weights;
  /// Of following it: its own memory, and that of each thread. The operations are not counted, but
  /// taken to repay any number of threads.
  Cost cost{kImpossible.operations};
};

/// For E_r up to x^coordinates, with r > 1. The least prime comes first; the others may be in
/// any order, and increasing is the fastest. Throws LimitExceeded if it outgrows `context.memory`.
Recipe make_recipe(const Primes& primes, long coordinates, const Context& context,
                   Negation negation = Negation::allowed, std::size_t lowest_level = 0);

}  // namespace fermatml::counting
