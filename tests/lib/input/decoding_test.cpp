#include "input/decoding.hpp"

#include "base/error.hpp"
#include "support/errors.hpp"

namespace fermatml {
namespace {

std::string in_utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    for (const bool high : {big_endian, !big_endian}) {
      bytes += static_cast<char>(high ? unit >> 8 : unit);
    }
  }
  return bytes;
}

TEST(Decoding, EveryLineEndGivesTheSameLines) {
  for (const char* bytes : {"a\n\nb", "a\r\n\r\nb\r\n", "a\r\rb\r",
                            "\xEF\xBB\xBF"
                            "a\n\r\nb\n"}) {
    EXPECT_EQ(decode_text(bytes, "the file"), "a\n\nb\n");
  }
  EXPECT_EQ(decode_text("", "the file"), "");
}

TEST(Decoding, EveryEncodingGivesUtf8) {
  EXPECT_EQ(decode_text("K\xF6ln \x80", "the file"), "K\u00F6ln \u20AC\n");
  for (const bool big_endian : {false, true}) {
    for (const std::u16string mark : {u"", u"\uFEFF"}) {
      EXPECT_EQ(decode_text(in_utf16(mark + u"K\u010A \U0001F600\r\n2", big_endian), "the file"),
                "K\u010A \U0001F600\n2\n");
    }
  }
}

TEST(Decoding, APieceMayEndAnywhere) {
  std::string bytes = in_utf16(std::u16string(40, u'a') + u"\r\n\U0001F600\r\n", false);
  const auto one_byte = [&] {
    std::string first = bytes.substr(0, 1);
    bytes.erase(0, 1);
    return first;
  };
  DecodedLines lines(one_byte, "the file", 100);
  EXPECT_EQ(lines.next(), std::string(40, 'a'));
  EXPECT_EQ(lines.next(), "\U0001F600");
  EXPECT_EQ(lines.number(), 2);
  EXPECT_EQ(lines.next(), std::nullopt);
}

TEST(Decoding, WhatIsNotTextIsRefused) {
  EXPECT_ERROR(decode_text("PK\3\4", "the file"), BadInput, "the file is a workbook");
  EXPECT_ERROR(decode_text(std::string(7, 'a') + "\n" + '\0', "the file"), BadInput,
               "line 2 of the file: it has a zero byte");
}

}  // namespace
}  // namespace fermatml
