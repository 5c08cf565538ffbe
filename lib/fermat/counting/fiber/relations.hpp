#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "fermat/counting/fiber/groups.hpp"
#include "fermat/counting/fiber/meter.hpp"
#include "numbers/modular/cyclotomic.hpp"
#include "numbers/modular/prime_field.hpp"

namespace fermatml::counting {

/// Counts the ways to give entries u_i roots of unity z_i that meet *relations*. Relation k is
///   the sum of u_i^k z_i^(1-k) = 0.
/// It lists the tuples on two halves of the entries and pairs them by a hash of their sums. Each
/// pair is then checked in exact arithmetic, so the hash can only affect the time.
class Relations {
 public:
  /// For roots with z^roots = 1, and the relations k in `powers`.
  Relations(const EntryGroups& groups, long roots, std::vector<long> powers);

  /// For two entries or more.
  Integer solutions(const Multiset& entries, Meter& meter);

  /// The tuples that this visits.
  static double visits(const Multiset& entries, double roots);

 private:
  struct Weights {
    /// u^k for each relation.
    std::vector<Integer> powers;
    /// For each root, the entry's share of the hash.
    std::vector<modular::Word> hashes;
  };
  /// A place in a tuple. Within a run of equal entries the roots are kept in order.
  struct Slot {
    const Weights* weights;
    bool continues_run;
  };

  const Weights& weights(std::size_t group);
  /// Visits the exponents of the roots in `slots`, with their hash plus `start`.
  template <class Visit>
  void for_each_tuple(std::span<const Slot> slots, modular::Word start, const Visit& visit) const;
  bool holds(const std::vector<Slot>& slots, const std::vector<int>& exponents);
  /// The exponent of z^(1-k).
  long rotated(long exponent, long k) const;

  const EntryGroups& groups_;
  long roots_;
  std::vector<long> powers_;
  modular::Cyclotomic cyclotomic_;
  /// Where the hashes lie.
  modular::PrimeField field_;
  /// For each relation, the images of the roots under a random additive map to that field.
  std::vector<std::vector<modular::Word>> images_;
  std::map<std::size_t, Weights> weights_;
  /// Kept from check to check, with the memory of their integers.
  std::vector<modular::RootTerm<Integer>> terms_;
  modular::Cyclotomic::Scratch<Integer> scratch_;
};

}  // namespace fermatml::counting
