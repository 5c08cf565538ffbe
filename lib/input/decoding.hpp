#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

// From the bytes of a text file to lines of UTF-8. The encoding is UTF-8 or UTF-16, with or without
// a byte order mark; a line that is not valid UTF-8 is read as Windows-1252. A line ends with LF,
// CR LF or CR.
namespace fermatml {

/// Gives the next bytes of a file, and nothing at its end.
using ByteSource = std::function<std::string()>;

/// Reads one line at a time, in bounded memory. Bytes that are not text give BadInput, and a line
/// of more than `longest_line` bytes gives LimitExceeded.
class DecodedLines {
 public:
  /// `file` stands in messages: "the data file".
  DecodedLines(ByteSource source, std::string file, std::size_t longest_line);

  /// Without its line end, and without a byte order mark.
  std::optional<std::string> next();
  /// Of the latest line, counted from 1.
  long number() const { return number_; }

 private:
  [[noreturn]] void fail(const std::string& reason) const;
  /// Each is -1 at the end.
  int next_byte();
  int next_unit();
  void append(std::string& line, int unit);

  ByteSource source_;
  std::string file_;
  std::size_t longest_line_;
  std::string bytes_;
  std::size_t used_ = 0;
  bool ended_ = false;
  /// For UTF-16, the shift of a unit's first byte.
  std::optional<int> first_shift_;
  bool after_return_ = false;
  long number_ = 0;
};

/// A whole text in UTF-8, in which each line, the last too, ends with LF.
std::string decode_text(std::string_view bytes, const std::string& file);

}  // namespace fermatml
