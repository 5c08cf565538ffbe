#pragma once

#include <sys/types.h>

#include <memory>
#include <string>

#include "wire/wire.hpp"

namespace fermatml::abi {

/// A worker process. Destroying this ends it, and the processes that it started.
class Worker {
 public:
  /// Throws std::runtime_error, with the path that was tried, if it cannot start.
  Worker();
  ~Worker();
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  wire::Connection& connection() { return connection_; }
  /// False in a forked copy of the process that started it.
  bool ours() const;
  /// Counts a finished request. False when the worker should retire: the kernel's signature
  /// algorithm leaks about a kilobyte a basis.
  bool count_request() { return ++requests_ < 200; }
  wire::Outcome cause_of_death() const { return wire::cause_of_death(log_); }

 private:
  wire::Connection connection_{wire::Descriptor()};
  wire::Descriptor log_;
  pid_t process_ = -1;
  pid_t owner_;
  int requests_ = 0;
};

/// An idle worker, or a new one.
std::unique_ptr<Worker> acquire_worker();

/// Keeps a worker that has finished its request, if there is room.
void release_worker(std::unique_ptr<Worker> worker);

void end_idle_workers();

}  // namespace fermatml::abi
