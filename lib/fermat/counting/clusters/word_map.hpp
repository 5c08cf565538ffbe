#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "fermat/counting/arithmetic/series.hpp"
#include "fermat/counting/planning/cost.hpp"

namespace fermatml::counting {

/// A map from words to indices in one array, by linear probing (Knuth, The Art of Computer
/// Programming 3, section 6.4). The inner loops here do little else than look things up, and
/// std::unordered_map follows two pointers each time.
class WordMap {
 public:
  static constexpr std::uint32_t kNone = -1;

  explicit WordMap(Meter& meter) : meter_(meter), slots_(kFirstSize) {}

  /// The index of the key, or kNone.
  std::uint32_t find(Word key) const { return slots_[place(key)].index; }

  /// The key must be new.
  void insert(Word key, std::size_t index) {
    meter_.expect(index, kTableEntries);
    if (2 * ++size_ > slots_.size()) {
      // The old array is held beside the new one for a moment.
      meter_.hold(1.5 * slots_.size() * sizeof(Bucket));
      for (const Bucket& old : std::exchange(slots_, std::vector<Bucket>(2 * slots_.size()))) {
        if (old.index != kNone) slots_[place(old.key)] = old;
      }
    }
    slots_[place(key)] = {key, static_cast<std::uint32_t>(index)};
  }

 private:
  struct Bucket {
    Word key = 0;
    std::uint32_t index = kNone;
  };
  static constexpr std::size_t kFirstSize = 64;

  std::size_t place(Word key) const {
    // The golden ratio in 64 bits. One product alone would map keys on a lattice to a lattice.
    constexpr Word kSpread = 0x9e3779b97f4a7c15;
    const Word once = key * kSpread;
    const std::size_t mask = slots_.size() - 1;
    std::size_t i = (once ^ once >> 32) * kSpread >> std::countl_zero(mask);
    while (slots_[i].index != kNone && slots_[i].key != key) i = (i + 1) & mask;
    return i;
  }

  Meter& meter_;
  std::vector<Bucket> slots_;
  std::size_t size_ = 0;
};

}  // namespace fermatml::counting
