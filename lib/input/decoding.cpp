#include "input/decoding.hpp"

#include <limits>
#include <utility>

#include "base/error.hpp"

namespace fermatml {
namespace {

void append_utf8(std::string& text, int code) {
  const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(more == 0 ? code : 0xFF80 >> more | code >> 6 * more);
  for (int k = more - 1; k >= 0; --k) text += static_cast<char>(0x80 | (code >> 6 * k & 0x3F));
}

bool is_utf8(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const auto first = static_cast<unsigned char>(text[at]);
    const std::size_t size = first < 0x80 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    if (size > 1) {
      int code = first & 0x7F >> size;
      for (const char c : text.substr(at + 1, size - 1)) code = code << 6 | (c & 0x3F);
      // Only the shortest form of a character is valid, and that is the one that is written.
      std::string again;
      append_utf8(again, code);
      if (again != text.substr(at, size) || code > 0x10FFFF || code >> 11 == 0x1B) return false;
    }
    at += size;
  }
  return true;
}

std::string from_windows_1252(std::string_view text) {
  constexpr std::u16string_view kFrom128 =
      u"\u20AC\uFFFD\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\uFFFD\u017D"
      u"\uFFFD\uFFFD\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\uFFFD"
      u"\u017E\u0178";
  std::string converted;
  for (const unsigned char c : text) append_utf8(converted, c >> 5 == 4 ? kFrom128[c - 128] : c);
  return converted;
}

}  // namespace

DecodedLines::DecodedLines(ByteSource source, std::string file, std::size_t longest_line)
    : source_(std::move(source)), file_(std::move(file)), longest_line_(longest_line) {
  constexpr std::size_t kEnoughToTell = 64;
  while (bytes_.size() < kEnoughToTell && !ended_) {
    const std::string more = source_();
    ended_ = more.empty();
    bytes_ += more;
  }
  if (bytes_.starts_with("PK\3\4") || bytes_.starts_with("\xD0\xCF\x11\xE0")) {
    throw BadInput(file_ +
                   " is a workbook or a document, not text; save it as CSV or as plain text");
  }
  if (bytes_.starts_with("\xFF\xFE") || bytes_.starts_with("\xFE\xFF")) {
    first_shift_ = bytes_[0] == '\xFF' ? 0 : 8;
  } else {
    // Without a mark, the zero halves of digits and separators show the order. One zero is a stray.
    const std::string_view start = std::string_view(bytes_).substr(0, kEnoughToTell);
    const std::size_t zero = start.find('\0');
    if (zero != start.rfind('\0')) first_shift_ = zero % 2 == 1 ? 0 : 8;
  }
}

void DecodedLines::fail(const std::string& reason) const {
  throw BadInput("line " + std::to_string(number_) + " of " + file_ + ": " + reason);
}

int DecodedLines::next_byte() {
  if (used_ == bytes_.size()) {
    bytes_ = ended_ ? "" : source_();
    used_ = 0;
    ended_ = bytes_.empty();
    if (ended_) return -1;
  }
  return static_cast<unsigned char>(bytes_[used_++]);
}

int DecodedLines::next_unit() {
  const int first = next_byte();
  if (!first_shift_ || first < 0) return first;
  const int second = next_byte();
  if (second < 0) fail("it ends within a character of UTF-16");
  return first << first_shift_.value_or(0) | second << (8 - first_shift_.value_or(0));
}

void DecodedLines::append(std::string& line, int unit) {
  if (unit == 0) fail("it has a zero byte, so this is not text in UTF-8 or UTF-16");
  if (!first_shift_) {
    line += static_cast<char>(unit);
  } else if (unit >> 11 != 0x1B) {
    append_utf8(line, unit);
  } else {
    const int low = next_unit();
    if (unit >> 10 != 0x36 || low >> 10 != 0x37) fail("it is not valid UTF-16");
    append_utf8(line, 0x10000 + ((unit & 0x3FF) << 10) + (low & 0x3FF));
  }
}

std::optional<std::string> DecodedLines::next() {
  ++number_;
  std::string line;
  int unit = next_unit();
  if (after_return_ && unit == '\n') unit = next_unit();
  for (; unit >= 0 && unit != '\r' && unit != '\n'; unit = next_unit()) {
    append(line, unit);
    if (line.size() > longest_line_) {
      throw LimitExceeded("line " + std::to_string(number_) + " of " + file_ +
                          " passes the limit of " + std::to_string(longest_line_ >> 20) + " MB");
    }
  }
  after_return_ = unit == '\r';
  // Files that were joined have a mark at the start of each part.
  constexpr std::string_view kMark = "\xEF\xBB\xBF";
  if (line.starts_with(kMark)) line.erase(0, kMark.size());
  if (unit < 0 && line.empty()) return std::nullopt;
  if (!is_utf8(line)) return from_windows_1252(line);
  return line;
}

std::string decode_text(std::string_view bytes, const std::string& file) {
  DecodedLines lines([&bytes] { return std::string(std::exchange(bytes, {})); }, file,
                     std::numeric_limits<std::size_t>::max());
  std::string text;
  while (const auto line = lines.next()) text.append(*line) += '\n';
  return text;
}

}  // namespace fermatml
