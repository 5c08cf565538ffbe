#pragma once

#include <chrono>
#include <memory>
#include <optional>

#include "abi/call.hpp"

namespace fermatml::abi {

/// A call that runs on a thread of its own, for as long as its caller keeps asking for it.
///
/// Macaulay2 cancels a task by abandoning its code, and runs no clean-up. So staying away is the
/// only sign that such a caller can give. If it does come back, the work starts over on the same
/// bytes of input. No output has been handed out by then.
class Errand {
 public:
  /// `input` must outlive this.
  Errand(const Call& call, InputFile& input);
  /// Stops the work, and waits for that.
  ~Errand();
  Errand(const Errand&) = delete;
  Errand& operator=(const Errand&) = delete;

  /// Nothing if the work goes on. Otherwise `call` gets what was collected.
  std::optional<wire::Outcome> wait(std::chrono::milliseconds time, Call& call);

 private:
  struct State;
  void start();

  std::shared_ptr<State> state_;
};

}  // namespace fermatml::abi
