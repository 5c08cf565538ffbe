#pragma once

#include <mutex>
#include <string>
#include <string_view>

#include "base/context.hpp"

namespace fermatml::testing {

/// A channel that keeps what it is given, and a context that writes to it.
struct Recorder : Channel {
  Recorder() { context.channel = this; }
  void write(std::string_view text) override {
    const std::lock_guard lock(mutex);
    output += text;
  }
  void note(std::string_view text) override {
    const std::lock_guard lock(mutex);
    notes.append(text).append("\n");
  }

  Context context;
  std::string output;
  std::string notes;
  std::mutex mutex;
};

}  // namespace fermatml::testing
