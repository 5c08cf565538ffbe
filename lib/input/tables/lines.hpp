#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "input/decoding.hpp"

namespace fermatml::tables {

using Source = ByteSource;

/// In bytes of UTF-8, with any line breaks within quotes.
inline constexpr std::size_t kLongestLine = std::size_t{4} << 20;

/// The lines of a table. A line end between quotes is a part of its cell. Errors name the line.
class Lines {
 public:
  explicit Lines(Source source);

  std::optional<std::string> next();
  /// Where the latest line began, counted from 1.
  long number() const { return number_; }
  [[noreturn]] void fail(const std::string& reason) const;

 private:
  DecodedLines lines_;
  long number_ = 0;
};

}  // namespace fermatml::tables
