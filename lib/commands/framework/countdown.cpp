#include "commands/framework/countdown.hpp"

#include <algorithm>
#include <cmath>

namespace fermatml::commands {

std::string time_left(double total, double used, double elapsed) {
  if (used >= total) return "longer than estimated";
  const double left = (total - used) * elapsed / std::max(used, 1e-3);
  const auto about = [](double amount, const char* unit) {
    return "about " + std::to_string(std::lround(std::ceil(amount))) + unit + " left";
  };
  if (left < 90) return about(left, " s");
  if (left < 90 * 60) return about(left / 60, " min");
  return left < 1000 * 3600 ? about(left / 3600, " h") : "over a month left";
}

Countdown::Countdown(const Problem& problem, const Plan& plan, const Context& context)
    : channel_(*context.channel), problem_(problem), context_(context) {
  if (plan.strategy == Strategy::counting) context_.channel = this;
}

void Countdown::progress(std::uint64_t done, std::uint64_t total, std::string_view what) {
  const std::lock_guard lock(mutex_);
  if (const double elapsed = stopwatch_.seconds(); elapsed >= next_update_) {
    next_update_ = elapsed + 0.2;
    if (!seconds_) seconds_ = estimated_seconds(problem_, Strategy::counting);
    const double used = static_cast<double>(std::clock() - start_) / CLOCKS_PER_SEC;
    remark_ = " (" + time_left(*seconds_, used, elapsed) + ")";
  }
  if (remark_.empty()) return channel_.progress(done, total, what);
  channel_.progress(done, total, std::string(what) + remark_);
}

}  // namespace fermatml::commands
