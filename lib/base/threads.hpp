#pragma once

#include <cstddef>
#include <functional>

namespace fermatml {

/// Runs tasks 0..count-1 on up to `jobs` threads, the caller's among them, and joins them all.
/// After an exception no more tasks start, and it is rethrown here.
void parallel_for(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& task);

/// What remains of a task once its turn has come.
using Finish = std::function<void()>;

/// The same, but each task returns a last step, and those run one at a time in order.
void run_in_order(std::size_t count, unsigned jobs, const std::function<Finish(std::size_t)>& task);

/// Every thread that parallel_for starts calls this last. Set it before there are any.
void at_thread_end(void (*clean_up)());

}  // namespace fermatml
