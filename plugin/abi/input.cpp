#include "abi/input.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "fermatml.h"

namespace fermatml::abi {
namespace {

constexpr std::size_t kInputChunk = 1 << 16;

std::string last_error() { return std::generic_category().message(errno); }

}  // namespace

std::optional<wire::Outcome> InputFile::read(const std::string& path, int milliseconds) {
  const auto fault = [&](const std::string& cause) {
    return wire::Outcome{FERMATML_BAD_INPUT, "cannot read '" + path + "': " + cause};
  };
  auto& kept = reading_.kept;
  if (kept && reading_.handed_out < kept->size()) {
    std::string bytes = kept->substr(reading_.handed_out, kInputChunk);
    reading_.handed_out += bytes.size();
    return wire::Outcome{FERMATML_OK, std::move(bytes)};
  }
  if (reading_.ended) return wire::Outcome{FERMATML_OK, ""};
  if (reading_.file.get() < 0) {
    if (const auto cause = open(path)) return fault(*cause);
  }

  pollfd watch{reading_.file.get(), POLLIN, 0};
  if (poll(&watch, 1, milliseconds) <= 0) return std::nullopt;
  std::string bytes(kInputChunk, '\0');
  const auto count = ::read(reading_.file.get(), bytes.data(), bytes.size());
  if (count < 0 && (errno == EINTR || errno == EAGAIN)) return std::nullopt;
  if (count < 0) return fault(last_error());
  bytes.resize(count);
  reading_.begun = true;
  if (changed()) return fault("it changed while it was being read");
  if (bytes.empty()) {
    reading_.ended = true;
    reading_.file = wire::Descriptor();
  }
  if (kept) reading_.handed_out = kept->append(bytes).size();
  return wire::Outcome{FERMATML_OK, std::move(bytes)};
}

void InputFile::start_over() {
  if (!reading_.kept) reading_.kept.emplace();
  reading_.handed_out = 0;
}

void InputFile::close() {
  if (reading_.begun && !reading_.ended) torn_ = reading_.as_opened;
  reading_ = Reading();
}

std::optional<std::string> InputFile::open(const std::string& path) {
  // Opening a named pipe must not wait, or nothing could stop the request.
  wire::Descriptor file(path == "-"
                            ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                            : ::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY));
  struct stat& found = reading_.as_opened;
  if (file.get() < 0 || fstat(file.get(), &found) != 0) return last_error();
  // A terminal gives whole lines, as they are typed for each run.
  const bool at_a_start = lseek(file.get(), 0, SEEK_CUR) == 0 || isatty(file.get()) != 0;
  if (!at_a_start && torn_ && torn_->st_dev == found.st_dev && torn_->st_ino == found.st_ino) {
    return "an earlier run of this request took a part of it, which cannot be read again";
  }
  reading_.file = std::move(file);
  return std::nullopt;
}

bool InputFile::changed() const {
  const struct stat& before = reading_.as_opened;
  struct stat now {};
  return S_ISREG(before.st_mode) && fstat(reading_.file.get(), &now) == 0 &&
         (now.st_size != before.st_size || now.st_mtim.tv_sec != before.st_mtim.tv_sec ||
          now.st_mtim.tv_nsec != before.st_mtim.tv_nsec);
}

}  // namespace fermatml::abi
