#include "fermat/points/points.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/error.hpp"
#include "fermat/points/census.hpp"
#include "fermat/points/limits.hpp"
#include "fermat/points/listing.hpp"

namespace fermatml::points {

namespace {

/// Whether to follow one path for each orbit, and not one for each point.
bool follows_orbits(const Problem& problem, const Sizes& sizes,
                    const std::optional<Selection>& listing, const Context& context) {
  if (std::ssize(sizes) == problem.coordinates()) return false;
  if (listing && listing->orbits) return true;
  if (const auto recorded = Survey::journal_has_orbits(context)) return *recorded;
  // The shards of one split must agree, and some may run under release 1.0.0, which has no orbits.
  if (context.shard) return !listing && exceeds_point_limit(problem, context);
  return !listing || worth_expanding(problem, sizes, listing->digits.value_or(0));
}

Sizes sizes_for_equal_data(const Problem& problem) {
  if (problem.is_fermat()) return {problem.coordinates()};
  return sizes_of(find_ties(problem, ComplexData(problem.coordinates(), {1})));
}

}  // namespace

struct CriticalPoints::State {
  State(System checked, const Context& context)
      : system(std::move(checked)), census(system, context) {}

  System system;
  Census census;
};

CriticalPoints::CriticalPoints(const Problem& problem, const ComplexData& data,
                               const std::optional<Selection>& listing, const Context& context) {
  Ties ties = find_ties(problem, data);
  const bool orbits = follows_orbits(problem, sizes_of(ties), listing, context);
  if (!orbits) ties = no_ties(problem.coordinates());
  const Sizes sizes = orbits ? sizes_of(ties) : Sizes();
  check_size(problem, context, sizes);
  if (listing) {
    const long digits = listing->digits.value_or(0);
    if (orbits && !listing->orbits) check_expansion(problem, context, sizes, digits);
    if (digits > 0) check_digits(problem, digits, context, listing->orbits ? sizes : Sizes());
  }
  System system(problem, data, std::move(ties), *supported_routines().front());
  check_height(system.longest, context);
  state_ = std::make_unique<State>(std::move(system), context);
}

CriticalPoints::~CriticalPoints() = default;

const Tally& CriticalPoints::tally() const { return state_->census.tally(); }

void CriticalPoints::list(const Selection& selection, const Context& context,
                          const TakePoints& take) const {
  list_points(state_->census, selection, context, take);
}

void CriticalPoints::require_complete() const { state_->census.require_complete(); }

Data default_data(const Problem& problem, const Context& context) {
  // Short enough to read and retype. A wider range only makes more points ill-conditioned.
  return random_data(problem.coordinates(), context.seed, 1000);
}

Integer count_certified(const Problem& problem, const Context& context) {
  Context whole = context;
  whole.shard.reset();
  whole.journals.clear();
  check_size(problem, whole, sizes_for_equal_data(problem));
  const CriticalPoints found(problem, ComplexData(problem.coordinates(), {1}), std::nullopt, whole);
  found.require_complete();
  if (!found.tally().proved) throw Failure("a multiple point for equal data has no certificate");
  // Positive data loses no point to the arrangement.
  return found.tally().with_multiplicity;
}

double estimated_seconds(const Problem& problem) {
  const Sizes sizes = sizes_for_equal_data(problem);
  if (!is_in_reach(problem, sizes)) return std::numeric_limits<double>::infinity();
  const double d = problem.d().get_d();
  double slots = 0;
  for (const long size : sizes) slots += std::min(static_cast<double>(size), d);
  // Measured with AVX2. A step costs a power of each slot, and an orbit's size a long division.
  const auto size = static_cast<double>(problem.coordinates());
  return 1e-3 + approximate_paths(problem, sizes) *
                    (4e-7 + slots * (1e-7 + 2e-8 * std::log2(d)) + 2e-11 * size * size);
}

}  // namespace fermatml::points
