#pragma once

#include <functional>
#include <optional>
#include <string>

#include "base/context.hpp"
#include "wire/wire.hpp"

namespace fermatml::worker {

/// Runs tasks in forked copies of the worker, each with a kernel of its own.
class ForkingExecutor : public Executor {
 public:
  void run(std::size_t count, unsigned jobs, const Task& task, const Done& done) override;
  /// Throws TaskDied if the copy dies.
  std::optional<std::string> run_within(double seconds,
                                        const std::function<std::string()>& task) override;
};

/// The action's result with status 0, or the status and message of what it threw.
wire::Outcome attempt(const std::function<std::string()>& action);

/// Ends this process and its copies. Any thread may call it.
[[noreturn]] void end_all();

}  // namespace fermatml::worker
