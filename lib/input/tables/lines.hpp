#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

namespace fermatml::tables {

/// Gives the next bytes of a file, and nothing at its end.
using Source = std::function<std::string()>;

/// In bytes of UTF-8, with any line breaks within quotes.
inline constexpr std::size_t kLongestLine = std::size_t{4} << 20;

/// Cuts a text file into lines of UTF-8. It reads UTF-8, UTF-16 and Windows-1252, with any of the
/// three line ends. A line end between quotes is a part of its cell. Errors name the line.
class Lines {
 public:
  explicit Lines(Source source);

  std::optional<std::string> next();
  /// Where the latest line began, counted from 1.
  long number() const { return number_; }
  [[noreturn]] void fail(const std::string& reason) const;

 private:
  /// Each is -1 at the end.
  int next_byte();
  int next_unit();
  void append(std::string& line, int unit);

  Source source_;
  std::string bytes_;
  std::size_t used_ = 0;
  bool ended_ = false;
  /// For UTF-16, the shift of a unit's first byte.
  std::optional<int> first_shift_;
  bool after_return_ = false;
  long number_ = 0;
  long line_ends_ = 0;
};

}  // namespace fermatml::tables
