#pragma once

#include "base/error.hpp"

namespace fermatml {

/// From Executor::run_within: the task's process ran out of memory, crashed or was killed. The
/// caller's own process is sound, and may go on.
struct TaskDied : Error {
  using Error::Error;
};

}  // namespace fermatml
