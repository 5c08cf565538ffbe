#include "abi/workers.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "base/system/descriptors.hpp"
#include "base/system/location.hpp"

// POSIX has no header declare it.
extern char** environ;

namespace fermatml::abi {
namespace {

using Clock = std::chrono::steady_clock;
using wire::Descriptor;

std::string find_worker() noexcept {
  return std::filesystem::path(system::library_path()).parent_path() / FERMATML_WORKER;
}

// Found on loading, because the library's own path may be relative to the folder of that moment.
const std::string kWorkerPath = find_worker();

/// A copy clear of the numbers 0 to 3, which a host may have closed and the worker needs.
Descriptor lifted(int descriptor) {
  Descriptor copy(fcntl(descriptor, F_DUPFD_CLOEXEC, wire::kWorkerSocket + 1));
  if (copy.get() < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot open a file for a worker");
  }
  return copy;
}

pid_t spawn(int socket, int log) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&files, log, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&files, log, STDERR_FILENO);
  posix_spawn_file_actions_adddup2(&files, socket, wire::kWorkerSocket);

  // The worker shares the terminal's process group, so that Ctrl-Z pauses it. Ctrl-C is for the
  // host to act on. With SIGXFSZ blocked, a limit on file size is a write error like any other.
  sigset_t blocked;
  sigemptyset(&blocked);
  sigaddset(&blocked, SIGINT);
  sigaddset(&blocked, SIGXFSZ);
  sigset_t defaults;
  sigemptyset(&defaults);
  sigaddset(&defaults, SIGCHLD);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &blocked);
  posix_spawnattr_setsigdefault(&attributes, &defaults);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

  const std::array<const char*, 3> arguments{kWorkerPath.c_str(), FERMATML_VERSION, nullptr};
  pid_t process = -1;
  const int error = posix_spawn(&process, arguments[0], &files, &attributes,
                                const_cast<char* const*>(arguments.data()), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0) {
    throw std::system_error(error, std::generic_category(),
                            "cannot start the worker; tried " + kWorkerPath);
  }
  return process;
}

struct IdleWorkers {
  std::mutex mutex;
  std::vector<std::unique_ptr<Worker>> workers;
};

/// Never destroyed: another thread may still run a request while the process exits.
IdleWorkers& idle() {
  static auto* const instance = new IdleWorkers;
  return *instance;
}

[[gnu::destructor]] void on_exit() { end_idle_workers(); }

}  // namespace

Worker::Worker() : owner_(getpid()) {
  const auto [near, far] = wire::Connection::pair();
  connection_ = wire::Connection(lifted(near.descriptor()));
  log_ = lifted(Descriptor(system::open_scratch_file()).get());
  process_ = spawn(lifted(far.descriptor()).get(), log_.get());
}

Worker::~Worker() {
  if (!ours()) return;
  // On hang-up the worker ends its own children and exits, which closes its socket. While that is
  // open the process id is still the worker's, even if the host reaps its children.
  const auto patience = std::chrono::milliseconds(100);
  shutdown(connection_.descriptor(), SHUT_WR);
  bool gone = false;
  for (const auto start = Clock::now(); !gone && Clock::now() - start < patience;) {
    std::array<char, 4096> discarded;
    if (!connection_.readable(10)) continue;
    const auto count = read(connection_.descriptor(), discarded.data(), discarded.size());
    gone = count == 0 || (count < 0 && errno != EINTR);
  }
  if (!gone) kill(process_, SIGKILL);
  for (const auto start = Clock::now(); Clock::now() - start < 10 * patience;) {
    if (waitpid(process_, nullptr, WNOHANG) != 0) break;
    std::this_thread::sleep_for(std::chrono::microseconds(100));
  }
}

bool Worker::ours() const { return owner_ == getpid(); }

std::unique_ptr<Worker> acquire_worker() {
  while (true) {
    std::unique_lock lock(idle().mutex);
    if (idle().workers.empty()) break;
    std::unique_ptr<Worker> worker = std::move(idle().workers.back());
    idle().workers.pop_back();
    lock.unlock();
    // An idle worker says nothing, so if there is something to read, it has died.
    if (worker->ours() && !worker->connection().readable(0)) return worker;
  }
  return std::make_unique<Worker>();
}

void release_worker(std::unique_ptr<Worker> worker) {
  constexpr std::size_t kMostIdle = 8;
  if (!worker->count_request()) return;
  const std::lock_guard lock(idle().mutex);
  if (idle().workers.size() < kMostIdle) idle().workers.push_back(std::move(worker));
}

void end_idle_workers() {
  std::vector<std::unique_ptr<Worker>> ending;
  const std::lock_guard lock(idle().mutex);
  ending.swap(idle().workers);
}

}  // namespace fermatml::abi
