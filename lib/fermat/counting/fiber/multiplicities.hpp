#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "fermat/counting/arithmetic/radical.hpp"
#include "fermat/counting/fiber/relations.hpp"

// A tuple z with support S that sums to zero is a point of I^u on L = 0. Through it runs the branch
// y(t) of y_i - y_i^d = u_i t, and its multiplicity is the order of y_0 + ... + y_n - |u| t. By
// Lagrange's inversion formula (R. P. Stanley, Enumerative Combinatorics 2, section 5.4) the
// coefficient of t^k there is a nonzero multiple of
//   the sum of u_i over S,                                      for k = 1;
//   the sum of u_i^k over S, less m times that over the rest,   for the other k = 1 modulo m;
//   the sum of u_i^k z_i^(1-k) over S, which is relation k,     for all other k.
namespace fermatml::counting {

class Multiplicities {
 public:
  /// `vanishing` counts the tuples of m-th roots of unity that sum to zero, by their length.
  Multiplicities(const Problem& problem, const EntryGroups& groups, std::vector<Integer> vanishing,
                 Meter& meter);

  /// Throws LimitExceeded if the first step for each of these is already too much work.
  void foresee(const std::vector<Multiset>& supports) const;

  /// For a support that sums to zero, the sum of multiplicity - 1 over its points.
  Integer excess(const Multiset& support);

 private:
  /// The relations from `first`, which is 0 or 2, to below `end`, other than those 1 modulo m.
  struct Rule {
    long first;
    long end;
  };

  Multiset nonzero(Multiset entries) const;
  bool hopeless(const Multiset& entries, Rule rule) const;
  Integer coset_size(const Multiset& entries, const Integer& roots, Rule rule) const;
  Integer solutions(const Multiset& entries, const Integer& roots, Rule rule);
  Integer solutions_by_listing(const Multiset& entries, const Integer& roots, Rule rule);
  Integer solutions_by_cosets(const Multiset& entries, const Integer& roots, const Integer& coset,
                              Rule rule);
  Integer paired(const Multiset& entries);
  Integer highest_order(const Multiset& support);

  Integer m_;
  Primes primes_;
  const EntryGroups& groups_;
  std::vector<Integer> vanishing_;
  Meter& meter_;
  /// For each k, the pairs of k-tuples of roots that differ only in their order.
  std::vector<Integer> rearrangements_{1};
  std::map<std::tuple<long, long, long>, Relations> relations_;
  std::map<std::tuple<long, long, Multiset, Integer>, Integer> known_;
};

}  // namespace fermatml::counting
