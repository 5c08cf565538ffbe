#include "base/text.hpp"

#include <gtest/gtest.h>

namespace fermatml {
namespace {

TEST(Text, CitesTheUsersOwnCharacters) {
  EXPECT_EQ(cite("y₁² − θ 𝑥"), "'y₁² − θ 𝑥'");
  // Controls, a line separator, and a zero-width space.
  EXPECT_EQ(abbreviate("a\n\x1B\x7F\xC2\x9B\u2028\u200Bz"), "a??????z");
  // A lone byte, a long spelling of /, a surrogate, and a character that is cut short.
  EXPECT_EQ(abbreviate("\xE9|\xC0\xAF|\xED\xA0\x80|\xE2\x82"), "?|??|???|??");
  std::string letters;
  for (int k = 0; k < 60; ++k) letters += "θ";
  EXPECT_EQ(abbreviate(letters), letters);
  EXPECT_EQ(abbreviate(letters + "θ"), letters + "...");
}

}  // namespace
}  // namespace fermatml
