#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <unordered_map>
#include <vector>

#include "base/budget.hpp"
#include "fermat/counting/arithmetic/radical.hpp"
#include "fermat/counting/sums/root_sum.hpp"

namespace fermatml::counting {

/// Whether negation may serve as a symmetry. Forbidding it keeps the signs apart, and needs the
/// prime 2.
enum class Negation { allowed, forbidden };

/// An element of Z[zeta_r], written with as few roots as possible.
struct Element {
  /// All its counts are positive.
  RootSum sum;
  /// The number of roots, which is the distance from zero.
  long length = 0;
  /// The sum of the squares of the counts. It picks one among the shortest ways to write the
  /// element, and no symmetry changes it, so that equal elements tend to look equal.
  long squares = 0;
  /// The number of tuples of `length` roots with this sum.
  Integer tuples = 1;
};

/// The rings Z[zeta_r] for r the product of the first few of some primes, as lattices on which a
/// step adds a root of unity. Every reference that it gives out lasts as long as it does.
///
/// Along its largest prime q, an element splits into blocks (beta_1, ..., beta_q) in the next
/// smaller ring, and these are fixed up to a common *shift* gamma.
class Lattice {
 public:
  /// The blocks that are written alike, after a shift.
  struct Part {
    const Element* element;
    long copies;
  };
  /// Takes the shifted blocks, their total length, and the number of shifts that these stand for.
  using Visit = std::function<void(const std::vector<Part>&, long length, const Rational& weight)>;

  /// The meter is told of the bytes that the lattice comes to hold.
  Lattice(Primes primes, Meter& meter, Negation negation = Negation::allowed);

  /// The labels on so many axes that no symmetry may move.
  std::vector<int> always_fixed(std::size_t axes) const;

  /// Visits, up to symmetry, every shift that leaves the blocks of `alpha` a total length of at
  /// most `bound`, which `visit` may lower. Needs two axes or more.
  void for_each_shift(const RootSum& alpha, const long& bound, const Visit& visit);

  /// A weighted sample of the points at one distance: the sum of an invariant function over all of
  /// them is its weighted sum over the sample. A weight is the size of an orbit, or a fraction of
  /// it if the orbit appears more than once.
  struct Orbit {
    Element element;
    Rational weight;
  };
  /// For the symmetries that move no label below fixed[axis].
  const std::vector<Orbit>& sphere(std::vector<int> fixed, long radius);

 private:
  struct Block {
    RootSum sum;
    long copies;
    /// Empty for the zero block, which has the labels that are left.
    std::vector<int> labels;
  };
  using Spheres = std::deque<std::vector<Orbit>>;

  long prime(std::size_t axes, std::size_t axis) const { return primes_[axes - 1 - axis]; }
  std::vector<Block> split(const RootSum& alpha) const;
  void search(const RootSum& alpha, const std::vector<Block>& blocks, const long& bound,
              const Visit& visit);
  const Element& remembered(const RootSum& alpha);
  Element shortest(const RootSum& alpha);
  Element shortest_on_one_axis(const RootSum& alpha) const;
  Spheres& spheres_for(std::vector<int>& fixed);
  void grow(Spheres& spheres, const std::vector<int>& fixed);

  Primes primes_;
  Meter& meter_;
  Negation negation_;
  std::unordered_map<RootSum, Element, RootSum::Hash> elements_;
  std::map<std::vector<int>, Spheres> spheres_;
};

}  // namespace fermatml::counting
