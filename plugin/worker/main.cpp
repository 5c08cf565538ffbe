// The worker process: it links the engine, and serves one host's requests over a socket.

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <mutex>
#include <thread>

#include "base/error.hpp"
#include "base/stopwatch.hpp"
#include "base/system/descriptors.hpp"
#include "base/system/family.hpp"
#include "commands/framework/request.hpp"
#include "wire/wire.hpp"
#include "worker/processes.hpp"

namespace fermatml::worker {
namespace {

using wire::Kind;

class HostChannel : public Channel {
 public:
  explicit HostChannel(wire::Connection& host) : host_(host) {}

  void write(std::string_view text) override {
    constexpr std::size_t kChunk = 1 << 20;
    const std::lock_guard lock(mutex_);
    for (std::size_t at = 0; at < text.size(); at += kChunk) {
      if (!host_.send(Kind::output, text.substr(at, kChunk))) end_all();
    }
  }

  void note(std::string_view text) override {
    const std::lock_guard lock(mutex_);
    host_.send(Kind::note, text);
  }

  void progress(std::uint64_t done, std::uint64_t total, std::string_view what) override {
    const std::lock_guard lock(mutex_);
    if (stopwatch_.seconds() < next_progress_) return;
    next_progress_ = stopwatch_.seconds() + 0.05;
    host_.send(Kind::progress, std::to_string(done) +
                                   (total > 0 ? " of " + std::to_string(total) : "") + " " +
                                   std::string(what));
  }

  std::string read(const std::string& path) override {
    const std::lock_guard lock(mutex_);
    host_.send(Kind::input, path);
    const auto frame = host_.receive();
    if (!frame) end_all();
    auto [status, text] = wire::Outcome::decode(frame->payload);
    if (status != 0) throw Error(static_cast<Status>(status), text);
    return std::move(text);
  }

 private:
  wire::Connection& host_;
  std::mutex mutex_;
  Stopwatch stopwatch_;
  double next_progress_ = 0;
};

/// Caps the data of this process and of its copies, for one request.
class MemoryCap {
 public:
  explicit MemoryCap(std::optional<std::uint64_t> bytes) {
    getrlimit(RLIMIT_DATA, &before_);
    rlimit capped = before_;
    capped.rlim_cur = std::min<rlim_t>(before_.rlim_cur, bytes.value_or(RLIM_INFINITY));
    if (setrlimit(RLIMIT_DATA, &capped) != 0) throw Failure("cannot cap the worker's memory");
  }
  ~MemoryCap() { setrlimit(RLIMIT_DATA, &before_); }

 private:
  rlimit before_{};
};

void serve(wire::Connection& host, const std::vector<std::string>& fields) {
  if (fields.size() < 2 || fields.size() % 2 != 0) throw wire::Garbled();
  std::vector<Arguments::Entry> entries;
  for (std::size_t i = 2; i < fields.size(); i += 2) {
    entries.emplace_back(fields[i], fields[i + 1]);
    if ((fields[i] == "journal" || fields[i] == "solutions") && !fields[i + 1].starts_with('/') &&
        chdir(fields[0].c_str()) != 0) {
      throw BadInput("cannot enter the working folder; give the file's full path");
    }
  }
  const Request request(fields[1], Arguments(std::move(entries)));
  if (const auto seconds = request.timeout()) {
    host.send(Kind::deadline, std::to_string(std::lround(*seconds * 1000)));
  }
  const MemoryCap cap(request.memory_cap());
  HostChannel channel(host);
  ForkingExecutor executor;
  request.run(channel, executor);
}

/// The kernel cannot be interrupted, so a thread waits for the host to hang up or die.
void watch_host() {
  system::wait_for_hang_up(wire::kWorkerSocket);
  end_all();
}

}  // namespace
}  // namespace fermatml::worker

int main(int argc, char** argv) {
  using namespace fermatml;
  if (argc != 2) {
    std::fputs("This program is started by libfermatml. The command for users is fermatml.\n",
               stderr);
    return 2;
  }
  if (std::string_view(argv[1]) != FERMATML_VERSION) {
    std::fprintf(stderr,
                 "%s has version %s, but libfermatml has version %s; install FermatML again\n",
                 argv[0], FERMATML_VERSION, argv[1]);
    return 2;
  }
  // A file that the host left open would stay open for as long as this process idles.
  system::close_from(wire::kWorkerSocket + 1);
  // Libraries print their last words and then abort.
  std::setvbuf(stdout, nullptr, _IONBF, 0);
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);
  // Children of a child that was stopped are then ours to reap.
  system::adopt_orphans();
  std::thread(worker::watch_host).detach();

  wire::Connection host{wire::Descriptor(wire::kWorkerSocket)};
  while (const auto frame = host.receive()) {
    const wire::Outcome outcome = worker::attempt([&] {
      worker::serve(host, wire::unpack(frame->payload));
      return std::string();
    });
    while (waitpid(-1, nullptr, WNOHANG) > 0) {
    }
    host.send(wire::Kind::done, outcome.encode());
  }
  worker::end_all();
}
