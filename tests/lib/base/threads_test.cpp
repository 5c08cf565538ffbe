#include "base/threads.hpp"

#include <algorithm>
#include <atomic>
#include <vector>

#include "base/error.hpp"
#include "support/errors.hpp"

namespace fermatml {
namespace {

TEST(ParallelFor, RunsEachTaskOnceAndRethrows) {
  std::vector<std::atomic<int>> runs(100);
  parallel_for(runs.size(), 3, [&](std::size_t i) { ++runs[i]; });
  EXPECT_EQ(std::count(runs.begin(), runs.end(), 1), 100);
  const auto fail = [](std::size_t) { throw BadInput("from a task"); };
  EXPECT_ERROR(parallel_for(100, 3, fail), BadInput, "from a task");
}

}  // namespace
}  // namespace fermatml
