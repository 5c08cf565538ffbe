#pragma once

#include <algorithm>
#include <cstdint>
#include <ctime>
#include <functional>
#include <limits>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "base/context.hpp"
#include "base/stopwatch.hpp"

// What a request may cost. A method states a Cost, or a size that has a Cap. This file alone turns
// those into a refusal, the hint on lifting limits, a number of threads and the time left.
//
//   if (const auto obstacle = Budget(context).obstacle(cost)) refuse(request, *obstacle, reach);
//
// Work whose size shows only as it goes has a Meter. No result depends on any of this.
namespace fermatml {

/// An *operation* is a sum or a product of two words or doubles, with its share of the loads and
/// branches around it. This is the only place where operations become seconds.
inline constexpr double kOperationsPerSecond = 1e9;

/// In seconds.
inline constexpr double kMinute = 60;
inline constexpr double kHour = 60 * kMinute;
inline constexpr double kDay = 24 * kHour;

struct Cost {
  /// Over all threads, so that a request is refused or not whatever the number of jobs.
  double operations = 0;
  double shared_bytes = 0;
  /// For each thread.
  double job_bytes = 0;

  /// On one core.
  double seconds() const { return operations / kOperationsPerSecond; }
  double bytes() const { return shared_bytes + job_bytes; }
};

/// Of work that cannot be done at all. No budget admits it.
inline constexpr Cost kImpossible{std::numeric_limits<double>::infinity(),
                                  std::numeric_limits<double>::infinity()};

/// One step after another, with the first one's results still held.
inline Cost operator+(const Cost& a, const Cost& b) {
  return {a.operations + b.operations, a.shared_bytes + b.shared_bytes,
          std::max(a.job_bytes, b.job_bytes)};
}

/// A stated limit on a size, such as {1e8, "digits in an ML degree"}.
struct Cap {
  enum Kind { liftable, fixed };
  double most;
  /// What is counted, in the plural.
  std::string_view unit;
  Kind kind = liftable;
};

/// Why a request is refused.
struct Obstacle {
  /// A clause, such as "it would take some 3 days or more on one core".
  std::string reason;
  /// Whether lifting the limits would remove it.
  bool liftable = true;
};

/// "<request> is out of reach: <reason>. <reach>. <how to lift the limits>". `request` is a noun
/// phrase. `reach` says in sentences what is in reach, without the last full stop, and may be
/// empty.
std::string refusal(std::string_view request, const Obstacle& obstacle, std::string_view reach);
/// Throws that as a LimitExceeded.
[[noreturn]] void refuse(std::string_view request, const Obstacle& obstacle,
                         std::string_view reach);

/// The context's memory and so many seconds on one core, which the context may have lifted.
class Budget {
 public:
  /// An estimate can be three times too high, and a request of some minutes must still pass.
  explicit Budget(const Context& context, double seconds = kHour);

  /// The memory must fit even when the limits are lifted, since GMP and NTL abort without it.
  std::optional<Obstacle> obstacle(const Cost& cost) const { return obstacle(cost, cost.bytes()); }
  /// The same if only `sure_bytes` of the memory are certain, and the rest is a guess.
  std::optional<Obstacle> obstacle(const Cost& cost, double sure_bytes) const;
  std::optional<Obstacle> obstacle(double size, const Cap& cap) const;

  /// The largest k below `refused` whose cost is within the limits, lifted or not, for a cost that
  /// grows with k. It is 1 if not even 2 is.
  long reach(long refused, const std::function<Cost(long k)>& cost) const;

 private:
  friend class Meter;
  bool lifted_;
  double seconds_;
  double memory_;
};

/// Keeps work of unknown size within a budget. Each call comes before the work that it names, and
/// refuses the request if that is too much. It is for one thread, and cheap enough to call often.
class Meter {
 public:
  /// `request` and `reach` are those of `refuse`.
  Meter(const Budget& budget, std::string request, std::string reach);

  /// For work that is still to come, on top of what is spent. It may be called again as more
  /// becomes known.
  void expect(const Cost& cost) const {
    const Cost total = spent_ + cost;
    if (!(total.operations <= most_operations_ && total.bytes() <= budget_.memory_)) stop(total);
  }
  /// For a size that the work is about to reach.
  void expect(double size, const Cap& cap) const {
    if (size > cap.most) judge(size, cap);
  }
  /// Shared bytes stay spent, so memory that is soon given back is only to be expected.
  void spend(const Cost& cost) {
    expect(cost);
    spent_ = spent_ + cost;
  }
  void hold(double bytes) { spend({0, bytes}); }

  const Cost& spent() const { return spent_; }
  double bytes_left() const { return budget_.memory_ - spent_.bytes(); }

 private:
  [[noreturn]] void stop(const Cost& total) const;
  void judge(double size, const Cap& cap) const;

  Budget budget_;
  double most_operations_;
  std::string request_;
  std::string reach_;
  Cost spent_;
};

/// The context with no more jobs than the work can repay and the memory can hold.
Context fitted(const Context& context, const Cost& cost);

/// Such as "about 3 min left", for work that has used `used` of an estimated `total` seconds of
/// processor time in `elapsed` seconds. That pace allows for the threads and for a busy machine.
std::string time_left(double total, double used, double elapsed);

/// Adds the time left to the progress of work that runs on the threads of this process.
class Countdown : public Channel {
 public:
  /// `estimate` gives the cost of the whole work. It is called once the work has proved long.
  /// Without it, no time is shown before the first call of `revise`.
  explicit Countdown(const Context& context, std::function<Cost()> estimate = {});

  /// The context in which to do the work.
  const Context& context() const { return context_; }
  /// A better estimate of the whole work, with what is done.
  void revise(const Cost& total);

  void write(std::string_view text) override { channel_.write(text); }
  void note(std::string_view text) override { channel_.note(text); }
  std::string read(const std::string& path) override { return channel_.read(path); }
  void progress(std::uint64_t done, std::uint64_t total, std::string_view what) override;

 private:
  Channel& channel_;
  Context context_;
  std::function<Cost()> estimate_;
  Stopwatch stopwatch_;
  std::clock_t start_ = std::clock();
  std::mutex mutex_;
  std::optional<Cost> total_;
  /// In seconds from the start. Work that ends before the first update is never estimated.
  double next_update_ = 0.3;
  std::string remark_;
};

}  // namespace fermatml
