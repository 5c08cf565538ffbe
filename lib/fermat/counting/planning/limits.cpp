#include "fermat/counting/planning/limits.hpp"

#include <cmath>

#include "base/error.hpp"

namespace fermatml::counting {
namespace {

std::string rounded(double x) { return std::to_string(std::llround(x)); }

std::string duration(double seconds) {
  constexpr double kHour = 3600;
  constexpr double kDay = 24 * kHour;
  constexpr double kYear = 365 * kDay;
  if (seconds < 2 * kHour) return "an hour";
  if (seconds < 2 * kDay) return "some " + rounded(seconds / kHour) + " hours";
  if (seconds < kYear) return "some " + rounded(seconds / kDay) + " days";
  return "a year";
}

std::string size(double bytes) {
  const double megabytes = std::ceil(bytes / (1 << 20));
  if (megabytes < 1e4) return rounded(megabytes) + " MB";
  return megabytes < 1e7 ? rounded(megabytes / 1024) + " GB" : "terabytes";
}

}  // namespace

std::optional<Obstacle> size_obstacle(double digits, double total_digits, const Context& context) {
  // GMP aborts on an integer of 2^37 bits, and some on the way are longer than the result.
  constexpr double kMostGmpDigits = 1e10;
  if (context.limits && digits > kMostDigits)
    return {{"would give an ML degree of over 10^8 digits"}};
  if (context.limits && total_digits > kMostTotalDigits)
    return {{"would give over 10^9 digits in all"}};
  // A number and its working space take some three bytes a digit.
  if (digits > kMostGmpDigits || 3 * digits > static_cast<double>(context.memory)) {
    return {{"would give an ML degree too long for the memory allowed", false}};
  }
  return std::nullopt;
}

std::optional<Obstacle> cost_obstacle(const Cost& cost, double sure_bytes, const Context& context) {
  if (context.limits && !(cost.seconds <= kMostSeconds)) {
    return {{"would take " + duration(cost.seconds) + " or more on one core"}};
  }
  const double bytes = context.limits ? cost.bytes() : sure_bytes;
  const auto memory = static_cast<double>(context.memory);
  if (bytes <= memory) return std::nullopt;
  return {{"would need " + size(bytes) + " of memory, and the limit is " + size(memory),
           context.limits}};
}

void refuse(const std::string& request, const Obstacle& obstacle, const std::string& reach) {
  throw LimitExceeded(request + " " + obstacle.reason + ". " + reach +
                      (obstacle.liftable ? ". " + std::string(kLiftLimits) : ""));
}

}  // namespace fermatml::counting
