#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "base/context.hpp"
#include "commands/framework/arguments.hpp"

namespace fermatml {
namespace commands {
struct Command;
}  // namespace commands

/// A command with its arguments, and the options that all commands share read from them.
class Request {
 public:
  /// Throws BadInput for an unknown command, an argument that it does not take, or a bad option.
  Request(std::string_view command, Arguments arguments);

  /// The engine cannot stop or cap itself: these two are for the process that runs it.
  std::optional<double> timeout() const { return timeout_; }
  std::optional<std::uint64_t> memory_cap() const { return memory_cap_; }

  void run(Channel& channel, Executor& executor) const;

 private:
  const commands::Command& command_;
  Arguments arguments_;
  Context context_;
  std::optional<double> timeout_;
  std::optional<std::uint64_t> memory_cap_;
};

}  // namespace fermatml
