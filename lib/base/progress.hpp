#pragma once

#include <cstddef>
#include <mutex>
#include <string_view>

#include "base/context.hpp"

namespace fermatml {

/// Reports the steps that several threads finish, in increasing order.
class Progress {
 public:
  Progress(Channel& channel, std::size_t total, std::string_view what)
      : channel_(channel), total_(total), what_(what) {}

  void step() {
    const std::lock_guard lock(mutex_);
    channel_.progress(++done_, total_, what_);
  }

 private:
  Channel& channel_;
  std::size_t total_;
  std::string_view what_;
  std::size_t done_ = 0;
  std::mutex mutex_;
};

}  // namespace fermatml
