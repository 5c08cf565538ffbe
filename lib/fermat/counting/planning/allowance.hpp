#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "base/error.hpp"

namespace fermatml::counting {

/// The memory of tables whose size is known only once they are made.
class Allowance {
 public:
  explicit Allowance(std::uint64_t bytes) : most_(bytes) {}

  /// Throws LimitExceeded once the allowance is used up.
  void spend(std::size_t bytes) {
    spent_ += bytes;
    if (spent_ > most_) exceed();
  }
  std::uint64_t left() const { return most_ - spent_; }

  [[noreturn]] void exceed() const {
    throw LimitExceeded("counting ran out of the " + std::to_string(most_ >> 20) +
                        " MB of memory allowed. The need falls steeply with n, so a somewhat "
                        "smaller n is in reach");
  }

 private:
  std::uint64_t most_;
  std::uint64_t spent_ = 0;
};

}  // namespace fermatml::counting
