#include "abi/call.hpp"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <list>
#include <optional>
#include <utility>

#include "abi/signals.hpp"
#include "abi/workers.hpp"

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

class Conversation {
 public:
  Conversation(Call& call, InputFile& input)
      : call_(call), input_(input), progress_(call.show_progress) {
    for (const auto& [number, raise_again] : call.signals)
      watches_.emplace_back(number, raise_again);
    worker_ = acquire_worker();
  }

  /// Work that a limit cuts short says how far it came, which may be all that the caller gets of
  /// it.
  Outcome run() {
    Outcome outcome = converse();
    if (outcome.status == FERMATML_LIMIT && !answered_ && !last_progress_.empty()) {
      outcome.text += "; it had come to " + last_progress_;
    }
    return outcome;
  }

 private:
  Outcome converse() {
    const std::string request = wire::pack({call_.folder}) + wire::pack(call_.fields);
    wire::Connection& connection = worker_->connection();
    if (!connection.send(Kind::request, request)) return worker_->cause_of_death();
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
      if (const auto bytes = wanted_path_ ? input_.read(*wanted_path_, 10) : std::nullopt) {
        wanted_path_.reset();
        if (!connection.send(Kind::input, bytes->encode())) return worker_->cause_of_death();
      }
      // A signal may be handled on another thread, and then does not end this wait.
      if (connection.readable(wanted_path_ ? 0 : 10) && !connection.fill()) {
        return worker_->cause_of_death();
      }
    }
  }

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
        last_progress_ = frame.payload;
        return std::nullopt;
      case Kind::deadline:
        deadline_ = milliseconds(wire::decode_number(frame.payload));
        return std::nullopt;
      case Kind::input:
        wanted_path_ = frame.payload;
        return std::nullopt;
      case Kind::done:
        return finish(Outcome::decode(frame.payload));
      default:
        throw wire::Garbled();
    }
  }

  Outcome finish(Outcome outcome) {
    answered_ = true;
    // After long work a worker holds memory that it will not give back, and after a failure its
    // state is in doubt. A new one costs little beside either.
    const bool sound = outcome.status == FERMATML_OK || outcome.status == FERMATML_BAD_INPUT;
    if (sound && elapsed() < milliseconds(1000)) release_worker(std::move(worker_));
    return outcome;
  }

  Call& call_;
  InputFile& input_;
  // Destroyed last, so that a signal is raised again only when the worker is gone.
  std::list<SignalWatch> watches_;
  ProgressLine progress_;
  std::unique_ptr<Worker> worker_;
  Clock::time_point start_ = Clock::now();
  std::optional<milliseconds> deadline_;
  std::string last_progress_;
  /// Whether the engine itself has said why it stops.
  bool answered_ = false;
  /// Set while the worker waits for more of its file.
  std::optional<std::string> wanted_path_;
};

}  // namespace

bool Outlet::take(const std::string& text) {
  if (sink != nullptr) return sink(user, text.c_str(), text.size()) == 0;
  collected += text;
  return true;
}

Outcome perform(Call& call, InputFile& input) { return Conversation(call, input).run(); }

}  // namespace fermatml::abi
