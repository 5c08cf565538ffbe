#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/context.hpp"
#include "fermat/points/equations/system.hpp"
#include "fermat/points/trace.hpp"

namespace fermatml::points {

/// The first pass: every path of this run, followed once. Paths that give trouble are left open.
///
/// Blocks of consecutive tuples are the pieces that shards divide and journals record.
class Survey {
 public:
  Survey(const System& system, const Context& context);

  /// Whether the context's first journal has one path for each orbit. Nothing if it has no header.
  static std::optional<bool> journal_has_orbits(const Context& context);

  /// Journals depend on this.
  static std::uint64_t block_size(std::uint64_t tuples);

  std::uint64_t block_size() const { return block_size_; }
  /// Those of other shards are empty.
  const std::vector<std::vector<Trace>>& blocks() const { return blocks_; }
  void replace(std::uint64_t index, const Trace& trace);
  /// The number of tuples, with all those of their orbits, whose traces are of this kind.
  const Integer& total(Trace::Kind kind) const { return totals_[static_cast<int>(kind)]; }
  /// The traces of simple points.
  std::uint64_t simple_traces() const { return simple_traces_; }
  const Trace& operator[](std::uint64_t i) const {
    return blocks_[i / block_size_][i % block_size_];
  }

  /// Calls `visit(index, trace)` for each tuple of this run, in order.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      std::uint64_t index = block * block_size_;
      for (const Trace& trace : blocks_[block]) visit(index++, trace);
    }
  }

 private:
  void add_up(unsigned jobs);

  const System& system_;
  std::array<Integer, 4> totals_;
  std::uint64_t simple_traces_ = 0;
  std::uint64_t block_size_;
  std::vector<std::vector<Trace>> blocks_;
};

}  // namespace fermatml::points
