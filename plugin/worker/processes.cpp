#include "worker/processes.hpp"

#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <list>
#include <mutex>
#include <new>
#include <set>
#include <vector>

#include "base/error.hpp"
#include "base/stopwatch.hpp"
#include "base/system/descriptors.hpp"
#include "base/system/family.hpp"
#include "base/task_died.hpp"

namespace fermatml::worker {
namespace {

using wire::Kind;

/// A process id is in `children` from its fork until it is reaped.
std::mutex children_mutex;
std::set<pid_t> children;

/// A forked copy of this process that does tasks by their index, until it is destroyed.
class Child {
 public:
  explicit Child(const Executor::Task& task) {
    auto [near, far] = wire::Connection::pair();
    const pid_t parent = getpid();
    std::unique_lock lock(children_mutex);
    process_ = fork();
    if (process_ < 0) throw Failure(std::string("cannot start a process: ") + std::strerror(errno));
    if (process_ == 0) {
      children.clear();
      lock.unlock();
      serve(parent, far, task);
    }
    children.insert(process_);
    connection_ = std::move(near);
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    const std::lock_guard lock(children_mutex);
    kill(process_, SIGKILL);
    waitpid(process_, nullptr, 0);
    children.erase(process_);
  }

  const wire::Connection& connection() const { return connection_; }
  std::optional<std::size_t> task() const { return task_; }

  void start(std::size_t index) {
    task_ = index;
    // If the child has died, `result` finds that out.
    connection_.send(Kind::request, std::to_string(index));
  }

  /// Nothing if the child has died. A signal that ended it is then named in `log`.
  std::optional<std::string> result(int log) {
    const auto frame = connection_.receive();
    if (!frame) {
      siginfo_t end{};
      waitid(P_PID, process_, &end, WEXITED | WNOWAIT);
      // SIGKILL says nothing of the cause: the system sends it when it is short of memory.
      if (end.si_code != CLD_EXITED && end.si_status != SIGKILL) {
        dprintf(log, " %s", strsignal(end.si_status));
      }
      return std::nullopt;
    }
    task_.reset();
    auto [status, text] = wire::Outcome::decode(frame->payload);
    if (status != 0) throw Error(static_cast<Status>(status), text);
    return text;
  }

 private:
  [[noreturn]] static void serve(pid_t parent, wire::Connection& connection,
                                 const Executor::Task& task) noexcept {
    system::die_with_parent(parent);
    // The host takes the closing of that socket for the worker's death.
    dup2(STDIN_FILENO, wire::kWorkerSocket);
    while (const auto frame = connection.receive()) {
      const auto outcome = attempt([&] {
        try {
          return task(wire::decode_number(frame->payload));
        } catch (const std::bad_alloc&) {
          // As GMP and the kernel do, so that running out of memory has one outcome.
          std::fputs("out of memory\n", stderr);
          _exit(1);
        }
      });
      connection.send(Kind::done, outcome.encode());
    }
    _exit(0);
  }

  wire::Connection connection_{wire::Descriptor()};
  pid_t process_ = -1;
  std::optional<std::size_t> task_;
};

}  // namespace

void ForkingExecutor::run(std::size_t count, unsigned jobs, const Task& task, const Done& done) {
  if (jobs == 1 || count <= 1) return Executor::run(count, jobs, task, done);
  std::list<Child> team;
  std::size_t started = 0;
  while (started < std::min<std::size_t>(count, jobs)) team.emplace_back(task).start(started++);
  while (!team.empty()) {
    std::vector<pollfd> watches;
    for (const Child& child : team) watches.push_back({child.connection().descriptor(), POLLIN, 0});
    if (poll(watches.data(), watches.size(), -1) <= 0) continue;
    auto watch = watches.begin();
    for (Child& child : team) {
      if ((watch++)->revents == 0) continue;
      const std::size_t index = *child.task();
      const auto result = child.result(STDERR_FILENO);
      // Whoever started this process has the child's last words, and reports them as its own.
      if (!result) end_all();
      if (started < count) child.start(started++);
      done(index, *result);
    }
    team.remove_if([](const Child& child) { return !child.task(); });
  }
}

std::optional<std::string> ForkingExecutor::run_within(double seconds,
                                                       const std::function<std::string()>& task) {
  const Stopwatch stopwatch;
  // This process outlives the child, so the child's last words must not pass for its own.
  const wire::Descriptor log(system::open_scratch_file());
  Child child([&](std::size_t) {
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) dup2(log.get(), stream);
    return task();
  });
  child.start(0);
  while (stopwatch.seconds() < seconds) {
    if (!child.connection().readable(10)) continue;
    if (auto result = child.result(log.get())) return result;
    const auto [status, cause] = wire::cause_of_death(log);
    throw TaskDied(static_cast<Status>(status), cause);
  }
  return std::nullopt;
}

wire::Outcome attempt(const std::function<std::string()>& action) {
  try {
    return {static_cast<int>(Status::ok), action()};
  } catch (const Error& error) {
    return {static_cast<int>(error.status()), error.what()};
  } catch (const std::bad_alloc&) {
    return {static_cast<int>(Status::limit), "a worker process ran out of memory"};
  } catch (const std::exception& error) {
    return {static_cast<int>(Status::failed), error.what()};
  }
}

void end_all() {
  // Never unlocked, so that no new child starts.
  children_mutex.lock();
  for (const pid_t child : children) kill(child, SIGKILL);
  while (wait(nullptr) > 0 || errno == EINTR) {
  }
  _exit(1);
}

}  // namespace fermatml::worker
