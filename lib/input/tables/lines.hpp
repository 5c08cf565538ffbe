#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "input/decoding.hpp"

namespace fermatml::tables {

/// In bytes of UTF-8, with any line breaks within quotes.
inline constexpr std::size_t kLongestLine = std::size_t{4} << 20;

struct Line {
  /// Where it begins, counted from 1.
  long number;
  std::string text;
};

/// The lines of a table. A line end between quotes is a part of its cell.
class Lines {
 public:
  /// In the first `skip` lines, as in a comment, a quote means nothing.
  Lines(ByteSource source, long skip);

  std::optional<Line> next();

 private:
  DecodedLines lines_;
  long skip_;
};

/// Its start, in quotes, for a message.
std::string cite_line(const Line& line);

/// "line 7 of the data file: " and the reason.
std::string at_line(long number, const std::string& reason);
/// Throws BadInput with that.
[[noreturn]] void reject(long number, const std::string& reason);

}  // namespace fermatml::tables
