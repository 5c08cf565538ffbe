#include "base/budget.hpp"

#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "base/search.hpp"

namespace fermatml {
namespace {

constexpr std::string_view kLiftLimits =
    "To try anyway, use --no-limits (Limits => false in Macaulay2, fermatOption(\"limits\", 0) in "
    "Singular)";

std::string nearest_whole(double x) { return std::to_string(std::llround(x)); }

/// A lower bound, from a minute on.
std::string duration_text(double seconds) {
  constexpr double kYear = 365 * kDay;
  if (seconds < 2 * kMinute) return "a minute";
  if (seconds < kHour) return "some " + nearest_whole(seconds / kMinute) + " minutes";
  if (seconds < 2 * kHour) return "an hour";
  if (seconds < 2 * kDay) return "some " + nearest_whole(seconds / kHour) + " hours";
  if (seconds < kYear) return "some " + nearest_whole(seconds / kDay) + " days";
  return "a year";
}

std::string memory_text(double bytes) {
  const double megabytes = std::ceil(bytes / (1 << 20));
  if (megabytes < 1e4) return nearest_whole(megabytes) + " MB";
  return megabytes < 1e7 ? nearest_whole(megabytes / 1024) + " GB" : "terabytes";
}

/// "500000", "10^6", "2 * 10^7", "16777216".
std::string cap_text(double most) {
  std::string digits = nearest_whole(most);
  if (digits.size() < 7 || digits.find_last_not_of('0') > 0) return digits;
  const std::string power = "10^" + std::to_string(digits.size() - 1);
  return digits[0] == '1' ? power : digits.substr(0, 1) + " * " + power;
}

Obstacle too_slow(const Cost& cost, bool liftable) {
  return {"it would take " + duration_text(cost.seconds()) + " or more on one core", liftable};
}

}  // namespace

std::string refusal(std::string_view request, const Obstacle& obstacle, std::string_view reach) {
  std::string text = std::string(request) + " is out of reach: " + obstacle.reason;
  if (!reach.empty()) text.append(". ").append(reach);
  if (obstacle.liftable) text.append(". ").append(kLiftLimits);
  return text;
}

void refuse(std::string_view request, const Obstacle& obstacle, std::string_view reach) {
  throw LimitExceeded(refusal(request, obstacle, reach));
}

Budget::Budget(const Context& context, double seconds)
    : lifted_(!context.limits), seconds_(seconds), memory_(static_cast<double>(context.memory)) {}

std::optional<Obstacle> Budget::obstacle(const Cost& cost, double sure_bytes) const {
  if (!std::isfinite(cost.operations)) return {{"it is too large for this method", false}};
  const bool can_fit = sure_bytes <= memory_;
  if (!lifted_ && cost.seconds() > seconds_) return too_slow(cost, can_fit);
  const double bytes = lifted_ ? sure_bytes : std::max(cost.bytes(), sure_bytes);
  if (bytes <= memory_) return std::nullopt;
  return {{"it would need " + memory_text(bytes) + " of memory, and the limit is " +
               memory_text(memory_),
           can_fit}};
}

std::optional<Obstacle> Budget::obstacle(double size, const Cap& cap) const {
  const bool liftable = cap.kind == Cap::liftable;
  if (size <= cap.most || (liftable && lifted_)) return std::nullopt;
  return {{"it passes the limit of " + cap_text(cap.most) + " " + std::string(cap.unit), liftable}};
}

long Budget::reach(long refused, const std::function<Cost(long)>& cost) const {
  return largest_fitting(refused, [&](long k) {
    const Cost trial = cost(k);
    return trial.seconds() <= seconds_ && trial.bytes() <= memory_;
  });
}

Meter::Meter(const Budget& budget, std::string request, std::string reach)
    : budget_(budget),
      most_operations_(budget.lifted_ ? std::numeric_limits<double>::max()
                                      : budget.seconds_ * kOperationsPerSecond),
      request_(std::move(request)),
      reach_(std::move(reach)) {}

void Meter::stop(const Cost& total) const {
  if (total.bytes() <= budget_.memory_) {
    refuse(request_, too_slow(total, std::isfinite(total.operations)), reach_);
  }
  // How much more it would need is not known.
  refuse(request_,
         {"it outgrows the " + memory_text(budget_.memory_) + " of memory allowed", false}, reach_);
}

void Meter::judge(double size, const Cap& cap) const {
  if (const auto obstacle = budget_.obstacle(size, cap)) refuse(request_, *obstacle, reach_);
}

Context fitted(const Context& context, const Cost& cost) {
  // A thread costs some 10^5 operations to start and join, and more on a busy machine.
  constexpr double kWorthAThread = 2e6;
  const double room =
      (static_cast<double>(context.memory) - cost.shared_bytes) / (cost.job_bytes + 1);
  // fmin passes over the NaN that an infinite estimate can make of `room`.
  const double jobs = std::fmin(std::fmin(context.jobs, cost.operations / kWorthAThread), room);
  Context result = context;
  result.jobs = static_cast<unsigned>(std::fmax(jobs, 1));
  return result;
}

std::string time_left(double total, double used, double elapsed) {
  if (used >= total) return "longer than estimated";
  const double left = (total - used) * elapsed / std::max(used, 1e-3);
  const auto about = [](double amount, const char* unit) {
    return "about " + nearest_whole(std::ceil(amount)) + unit + " left";
  };
  if (left < 90) return about(left, " s");
  if (left < 90 * kMinute) return about(left / kMinute, " min");
  return left < 1000 * kHour ? about(left / kHour, " h") : "over a month left";
}

Countdown::Countdown(const Context& context, std::function<Cost()> estimate)
    : channel_(*context.channel), context_(context), estimate_(std::move(estimate)) {
  context_.channel = this;
}

void Countdown::revise(const Cost& total) {
  const std::lock_guard lock(mutex_);
  total_ = total;
}

void Countdown::progress(std::uint64_t done, std::uint64_t total, std::string_view what) {
  constexpr double kSecondsBetweenUpdates = 0.2;
  const std::lock_guard lock(mutex_);
  if (const double elapsed = stopwatch_.seconds(); elapsed >= next_update_) {
    next_update_ = elapsed + kSecondsBetweenUpdates;
    if (!total_ && estimate_) total_ = estimate_();
    const double used = static_cast<double>(std::clock() - start_) / CLOCKS_PER_SEC;
    if (total_) remark_ = " (" + time_left(total_->seconds(), used, elapsed) + ")";
  }
  if (remark_.empty()) return channel_.progress(done, total, what);
  channel_.progress(done, total, std::string(what) + remark_);
}

}  // namespace fermatml
