#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "fermat/points/proof/disc.hpp"

namespace fermatml::points {

/// Finds the pairs of discs that meet, in a collection that changes little between searches.
class Overlaps {
 public:
  /// Names are below this.
  static constexpr std::uint64_t kNames = std::uint64_t{1} << 48;

  explicit Overlaps(std::uint64_t capacity) { entries_.reserve(capacity); }

  void add(std::uint64_t name, const Disc& disc);
  /// `names` is in increasing order.
  void remove(const std::vector<std::uint64_t>& names);
  /// Reports every pair that meets, and some that only come close.
  void search(unsigned jobs, const std::function<void(std::uint64_t, std::uint64_t)>& report);

 private:
  /// The disc lies between the real parts `left` and `left` + 2^`width`.
  struct Entry {
    double left;
    std::uint64_t name : 48;
    std::int64_t width : 16;
  };

  void sort(unsigned jobs);

  /// The first `sorted_` of them are in the order of `left`.
  std::vector<Entry> entries_;
  std::size_t sorted_ = 0;
};

}  // namespace fermatml::points
