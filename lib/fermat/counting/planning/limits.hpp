#pragma once

#include <optional>
#include <string>

#include "base/context.hpp"
#include "fermat/counting/planning/cost.hpp"

namespace fermatml::counting {

/// On one core, so that a request is refused or not whatever the number of jobs. The estimate can
/// be three times too high, and a request of a few minutes must still pass.
inline constexpr double kMostSeconds = 3600;
/// In one ML degree, and in all those of a request.
inline constexpr double kMostDigits = 1e8;
inline constexpr double kMostTotalDigits = 1e9;

/// Why a request is refused, such as "would take some 3 days or more on one core".
struct Obstacle {
  std::string reason;
  bool liftable = true;
};

/// For results of `digits` digits at most and `total_digits` together. Since it needs no factors of
/// d - 1, it comes first.
std::optional<Obstacle> size_obstacle(double digits, double total_digits, const Context& context);
/// `sure_bytes` is the part of the memory that does not rest on a model of the number of orbits.
/// Since GMP and NTL abort when memory runs out, it must fit even when the limits are lifted.
std::optional<Obstacle> cost_obstacle(const Cost& cost, double sure_bytes, const Context& context);

/// Throws LimitExceeded: "<request> <reason>. <reach>. <how to lift the limits>".
[[noreturn]] void refuse(const std::string& request, const Obstacle& obstacle,
                         const std::string& reach);

}  // namespace fermatml::counting
