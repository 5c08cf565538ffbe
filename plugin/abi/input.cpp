#include "abi/input.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "fermatml.h"

namespace fermatml::abi {

// Opening a named pipe must not wait, or nothing could stop the request.
InputFile::InputFile(std::string path)
    : path_(std::move(path)),
      file_(path_ == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                         : open(path_.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY)),
      open_error_(errno) {}

std::optional<wire::Outcome> InputFile::read(int milliseconds) const {
  if (file_.get() < 0) return fault(open_error_);
  pollfd watch{file_.get(), POLLIN, 0};
  if (poll(&watch, 1, milliseconds) <= 0) return std::nullopt;
  std::string bytes(1 << 16, '\0');
  const auto count = ::read(file_.get(), bytes.data(), bytes.size());
  if (count < 0) {
    return errno == EINTR || errno == EAGAIN ? std::nullopt : std::optional(fault(errno));
  }
  bytes.resize(count);
  return wire::Outcome{FERMATML_OK, std::move(bytes)};
}

wire::Outcome InputFile::fault(int error) const {
  return {FERMATML_BAD_INPUT,
          "cannot read '" + path_ + "': " + std::generic_category().message(error)};
}

}  // namespace fermatml::abi
