#pragma once

#include <gmock/gmock.h>

/// The statement throws `type`, with `part` in its message. With Clang 14 it cannot name a
/// structured binding.
#define EXPECT_ERROR(statement, type, part) \
  EXPECT_THAT([&] { statement; }, ::testing::ThrowsMessage<type>(::testing::HasSubstr(part)))
