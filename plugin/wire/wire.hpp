#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// Messages between processes of one installation: a kind, a 32-bit length and a payload. The format
// is private, and both ends have the same version.
namespace fermatml::wire {

/// The worker's end of its socket.
inline constexpr int kWorkerSocket = 3;
inline constexpr std::size_t kLargestPayload = std::size_t{64} << 20;

enum class Kind : char {
  /// Fields: the working folder, the command, then names and values.
  request = 'Q',
  output = 'O',
  note = 'N',
  progress = 'P',
  /// The request's time limit, in milliseconds.
  deadline = 'T',
  /// From the worker, the path of the request's one file. From the host, an Outcome with the next
  /// bytes of that file.
  input = 'I',
  /// An Outcome.
  done = 'D',
};

struct Frame {
  Kind kind;
  std::string payload;
};

struct Garbled : std::runtime_error {
  Garbled() : std::runtime_error("a worker process sent a garbled message") {}
};

/// A status of the C ABI, with a message or a result.
struct Outcome {
  int status;
  std::string text;

  std::string encode() const;
  static Outcome decode(std::string_view payload);
};

std::string encode(Kind kind, std::string_view payload);

/// Cuts a stream of bytes into frames.
class Decoder {
 public:
  void feed(std::string_view bytes) { buffer_.append(bytes); }
  /// Nothing until a whole frame has come. Throws Garbled.
  std::optional<Frame> next();

 private:
  std::string buffer_;
};

/// Fields must not hold the byte 0.
std::string pack(const std::vector<std::string>& fields);
std::vector<std::string> unpack(std::string_view payload);

/// A decimal number that is not negative. Throws Garbled.
long decode_number(std::string_view text);

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int value = -1) : value_(value) {}
  Descriptor(Descriptor&& other) noexcept : value_(std::exchange(other.value_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Descriptor();
  int get() const { return value_; }

 private:
  int value_;
};

/// Why a process gave no answer, from what it or a library in it wrote to `log` before it died.
Outcome cause_of_death(const Descriptor& log);

/// One end of a stream socket.
class Connection {
 public:
  explicit Connection(Descriptor socket) : socket_(std::move(socket)) {}
  /// Throws std::system_error.
  static std::pair<Connection, Connection> pair();

  int descriptor() const { return socket_.get(); }
  /// False if the other end has gone. Never raises SIGPIPE.
  bool send(Kind kind, std::string_view payload) const;
  /// Reads once, and waits if nothing has come. False at the end of the stream.
  bool fill();
  /// A frame that has been read already.
  std::optional<Frame> next() { return decoder_.next(); }
  /// Waits for a frame. Nothing at the end of the stream.
  std::optional<Frame> receive();
  /// Whether fill would return within the time.
  bool readable(int milliseconds) const;

 private:
  Descriptor socket_;
  Decoder decoder_;
};

}  // namespace fermatml::wire
