#pragma once

#include <stdexcept>
#include <string>

namespace fermatml {

/// The values are the C ABI's statuses and the command's exit statuses.
enum class Status { ok = 0, failed = 1, bad_input = 2, limit = 3 };

class Error : public std::runtime_error {
 public:
  Error(Status status, const std::string& message) : std::runtime_error(message), status_(status) {}
  Status status() const { return status_; }

 private:
  Status status_;
};

/// The request was sound, but no trustworthy result came of it.
struct Failure : Error {
  explicit Failure(const std::string& message) : Error(Status::failed, message) {}
};

/// The message names the argument and what is allowed.
struct BadInput : Error {
  explicit BadInput(const std::string& message) : Error(Status::bad_input, message) {}
};

/// The message says what is in reach.
struct LimitExceeded : Error {
  explicit LimitExceeded(const std::string& message) : Error(Status::limit, message) {}
};

}  // namespace fermatml
