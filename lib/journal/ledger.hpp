#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/context.hpp"

namespace fermatml {

class JournalWriter;

/// Decides which pieces of a problem this run computes, from the context's journals and shard,
/// and records those that finish.
///
///  - Neither: every piece is pending, and nothing is recorded.
///  - A shard K/TOTAL: only the pieces whose index is K - 1 modulo TOTAL.
///  - One journal of this run: its pieces are restored and the others are appended to it.
///  - The journals of shards, and no shard: a merge. They must cover every piece exactly once,
///    so nothing is pending and nothing is written.
///
/// Users keep journals, so `problem`, the keys, their order and the values' syntax are part of the
/// journal format (docs/long-runs.md).
class Ledger {
 public:
  /// Throws std::invalid_argument or an Error for a value that it cannot read.
  using Restore = std::function<void(std::size_t piece, std::string_view value)>;

  /// `problem` holds all that the values depend on. No text has a tab or a newline in it.
  Ledger(const std::string& problem, std::vector<std::string> keys, const Context& context,
         const Restore& restore);
  ~Ledger();

  /// The pieces to compute, in increasing order.
  const std::vector<std::size_t>& pending() const { return pending_; }
  /// One thread at a time.
  void record(std::size_t piece, std::string_view value);

 private:
  std::vector<std::string> keys_;
  std::vector<std::size_t> pending_;
  std::unique_ptr<JournalWriter> writer_;
};

}  // namespace fermatml
