#include "abi/errand.hpp"

#include <pthread.h>

#include <algorithm>
#include <condition_variable>
#include <csignal>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>

namespace fermatml::abi {

using std::chrono::milliseconds;

struct Errand::State {
  /// Is asked every few milliseconds.
  bool given_up() {
    const std::lock_guard lock(mutex);
    const auto now = std::chrono::steady_clock::now();
    // A long gap means that this thread stood still too, as after Ctrl-Z.
    const auto gap = std::min<Duration>(now - std::exchange(asked, now), milliseconds(50));
    if (!waiting) away += gap;
    return dropped = stopped || away > patience;
  }

  void work() {
    wire::Outcome result{};
    std::exception_ptr thrown;
    try {
      input->start_over();
      result = perform(call, *input);
    } catch (...) {
      thrown = std::current_exception();
    }
    const std::lock_guard lock(mutex);
    if (dropped) call.output.collected = call.notes.collected = std::string();
    outcome = std::move(result);
    error = thrown;
    changed.notify_all();
  }

  using Duration = std::chrono::steady_clock::duration;

  Call call;
  InputFile* input = nullptr;
  std::mutex mutex;
  std::condition_variable changed;
  std::optional<wire::Outcome> outcome;
  std::exception_ptr error;
  bool waiting = false;
  bool stopped = false;
  bool dropped = false;
  std::chrono::steady_clock::time_point asked;
  Duration away{};
  Duration patience = milliseconds(1000);
};

Errand::Errand(const Call& call, InputFile& input) : state_(std::make_shared<State>()) {
  state_->input = &input;
  state_->call.folder = call.folder;
  state_->call.fields = call.fields;
  state_->call.show_progress = call.show_progress;
  state_->call.given_up = [state = state_.get()] { return state->given_up(); };
  start();
}

Errand::~Errand() {
  std::unique_lock lock(state_->mutex);
  state_->stopped = true;
  state_->changed.wait(lock, [&] { return state_->outcome.has_value(); });
}

void Errand::start() {
  // A host's signal handlers expect to run on the host's own threads.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const std::unique_ptr<sigset_t, void (*)(sigset_t*)> restore(
      &before, [](sigset_t* mask) { pthread_sigmask(SIG_SETMASK, mask, nullptr); });
  std::thread([state = state_] { state->work(); }).detach();
}

std::optional<wire::Outcome> Errand::wait(milliseconds time, Call& call) {
  State& state = *state_;
  std::unique_lock lock(state.mutex);
  state.away = {};
  state.waiting = true;
  const bool ended = state.changed.wait_for(lock, time, [&] { return state.outcome.has_value(); });
  state.waiting = false;
  if (!ended) return std::nullopt;
  if (state.dropped) {
    // The caller was only held up, perhaps by its garbage collector, and may be again.
    state.patience *= 4;
    start();
    state.dropped = false;
    state.outcome.reset();
    return std::nullopt;
  }
  if (state.error) std::rethrow_exception(state.error);
  call.output.collected = std::move(state.call.output.collected);
  call.notes.collected = std::move(state.call.notes.collected);
  return state.outcome;
}

}  // namespace fermatml::abi
