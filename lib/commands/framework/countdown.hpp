#pragma once

#include <ctime>
#include <mutex>
#include <optional>
#include <string>

#include "base/context.hpp"
#include "base/stopwatch.hpp"
#include "fermat/strategies/degree.hpp"

namespace fermatml::commands {

/// Such as "about 3 min left", for work that has used `used` of an estimated `total` seconds of
/// processor time in `elapsed` seconds. That pace allows for the threads and for a busy machine.
std::string time_left(double total, double used, double elapsed);

/// Adds the time left to the progress of work that runs on the threads of this process.
class Countdown : public Channel {
 public:
  /// Only counting has an estimate that is good enough. With another plan it changes nothing.
  Countdown(const Problem& problem, const Plan& plan, const Context& context);

  /// The context in which to do the work.
  const Context& context() const { return context_; }

  void write(std::string_view text) override { channel_.write(text); }
  void note(std::string_view text) override { channel_.note(text); }
  std::string read(const std::string& path) override { return channel_.read(path); }
  void progress(std::uint64_t done, std::uint64_t total, std::string_view what) override;

 private:
  Channel& channel_;
  const Problem& problem_;
  Context context_;
  Stopwatch stopwatch_;
  std::clock_t start_ = std::clock();
  std::mutex mutex_;
  /// Estimated once the work has proved long.
  std::optional<double> seconds_;
  double next_update_ = 0.3;
  std::string remark_;
};

}  // namespace fermatml::commands
