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
constexpr Cap kPathCap{2e8, "paths in one run"};
constexpr Cap kListCap{2e8, "points in a list"};
constexpr Cap kPlotCap{5e5, "points in a picture"};
constexpr Cap kDigitCap{1e5, "digits"};
constexpr Cap kHeightCap{1e4, "bits in one"};
constexpr long kMostDigitsInAll = 2'000'000'000;

// No option lifts these. The paths' names have 48 bits, and StartRoots bounds the rounding of a sum
// for so many coordinates.
constexpr double kMostTuples = 0x1p47;
constexpr long kMostTiedCoordinates = 1 << 12;

/// Every indexed tuple has a trace, and every path an entry in the search for overlaps.
constexpr double kBytesPerRecord = 24;
constexpr double kBytesPerEntry = 16;
constexpr double kBytesPerPath = kBytesPerRecord + kBytesPerEntry;
/// A block's key and bookkeeping, which every shard has for every block of 2048 paths.
constexpr double kSharedBytesPerPath = 0.1;
/// The program, its libraries, and the batches that are being worked on.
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
double indexed_tuples(const Problem& problem, const GroupSizes& sizes) {
  if (sizes.empty() || problem.d() > kMostTuples) return approximate_paths(problem);
  double count = 0;
  double tail = 1;
  for (auto size = sizes.rbegin(); size != sizes.rend(); ++size) {
    count += tail * approximate_multisets(*size - 1, problem.d().get_d());
    tail *= approximate_multisets(*size, problem.d().get_d());
  }
  return count;
}

long slots_for(const Problem& problem, const GroupSizes& sizes) {
  long slots = 0;
  for (const long size : sizes) slots += problem.d() < size ? problem.d().get_si() : size;
  return slots;
}

bool can_be_indexed(const Problem& problem, const GroupSizes& sizes) {
  return indexed_tuples(problem, sizes) < kMostTuples &&
         problem.coordinates() <= kMostTiedCoordinates &&
         slots_for(problem, sizes) <= kMostCoordinates;
}

double operations_per_path(const Problem& problem, const GroupSizes& sizes) {
  // A path takes some 30 Newton steps, with its certificate. In one, a slot takes 7 complex
  // products and those of an m-th power. Each is four operations, which eight lanes share.
  const auto slots =
      static_cast<double>(sizes.empty() ? problem.coordinates() : slots_for(problem, sizes));
  const double tracking = 30 * slots * (7 + 1.5 * std::log2(problem.d().get_d())) * 4 / 8;
  // Sorting the discs takes some 20 rounds of 20 operations.
  const double sorting = 20 * 20;
  // The size of an orbit is a long division of up to N!.
  const auto size = static_cast<double>(problem.coordinates());
  const double words = sizes.empty() ? 0 : size * std::log2(size / 2) / 64;
  return tracking + sorting + words * words;
}

/// Of the points that a list keeps, one for each orbit: a CriticalPoint with its key, and for each
/// slot two doubles and any two Dyadics.
double bytes_kept(const Problem& problem, const GroupSizes& sizes, long digits) {
  const double per_slot = 16 + (digits == 0 ? 0 : 128 + 2 * static_cast<double>(digits));
  return approximate_paths(problem, sizes) *
         (300 + per_slot * static_cast<double>(slots_for(problem, sizes)));
}

/// Only for messages and limits. No result depends on it.
std::optional<Integer> quick_ml_degree(const Problem& problem, const Context& context) {
  // Some 2000 digits are the most that a message should show.
  if (Integer(problem.n()) * bit_length(problem.d()) > 6700) return std::nullopt;
  Context quiet;
  quiet.memory = context.memory;
  try {
    if (!(counting::estimated_cost(problem).seconds() < 0.5)) return std::nullopt;
    return counting::ml_degree(problem, quiet);
  } catch (const LimitExceeded&) {
    return std::nullopt;
  }
}

/// Refuses the request if there is an obstacle. `advice` says what is in reach.
void require(const std::optional<Obstacle>& obstacle, const Problem& problem,
             const Context& context, const GroupSizes& sizes = {}, std::string_view advice = {}) {
  if (!obstacle) return;
  const auto exact = quick_ml_degree(problem, context);
  // Of the d tuples that differ in the last entry alone, at most one sums to zero.
  std::string request = problem.describe() + ", which has " +
                        (exact ? exact->get_str() : "at least d^n - 1") +
                        " critical points for general data,";
  if (!sizes.empty()) {
    request +=
        " here in about " + Integer(approximate_paths(problem, sizes)).get_str() + " orbits,";
  }
  refuse(request, *obstacle, advice);
}

/// For this run's share of the paths. Where their bound passes the cap, their number may not.
std::optional<Obstacle> too_many(const Cap& cap, const Problem& problem, const Context& context,
                                 const GroupSizes& sizes = {}) {
  const Budget budget(context);
  auto obstacle = budget.obstacle(approximate_paths(problem, sizes) / shards(context), cap);
  const auto exact = obstacle && sizes.empty() ? quick_ml_degree(problem, context) : std::nullopt;
  return exact ? budget.obstacle(exact->get_d() / shards(context), cap) : obstacle;
}

/// The caps bound the time, so only the memory is judged.
std::optional<Obstacle> too_large(double bytes, const Context& context) {
  return Budget(context).obstacle(Cost{0, bytes});
}

void check_indices(const Problem& problem, const Context& context, const GroupSizes& sizes,
                   std::string_view advice = {}) {
  if (can_be_indexed(problem, sizes)) return;
  const std::string reach =
      "Up to " + std::to_string(std::lround(kPathCap.most)) +
      (sizes.empty() ? "" : " orbits, with n < " + std::to_string(kMostTiedCoordinates) + ",") +
      " are in reach, and `fermatml degree` counts them without finding them";
  require(Obstacle{"they are far too many to list", false}, problem, context, {},
          advice.empty() ? reach : advice);
}

}  // namespace

double approximate_paths(const Problem& problem, const GroupSizes& sizes) {
  if (problem.d() > kMostTuples) return kInfinity;
  const double d = problem.d().get_d();
  double tuples = sizes.empty() ? std::pow(d, static_cast<double>(problem.coordinates())) : 1;
  for (const long size : sizes) tuples *= approximate_multisets(size, d);
  return (tuples - 1) / (d - 1);
}

Cost survey_cost(const Problem& problem, const Context& context, const GroupSizes& sizes) {
  if (!can_be_indexed(problem, sizes)) return kImpossible;
  const double tuples = indexed_tuples(problem, sizes);
  const double paths = approximate_paths(problem, sizes);
  const double own = (tuples * kBytesPerRecord + paths * kBytesPerEntry) / shards(context);
  const double roots_of_unity = problem.d().get_d() * sizeof(Complex);
  return {paths / shards(context) * operations_per_path(problem, sizes),
          own + tuples * kSharedBytesPerPath + roots_of_unity + kFixedBytes};
}

bool exceeds_point_limit(const Problem& problem, const Context& context) {
  // At least half of the tuples start a path.
  return approximate_paths(problem) / shards(context) > 2 * kPathCap.most;
}

bool worth_expanding(const Problem& problem, const GroupSizes& sizes, long digits) {
  // Fewer paths take no time, and the memory should stay within what it is without the ties.
  constexpr double kFewPaths = 20'000;
  const double paths = approximate_paths(problem);
  return paths > kFewPaths &&
         bytes_kept(problem, sizes, digits) <= std::max(paths * kBytesPerPath, kFixedBytes / 2);
}

void check_paths(const Problem& problem, const Context& context, const GroupSizes& sizes) {
  check_indices(problem, context, sizes);
  require(too_many(kPathCap, problem, context, sizes), problem, context, sizes);
}

void check_size(const Problem& problem, const Context& context, const GroupSizes& sizes) {
  check_indices(problem, context, sizes);
  // The memory comes first, so that a refusal does not advise lifting the limits in vain.
  const double bytes = survey_cost(problem, context, sizes).bytes();
  require(too_large(bytes, context), problem, context, sizes);
  check_paths(problem, context, sizes);
}

void check_list(const Problem& problem, const Context& context) {
  const char* instead = "--orbits lists one for each orbit, and --summary counts them";
  check_indices(problem, context, {}, instead);
  require(too_many(kListCap, problem, context), problem, context, {}, instead);
}

void check_expansion(const Problem& problem, const Context& context, const GroupSizes& sizes,
                     long digits) {
  check_list(problem, context);
  const double bytes = bytes_kept(problem, sizes, digits) / shards(context) + kFixedBytes;
  require(too_large(bytes, context), problem, context);
}

void check_height(long height, const Context& context) {
  if (const auto obstacle = Budget(context).obstacle(static_cast<double>(height), kHeightCap)) {
    refuse("an entry of the data or a coefficient with " + std::to_string(height) +
               " bits, when all are written as integers,",
           *obstacle, "");
  }
}

void check_precision(const Problem& problem, const Integer& digits, const Context& context) {
  // A number past the range of doubles is refused like any other that no memory holds.
  const double wanted = digits < 1e30 ? digits.get_d() : 1e30;
  // Each thread holds some dozens of balls for each coordinate, with twice the digits.
  const double bytes = wanted * static_cast<double>(problem.coordinates()) * context.jobs * 100;
  auto obstacle = too_large(bytes, context);
  if (!obstacle) obstacle = Budget(context).obstacle(wanted, kDigitCap);
  if (obstacle) refuse("a point with so many digits", *obstacle, "");
}

void check_digits(const Problem& problem, long digits, const Context& context,
                  const GroupSizes& sizes) {
  const long points = kMostDigitsInAll / (2 * problem.coordinates() * digits);
  const std::string unit = "points with " + std::to_string(digits) + " digits";
  const Cap cap{static_cast<double>(points), unit};
  require(too_many(cap, problem, context, sizes), problem, context, sizes);
}

void check_plot(const Problem& problem, const Context& context) {
  check_indices(problem, context, {});
  require(too_many(kPlotCap, problem, context), problem, context);
  // The picture keeps a record for each point, and the text of a dot for each coordinate.
  const double each = kBytesPerPath + 160 + 80 * static_cast<double>(problem.coordinates());
  const double bytes = approximate_paths(problem) / shards(context) * each + kFixedBytes;
  require(too_large(bytes, context), problem, context);
}

}  // namespace fermatml::points
