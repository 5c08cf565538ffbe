#include "abi/call.hpp"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <list>
#include <optional>
#include <utility>

#include "abi/input.hpp"
#include "abi/pool.hpp"
#include "abi/signals.hpp"

namespace fermatml::abi {
namespace {

using Clock = std::chrono::steady_clock;
using std::chrono::milliseconds;
using wire::Kind;
using wire::Outcome;

/// One line on the terminal, redrawn in place once the work has proved long.
class ProgressLine {
 public:
  explicit ProgressLine(bool wanted) : enabled_(wanted && isatty(STDERR_FILENO) != 0) {}
  ~ProgressLine() { clear(); }

  void set(std::string text) { text_ = std::move(text); }

  void draw(milliseconds elapsed) {
    if (!enabled_ || elapsed < next_) return;
    next_ = elapsed + milliseconds(200);
    const std::string line =
        "fermatml: " + text_ + ", " + std::to_string(elapsed.count() / 1000) + " s";
    width_ = std::max(width_, static_cast<int>(line.size()));
    std::fprintf(stderr, "\r%-*s", width_, line.c_str());
  }

  void clear() {
    if (width_ > 0) std::fprintf(stderr, "\r%*s\r", std::exchange(width_, 0), "");
  }

 private:
  bool enabled_;
  std::string text_ = "working";
  milliseconds next_{500};
  int width_ = 0;
};

Outcome death_of(const Worker& worker) {
  // GMP, NTL, FLINT and the kernel each end the process when memory runs out, and each says so.
  const std::string words = worker.last_words();
  if (words.find("memory") != std::string::npos) {
    return {FERMATML_LIMIT,
            "a worker process ran out of memory, or reached the cap that was set on it"};
  }
  return {FERMATML_FAILED,
          "a worker process died: " +
              (words.empty() ? "it crashed or was killed, perhaps for lack of memory" : words)};
}

class Conversation {
 public:
  explicit Conversation(Call& call) : call_(call), progress_(call.show_progress) {
    for (const auto& [number, raise_again] : call.signals)
      watches_.emplace_back(number, raise_again);
    worker_ = acquire_worker();
  }

  Outcome run() {
    // The worker may have started in another folder, and journals' paths may be relative.
    std::error_code ignored;
    const std::string request =
        wire::pack({std::filesystem::current_path(ignored)}) + wire::pack(call_.fields);
    wire::Connection& connection = worker_->connection();
    if (!connection.send(Kind::request, request)) return death_of(*worker_);
    while (true) {
      if (std::any_of(watches_.begin(), watches_.end(), [](auto& one) { return one.caught(); }) ||
          (call_.given_up && call_.given_up())) {
        return {FERMATML_INTERRUPTED, "interrupted"};
      }
      if (deadline_ && elapsed() > *deadline_) {
        return {FERMATML_LIMIT, "timeout: the time limit passed before the work was done"};
      }
      if (auto frame = connection.next()) {
        if (auto outcome = handle(*frame)) return *outcome;
        continue;
      }
      progress_.draw(elapsed());
      if (input_ && input_wanted_) {
        const auto bytes = input_->read(10);
        input_wanted_ = !bytes;
        if (bytes && !connection.send(Kind::input, bytes->encode())) return death_of(*worker_);
        continue;
      }
      // A signal may be handled on another thread, and then does not end this wait.
      if (connection.readable(10) && !connection.fill()) return death_of(*worker_);
    }
  }

 private:
  milliseconds elapsed() const {
    return std::chrono::duration_cast<milliseconds>(Clock::now() - start_);
  }

  std::optional<Outcome> handle(const wire::Frame& frame) {
    switch (frame.kind) {
      case Kind::output:
      case Kind::note:
        progress_.clear();
        if (frame.kind == Kind::note ? call_.notes.take(frame.payload + "\n")
                                     : call_.output.take(frame.payload)) {
          return std::nullopt;
        }
        return Outcome{FERMATML_INTERRUPTED, "stopped by the caller"};
      case Kind::progress:
        progress_.set(frame.payload);
        return std::nullopt;
      case Kind::deadline:
        deadline_ = milliseconds(wire::decode_number(frame.payload));
        return std::nullopt;
      case Kind::input:
        if (!input_) input_.emplace(frame.payload);
        input_wanted_ = true;
        return std::nullopt;
      case Kind::done:
        return finish(Outcome::decode(frame.payload));
      default:
        throw wire::Garbled();
    }
  }

  Outcome finish(Outcome outcome) {
    // After long work a worker holds memory that it will not give back, and after a failure its
    // state is in doubt. A new one costs little beside either.
    const bool sound = outcome.status == FERMATML_OK || outcome.status == FERMATML_BAD_INPUT;
    if (sound && elapsed() < milliseconds(1000)) release_worker(std::move(worker_));
    return outcome;
  }

  Call& call_;
  // Destroyed last, so that a signal is raised again only when the worker is gone.
  std::list<SignalWatch> watches_;
  ProgressLine progress_;
  std::unique_ptr<Worker> worker_;
  Clock::time_point start_ = Clock::now();
  std::optional<milliseconds> deadline_;
  std::optional<InputFile> input_;
  bool input_wanted_ = false;
};

}  // namespace

bool Outlet::take(const std::string& text) {
  if (sink != nullptr) return sink(user, text.c_str(), text.size()) == 0;
  collected += text;
  return true;
}

Outcome perform(Call& call) { return Conversation(call).run(); }

}  // namespace fermatml::abi
