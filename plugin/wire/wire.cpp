#include "wire/wire.hpp"

#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <system_error>

#include "base/system/descriptors.hpp"
#include "include/fermatml.h"

namespace fermatml::wire {
namespace {

constexpr std::size_t kHeader = 1 + sizeof(std::uint32_t);

}  // namespace

std::string Outcome::encode() const { return std::to_string(status) + " " + text; }

Outcome Outcome::decode(std::string_view payload) {
  constexpr long kLargestStatus = 3;
  const auto space = payload.find(' ');
  const long status = decode_number(payload.substr(0, space));
  if (space == std::string_view::npos || status > kLargestStatus) throw Garbled();
  return {static_cast<int>(status), std::string(payload.substr(space + 1))};
}

std::string encode(Kind kind, std::string_view payload) {
  if (payload.size() > kLargestPayload) throw std::length_error("a message passes 64 MB");
  const auto size = static_cast<std::uint32_t>(payload.size());
  std::string bytes(kHeader, static_cast<char>(kind));
  std::memcpy(&bytes[1], &size, sizeof size);
  return bytes.append(payload);
}

std::optional<Frame> Decoder::next() {
  if (buffer_.size() < kHeader) return std::nullopt;
  std::uint32_t size = 0;
  std::memcpy(&size, &buffer_[1], sizeof size);
  if (std::string_view("QONPTID").find(buffer_[0]) == std::string_view::npos ||
      size > kLargestPayload) {
    throw Garbled();
  }
  if (buffer_.size() < kHeader + size) return std::nullopt;
  Frame frame{static_cast<Kind>(buffer_[0]), buffer_.substr(kHeader, size)};
  buffer_.erase(0, kHeader + size);
  return frame;
}

std::string pack(const std::vector<std::string>& fields) {
  std::string payload;
  for (const std::string& field : fields) payload.append(field).push_back('\0');
  return payload;
}

std::vector<std::string> unpack(std::string_view payload) {
  std::vector<std::string> fields;
  while (!payload.empty()) {
    const auto end = payload.find('\0');
    if (end == std::string_view::npos) throw Garbled();
    fields.emplace_back(payload.substr(0, end));
    payload.remove_prefix(end + 1);
  }
  return fields;
}

long decode_number(std::string_view text) {
  long value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value < 0) throw Garbled();
  return value;
}

Descriptor::~Descriptor() {
  if (value_ >= 0) close(value_);
}

Outcome cause_of_death(const Descriptor& log) {
  std::string words(1000, '\0');
  words.resize(std::max<ssize_t>(pread(log.get(), words.data(), words.size(), 0), 0));
  for (char& c : words) c = static_cast<unsigned char>(c) < ' ' ? ' ' : c;
  words.erase(0, words.find_first_not_of(' '));
  words.erase(words.find_last_not_of(' ') + 1);
  // GMP, NTL, FLINT and the kernel each end the process when memory runs out, and each says so.
  if (words.find("memory") != std::string::npos) {
    return {FERMATML_LIMIT,
            "a worker process ran out of memory, or reached the cap that was set on it"};
  }
  return {FERMATML_FAILED,
          "a worker process died: " +
              (words.empty() ? "it crashed or was killed, perhaps for lack of memory" : words)};
}

std::pair<Connection, Connection> Connection::pair() {
  const std::array<int, 2> ends = system::open_socket_pair();
  if (ends[0] < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot open a socket to a worker");
  }
  return {Connection(Descriptor(ends[0])), Connection(Descriptor(ends[1]))};
}

bool Connection::send(Kind kind, std::string_view payload) const {
  const std::string bytes = encode(kind, payload);
  for (std::size_t done = 0; done < bytes.size();) {
    const auto count = ::send(descriptor(), &bytes[done], bytes.size() - done, MSG_NOSIGNAL);
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) done += count;
  }
  return true;
}

bool Connection::fill() {
  // Small enough for the stack of any thread of a host.
  std::array<char, 1 << 15> bytes;
  const auto count = read(descriptor(), bytes.data(), bytes.size());
  if (count > 0) decoder_.feed({bytes.data(), static_cast<std::size_t>(count)});
  return count > 0 || (count < 0 && errno == EINTR);
}

std::optional<Frame> Connection::receive() {
  while (true) {
    if (auto frame = next()) return frame;
    if (!fill()) return std::nullopt;
  }
}

bool Connection::readable(int milliseconds) const {
  pollfd watch{descriptor(), POLLIN, 0};
  return poll(&watch, 1, milliseconds) > 0;
}

}  // namespace fermatml::wire
