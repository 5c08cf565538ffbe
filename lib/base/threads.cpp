#include "base/threads.hpp"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace fermatml {
namespace {

void (*last_step)() = [] {};

}  // namespace

void at_thread_end(void (*clean_up)()) { last_step = clean_up; }

void parallel_for(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& task) {
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  std::exception_ptr error;
  const auto work = [&] {
    try {
      for (std::size_t i = next++; i < count; i = next++) task(i);
    } catch (...) {
      next = count;
      const std::lock_guard lock(mutex);
      if (!error) error = std::current_exception();
    }
  };
  std::vector<std::thread> threads;
  try {
    while (threads.size() + 1 < std::min<std::size_t>(jobs, count)) {
      threads.emplace_back([&] {
        work();
        last_step();
      });
    }
  } catch (const std::exception&) {
    // The threads that did start take all the tasks.
  }
  work();
  for (std::thread& thread : threads) thread.join();
  if (error) std::rethrow_exception(error);
}

void run_in_order(std::size_t count, unsigned jobs,
                  const std::function<Finish(std::size_t)>& task) {
  std::mutex mutex;
  std::condition_variable changed;
  std::size_t turn = 0;
  bool failed = false;
  parallel_for(count, jobs, [&](std::size_t i) {
    try {
      const Finish finish = task(i);
      std::unique_lock lock(mutex);
      changed.wait(lock, [&] { return turn == i || failed; });
      if (failed) return;
      finish();
      ++turn;
    } catch (...) {
      const std::lock_guard lock(mutex);
      failed = true;
      changed.notify_all();
      throw;
    }
    changed.notify_all();
  });
}

}  // namespace fermatml
