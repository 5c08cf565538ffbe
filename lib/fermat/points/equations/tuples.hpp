#pragma once

#include <cstdint>
#include <vector>

#include "numbers/exact.hpp"

namespace fermatml::points {

/// The digit 0 stands for zero, and k >= 1 for the root of unity exp(2 pi i (k - 1) / m).
using Digits = std::vector<long>;
using Counts = std::vector<long>;

/// A tuple up to the permutations within each group of coordinates.
///
/// A group of k coordinates has min(k, d) *slots*. Each digit that occurs in it takes a slot, in
/// increasing order, with the number of coordinates that have it. The slots that remain have the
/// count 0, and repeat a digit that occurs more than once: so a slot is always a coordinate of the
/// tuple. If every group has one coordinate, `digits` is the tuple itself.
struct Tuple {
  Digits digits;
  Counts counts;

  bool operator<(const Tuple& other) const {
    return digits != other.digits ? digits < other.digits : counts < other.counts;
  }
};

/// The nonzero tuples, each entry zero or an m-th root of unity, up to scale and to permutations
/// within groups. Those with a nonzero sum are the start points of the paths.
///
/// Written out with each group sorted, the tuples whose first nonzero digit is 1 are indexed in
/// increasing order. Journals depend on that order. Several of them may be multiples of one
/// another, and then the first stands for the orbit. Without ties, each is an orbit of its own.
class Tuples {
 public:
  /// The groups' sizes. The number of indices must be below 2^47.
  Tuples(const std::vector<long>& sizes, long degree) : Tuples(sizes, degree - 1, 0) {}
  /// The same for tuples of roots of unity of this order, with no entry zero.
  static Tuples without_zeros(const std::vector<long>& sizes, long order) {
    return {sizes, order, 1};
  }

  struct Group {
    long size;
    /// Its slots are first..end-1.
    int first;
    int end;
  };
  const std::vector<Group>& groups() const { return groups_; }
  int slots() const { return groups_.back().end; }
  /// Whether some group has more than one coordinate.
  bool tied() const { return tied_; }

  std::uint64_t count() const { return count_; }
  Tuple at(std::uint64_t index) const;
  /// Moves to the next index. After the last, the tuple is unspecified.
  void advance(Tuple& tuple) const;
  Tuple origin() const;

  bool is_first_of_orbit(const Tuple& tuple) const;
  /// For digits and counts in any order within their groups. Writes the first of their orbit
  /// over another tuple, and returns the digit that became 1.
  long first_of_orbit(const Tuple& tuple, Tuple& result) const;
  /// The digit of a root, after the scaling that takes `one` to 1.
  long scaled(long digit, long one) const {
    return digit == 0 ? 0 : digit - one + (digit < one ? order_ + 1 : 1);
  }
  /// The number of ways to deal each group's coordinates to its slots.
  Integer arrangements(const Counts& counts) const;
  /// The number of tuples up to scale in the orbit of an indexed one.
  Integer orbit_size(const Tuple& tuple) const;
  /// What the orbits' sizes add up to: (d^N - 1) / m, or m^n without zeros.
  Integer total_size() const;

 private:
  Tuples(const std::vector<long>& sizes, long order, long least_digit);

  /// Each returns the number of slots of the group that are in use.
  int unrank(const Group& group, long size, std::uint64_t index, Tuple& tuple) const;
  static int insert(const Group& group, int used, long digit, long count, Tuple& tuple);

  static void pad(const Group& group, int used, Tuple& tuple);
  static void fill(const Group& group, long digit, Tuple& tuple);
  bool advance(const Group& group, bool leads, Tuple& tuple) const;
  std::size_t leading_group(const Tuple& tuple) const;
  /// Negative if the scaling that takes `one` to 1 gives an earlier tuple, and 0 if it fixes it.
  int compare_scaled(const Tuple& tuple, long one) const;

  long order_;
  /// 0, or 1 without zeros.
  long least_digit_;
  std::vector<Group> groups_;
  bool tied_ = false;
  std::uint64_t count_ = 0;
  /// For each group, the ways to fill those after it, and the tuples that it leads.
  std::vector<std::uint64_t> tails_;
  std::vector<std::uint64_t> led_;
  std::vector<Integer> factorials_;
  Integer permutations_ = 1;
};

}  // namespace fermatml::points
