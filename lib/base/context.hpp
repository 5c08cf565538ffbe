#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fermatml {

/// A request's line to its caller. Any thread may call it. This base class discards everything.
class Channel {
 public:
  virtual ~Channel() = default;
  /// The next stretch of the result.
  virtual void write(std::string_view /*text*/) {}
  /// A remark for the user that is not part of the result: one sentence or a few, no newline.
  virtual void note(std::string_view /*text*/) {}
  /// Cheap enough to call often. `what` is a plural noun such as "partitions". A total of 0 is
  /// unknown.
  virtual void progress(std::uint64_t /*done*/, std::uint64_t /*total*/,
                        std::string_view /*what*/) {}
  /// The next bytes of the one file that a request may read, and none at its end. The caller's
  /// process opens it, and "-" is its standard input. Throws BadInput if that fails.
  virtual std::string read(const std::string& /*path*/) { return {}; }
};

/// Runs tasks that cannot share a process's threads, because the kernel is not thread-safe.
/// This base class runs them one after another in the calling process.
class Executor {
 public:
  using Task = std::function<std::string(std::size_t index)>;
  using Done = std::function<void(std::size_t index, const std::string& result)>;

  virtual ~Executor() = default;
  /// Starts tasks 0..count-1 in order, at most `jobs` at a time. A task may run in a copy of the
  /// process, so only its result counts. `done` runs in the caller. A task's Error is rethrown.
  virtual void run(std::size_t count, unsigned jobs, const Task& task, const Done& done);
  /// The task's result, or nothing if it was stopped after `seconds`. The base class cannot stop
  /// a task, and waits.
  virtual std::optional<std::string> run_within(double seconds,
                                                const std::function<std::string()>& task);
};

/// Part `index` of `total`, counted from 1.
struct Shard {
  long index = 1;
  long total = 1;
  bool operator==(const Shard&) const = default;
};

/// How to run a request, as opposed to what it asks.
struct Context {
  Context();

  /// Threads or processes to use; at least 1.
  unsigned jobs = 1;
  /// When false, a request is attempted whatever its estimated cost (`--no-limits`).
  bool limits = true;
  /// Bytes that one process may use: the machine's memory, or a lower cap.
  std::uint64_t memory = std::uint64_t{8} << 30;
  std::uint64_t seed = 0;
  std::vector<std::string> journals;
  std::optional<Shard> shard;
  Channel* channel;
  Executor* executor;
};

}  // namespace fermatml
