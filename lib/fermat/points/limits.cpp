#include "fermat/points/limits.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <string>

#include "base/error.hpp"
#include "fermat/counting/counting.hpp"
#include "fermat/points/equations/equations.hpp"

namespace fermatml::points {
namespace {

// The stated limits keep a request within minutes, and a picture within what a viewer opens.
constexpr long kPointLimit = 200'000'000;
constexpr long kPlotLimit = 500'000;
constexpr long kDigitLimit = 100'000;
constexpr long kTotalDigitLimit = 2'000'000'000;
constexpr long kHeightLimit = 10'000;

// No option lifts these. The paths' names have 48 bits, and Roots bounds the rounding of a sum.
constexpr double kMostTuples = 0x1p47;
constexpr long kMostTiedCoordinates = 1 << 12;

/// Every indexed tuple has a trace, and every path an entry in the search for overlaps.
constexpr double kBytesPerRecord = 24;
constexpr double kBytesPerEntry = 16;
constexpr double kBytesPerPath = kBytesPerRecord + kBytesPerEntry;
/// A block's key and bookkeeping, which every shard has for every block of 2048 paths.
constexpr double kSharedBytesPerPath = 0.1;
constexpr double kFixedBytes = 48 << 20;

constexpr double kInfinity = std::numeric_limits<double>::infinity();

double shards(const Context& context) {
  return static_cast<double>(context.shard ? context.shard->total : 1);
}

double approximate_multisets(long size, double kinds) {
  double count = 1;
  const auto many = static_cast<double>(size);
  for (long k = 1; k <= size && static_cast<double>(k) < kinds && count < kInfinity; ++k) {
    count *= (std::max(many, kinds - 1) + static_cast<double>(k)) / static_cast<double>(k);
  }
  return count;
}

/// Tuples::count.
double indexed_tuples(const Problem& problem, const Sizes& sizes) {
  if (sizes.empty() || problem.d() > kMostTuples) return approximate_paths(problem);
  double count = 0;
  double tail = 1;
  for (auto size = sizes.rbegin(); size != sizes.rend(); ++size) {
    count += tail * approximate_multisets(*size - 1, problem.d().get_d());
    tail *= approximate_multisets(*size, problem.d().get_d());
  }
  return count;
}

long slots_for(const Problem& problem, const Sizes& sizes) {
  long slots = 0;
  for (const long size : sizes) slots += problem.d() < size ? problem.d().get_si() : size;
  return slots;
}

/// Of the points that a list keeps, one for each orbit.
double bytes_kept(const Problem& problem, const Sizes& sizes, long digits) {
  const double per_slot = 16 + (digits == 0 ? 0 : 128 + 2 * static_cast<double>(digits));
  return approximate_paths(problem, sizes) *
         (300 + per_slot * static_cast<double>(slots_for(problem, sizes)));
}

std::string orbits_text(const Problem& problem, const Sizes& sizes) {
  return "in about " + Integer(approximate_paths(problem, sizes)).get_str() + " orbits, ";
}

/// Only for messages and limits. No result depends on it.
std::optional<Integer> quick_ml_degree(const Problem& problem, const Context& context) {
  const double digits = static_cast<double>(problem.n()) *
                        static_cast<double>(mpz_sizeinbase(problem.d().get_mpz_t(), 10));
  Context quiet;
  quiet.memory = context.memory;
  try {
    if (digits > 2000 || !(counting::estimated_seconds(problem) < 0.5)) return std::nullopt;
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

bool more_paths_than(long limit, const Problem& problem, const Context& context,
                     const Sizes& sizes = {}) {
  const double share = approximate_paths(problem, sizes) / shards(context);
  if (share <= static_cast<double>(limit)) return false;
  if (!sizes.empty()) return true;
  const auto exact = quick_ml_degree(problem, context);
  return !exact || *exact > Integer(limit) * (context.shard ? context.shard->total : 1);
}

void check_memory(double bytes, const std::string& purpose, const Problem& problem,
                  const Context& context, const std::string& orbits = "") {
  if (bytes + kFixedBytes <= static_cast<double>(context.memory)) return;
  refuse(problem, context,
         orbits + "which need " + Integer(std::ceil((bytes + kFixedBytes) * 0x1p-20)).get_str() +
             " MB of memory" + purpose + ", and " + std::to_string(context.memory >> 20) +
             " MB are allowed");
}

}  // namespace

double approximate_paths(const Problem& problem, const Sizes& sizes) {
  if (problem.d() > kMostTuples) return kInfinity;
  const double d = problem.d().get_d();
  double tuples = sizes.empty() ? std::pow(d, static_cast<double>(problem.coordinates())) : 1;
  for (const long size : sizes) tuples *= approximate_multisets(size, d);
  return (tuples - 1) / (d - 1);
}

bool is_in_reach(const Problem& problem, const Sizes& sizes) {
  return indexed_tuples(problem, sizes) < kMostTuples &&
         problem.coordinates() <= kMostTiedCoordinates &&
         slots_for(problem, sizes) <= kMostCoordinates;
}

bool exceeds_point_limit(const Problem& problem, const Context& context) {
  // At least half of the tuples start a path.
  return approximate_paths(problem) / shards(context) > 2.0 * kPointLimit;
}

bool worth_expanding(const Problem& problem, const Sizes& sizes, long digits) {
  // Fewer paths take no time, and the memory should stay within what it is without the ties.
  constexpr double kFewPaths = 20'000;
  const double paths = approximate_paths(problem);
  return paths > kFewPaths &&
         bytes_kept(problem, sizes, digits) <= std::max(paths * kBytesPerPath, kFixedBytes / 2);
}

void check_size(const Problem& problem, const Context& context, const Sizes& sizes) {
  if (!is_in_reach(problem, sizes)) {
    refuse(problem, context,
           "far too many to list. Up to " + std::to_string(kPointLimit) +
               (sizes.empty() ? ""
                              : " orbits, with n < " + std::to_string(kMostTiedCoordinates) + ",") +
               " are in reach, and `fermatml degree` counts them without finding them");
  }
  const double tuples = indexed_tuples(problem, sizes);
  const double own = tuples * kBytesPerRecord + approximate_paths(problem, sizes) * kBytesPerEntry;
  const std::string orbits = sizes.empty() ? "" : orbits_text(problem, sizes);
  check_memory(
      own / shards(context) + tuples * kSharedBytesPerPath + problem.d().get_d() * sizeof(Complex),
      "", problem, context, orbits);
  if (context.limits && more_paths_than(kPointLimit, problem, context, sizes)) {
    refuse(problem, context,
           orbits + "and the limit for one run is " + std::to_string(kPointLimit) + ". " +
               std::string(kLiftLimits));
  }
}

void check_expansion(const Problem& problem, const Context& context, const Sizes& sizes,
                     long digits) {
  const std::string instead = "--orbits lists one for each orbit, and --summary counts them";
  if (!is_in_reach(problem, {})) refuse(problem, context, "far too many to list. " + instead);
  if (context.limits && more_paths_than(kPointLimit, problem, context)) {
    refuse(problem, context,
           "and the limit for a list is " + std::to_string(kPointLimit) + ". " + instead + ". " +
               std::string(kLiftLimits));
  }
  check_memory(bytes_kept(problem, sizes, digits) / shards(context), " to list", problem, context);
}

void check_height(long height, const Context& context) {
  if (!context.limits || height <= kHeightLimit) return;
  throw LimitExceeded("an entry of the data or a coefficient has " + std::to_string(height) +
                      " bits when all are written as integers, and the limit for points is " +
                      std::to_string(kHeightLimit) + ". " + std::string(kLiftLimits));
}

void check_precision(const Problem& problem, const Integer& digits, const Context& context) {
  // Each thread holds some dozens of balls for each coordinate, with twice the digits.
  if (digits * problem.coordinates() * context.jobs * 100 > static_cast<double>(context.memory)) {
    throw LimitExceeded("digits is too large for the memory allowed; up to " +
                        std::to_string(kDigitLimit) + " digits are in reach");
  }
  if (context.limits && digits > kDigitLimit) {
    throw LimitExceeded("the limit for digits is " + std::to_string(kDigitLimit) + ". " +
                        std::string(kLiftLimits));
  }
}

void check_digits(const Problem& problem, long digits, const Context& context, const Sizes& sizes) {
  const long points = kTotalDigitLimit / (2 * problem.coordinates() * digits);
  if (context.limits && more_paths_than(points, problem, context, sizes)) {
    refuse(problem, context,
           (sizes.empty() ? "" : orbits_text(problem, sizes)) + "and the limit with " +
               std::to_string(digits) + " digits is " + std::to_string(points) + ". " +
               std::string(kLiftLimits));
  }
}

void check_plot(const Problem& problem, const Context& context) {
  if (!is_in_reach(problem, {})) check_size(problem, context);
  const double bytes = kBytesPerPath + 160 + 80 * static_cast<double>(problem.coordinates());
  if (context.limits && more_paths_than(kPlotLimit, problem, context)) {
    refuse(problem, context,
           "and the limit for a picture is " + std::to_string(kPlotLimit) + ". " +
               std::string(kLiftLimits));
  }
  check_memory(approximate_paths(problem) / shards(context) * bytes, " to draw", problem, context);
}

}  // namespace fermatml::points
