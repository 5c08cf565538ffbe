#include "points/limits.hpp"

#include <cmath>
#include <limits>
#include <optional>
#include <string>

#include "counting/counting.hpp"
#include "model/error.hpp"
#include "points/numbers/complex.hpp"

namespace fermatml::points {
namespace {

// The stated limits keep a request within minutes, and a picture within what a viewer opens.
constexpr long kPointLimit = 200'000'000;
constexpr long kPlotLimit = 500'000;
constexpr long kDigitLimit = 100'000;
constexpr long kTotalDigitLimit = 2'000'000'000;
constexpr long kHeightLimit = 10'000;

/// A record, and its entry in the search for overlaps.
constexpr double kBytesPerPath = 40;
/// A block's key and bookkeeping, which every shard has for every block of 2048 paths.
constexpr double kSharedBytesPerPath = 0.1;
constexpr double kFixedBytes = 48 << 20;

double share_of_paths(const Problem& problem, const Context& context) {
  return approximate_paths(problem) / static_cast<double>(context.shard ? context.shard->total : 1);
}

/// Only for messages and limits. No result depends on it.
std::optional<Integer> quick_ml_degree(const Problem& problem, const Context& context) {
  const double digits = static_cast<double>(problem.n()) *
                        static_cast<double>(mpz_sizeinbase(problem.d().get_mpz_t(), 10));
  if (digits > 2000 || !(counting::estimated_seconds(problem) < 0.5)) return std::nullopt;
  Context quiet;
  quiet.memory = context.memory;
  try {
    return counting::ml_degree(problem, quiet);
  } catch (const LimitExceeded&) {
    return std::nullopt;
  }
}

[[noreturn]] void refuse(const Problem& problem, const Context& context,
                         const std::string& reason) {
  const auto exact = quick_ml_degree(problem, context);
  // Of the d tuples that differ in the last entry alone, at most one sums to zero.
  const std::string count = exact ? exact->get_str() : "at least d^n - 1";
  throw LimitExceeded(problem.describe() + " has " + count + " critical points, " + reason);
}

bool more_points_than(long limit, const Problem& problem, const Context& context) {
  if (share_of_paths(problem, context) <= static_cast<double>(limit)) return false;
  const auto exact = quick_ml_degree(problem, context);
  return !exact || *exact > Integer(limit) * (context.shard ? context.shard->total : 1);
}

void check_memory(double bytes, const std::string& purpose, const Problem& problem,
                  const Context& context) {
  if (bytes + kFixedBytes <= static_cast<double>(context.memory)) return;
  refuse(problem, context,
         "which need " + Integer(std::ceil((bytes + kFixedBytes) * 0x1p-20)).get_str() +
             " MB of memory" + purpose + ", and " + std::to_string(context.memory >> 20) +
             " MB are allowed");
}

}  // namespace

double approximate_paths(const Problem& problem) {
  if (problem.d() > kMostPaths) return std::numeric_limits<double>::infinity();
  const double d = problem.d().get_d();
  return (std::pow(d, static_cast<double>(problem.coordinates())) - 1) / (d - 1);
}

void check_size(const Problem& problem, const Context& context) {
  const double paths = approximate_paths(problem);
  if (!(paths < kMostPaths)) {
    refuse(problem, context,
           "far too many to list. Up to " + std::to_string(kPointLimit) +
               " are in reach, and `fermatml degree` counts them without finding them");
  }
  check_memory(share_of_paths(problem, context) * kBytesPerPath + paths * kSharedBytesPerPath +
                   problem.d().get_d() * sizeof(Complex),
               "", problem, context);
  if (context.limits && more_points_than(kPointLimit, problem, context)) {
    refuse(problem, context,
           "and the limit for one run is " + std::to_string(kPointLimit) + ". " +
               std::string(kLiftLimits));
  }
}

void check_height(long height, const Context& context) {
  if (!context.limits || height <= kHeightLimit) return;
  throw LimitExceeded("an entry of the data has " + std::to_string(height) +
                      " bits when all are written as integers, and the limit for points is " +
                      std::to_string(kHeightLimit) + ". " + std::string(kLiftLimits));
}

void check_digits(const Problem& problem, const Integer& digits, const Context& context) {
  // Each thread holds some dozens of balls for each coordinate, with twice the digits.
  if (digits * problem.coordinates() * context.jobs * 100 > static_cast<double>(context.memory)) {
    throw LimitExceeded("digits is too large for the memory allowed; up to " +
                        std::to_string(kDigitLimit) + " digits are in reach");
  }
  if (!context.limits) return;
  if (digits > kDigitLimit) {
    throw LimitExceeded("the limit for digits is " + std::to_string(kDigitLimit) + ". " +
                        std::string(kLiftLimits));
  }
  const long points = kTotalDigitLimit / (2 * problem.coordinates() * digits.get_si());
  if (more_points_than(points, problem, context)) {
    refuse(problem, context,
           "and the limit with " + digits.get_str() + " digits is " + std::to_string(points) +
               ". " + std::string(kLiftLimits));
  }
}

void check_plot(const Problem& problem, const Context& context) {
  const double bytes = kBytesPerPath + 160 + 80 * static_cast<double>(problem.coordinates());
  if (context.limits && more_points_than(kPlotLimit, problem, context)) {
    refuse(problem, context,
           "and the limit for a picture is " + std::to_string(kPlotLimit) + ". " +
               std::string(kLiftLimits));
  }
  check_memory(share_of_paths(problem, context) * bytes, " to draw", problem, context);
}

}  // namespace fermatml::points
