#include "fermat/points/points.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "fermat/points/census.hpp"
#include "fermat/points/limits.hpp"
#include "fermat/points/listing.hpp"
#include "fermat/points/zero_sum/closed_form.hpp"
#include "numbers/gaussian.hpp"

namespace fermatml::points {

namespace {

/// Whether to follow one path for each orbit, and not one for each point.
bool follows_orbits(const Problem& problem, const GroupSizes& sizes,
                    const std::optional<Selection>& listing, const Context& context) {
  if (listing && listing->orbits) return true;
  if (const auto recorded = Survey::journal_has_orbits(context)) return *recorded;
  // The shards of one split must agree, and some may run under release 1.0.0, which has no orbits.
  if (context.shard) return !listing && exceeds_point_limit(problem, context);
  return !listing || worth_expanding(problem, sizes, listing->digits.value_or(0));
}

GroupSizes sizes_for_equal_data(const Problem& problem) {
  if (problem.is_fermat()) return {problem.coordinates()};
  return sizes_of(find_ties(problem, ComplexData(problem.coordinates(), {1})));
}

bool has_ties(const Problem& problem, const TiedGroups& ties) {
  return std::ssize(ties) < problem.coordinates();
}

std::unique_ptr<ClosedForm> checked_closed_form(const Problem& problem, const ComplexData& data,
                                                const std::optional<Selection>& listing,
                                                const Context& context) {
  if (context.shard || !context.journals.empty()) {
    throw BadInput(
        "the data has a zero sum, so its critical points come from a formula. There are no paths "
        "for --shard to divide or for --journal to record: leave those out");
  }
  TiedGroups ties = find_ties(problem, data);
  const GroupSizes sizes = has_ties(problem, ties) ? sizes_of(ties) : GroupSizes();
  const bool orbits = !listing || listing->orbits;
  orbits || sizes.empty() ? check_paths(problem, context, sizes) : check_list(problem, context);
  if (listing && listing->digits) {
    check_digits(problem, *listing->digits, context, orbits ? sizes : GroupSizes());
  }
  check_height(std::ranges::max(bit_lengths(problem, data)), context);
  if (!orbits) ties = no_ties(problem.coordinates());
  return std::make_unique<ClosedForm>(problem, data, std::move(ties), context);
}

System checked_system(const Problem& problem, const ComplexData& data,
                      const std::optional<Selection>& listing, const Context& context) {
  TiedGroups ties = find_ties(problem, data);
  const bool orbits =
      has_ties(problem, ties) && follows_orbits(problem, sizes_of(ties), listing, context);
  if (!orbits) ties = no_ties(problem.coordinates());
  const GroupSizes sizes = orbits ? sizes_of(ties) : GroupSizes();
  check_size(problem, context, sizes);
  if (listing) {
    const long digits = listing->digits.value_or(0);
    if (orbits && !listing->orbits) check_expansion(problem, context, sizes, digits);
    if (digits > 0) check_digits(problem, digits, context, listing->orbits ? sizes : GroupSizes());
  }
  System system(problem, data, std::move(ties), *supported_routines().front());
  check_height(system.longest, context);
  return system;
}

}  // namespace

struct CriticalPoints::Homotopy {
  Homotopy(System checked, const Context& context)
      : system(std::move(checked)), census(system, context) {}

  System system;
  Census census;
};

bool has_zero_sum(const ComplexData& data) {
  GaussianRational total;
  for (const GaussianRational& entry : data) total = total + entry;
  return is_zero(total);
}

CriticalPoints::CriticalPoints(const Problem& problem, const ComplexData& data,
                               const std::optional<Selection>& listing, const Context& context) {
  if (has_zero_sum(data)) {
    closed_form_ = checked_closed_form(problem, data, listing, context);
  } else {
    homotopy_ =
        std::make_unique<Homotopy>(checked_system(problem, data, listing, context), context);
  }
}

CriticalPoints::~CriticalPoints() = default;

const Tally& CriticalPoints::tally() const {
  return homotopy_ ? homotopy_->census.tally() : closed_form_->tally();
}

void CriticalPoints::list(const Selection& selection, const Context& context,
                          const TakePoints& take) const {
  homotopy_ ? list_points(homotopy_->census, selection, context, take)
            : closed_form_->list(selection, context, take);
}

void CriticalPoints::require_complete() const {
  if (homotopy_) {
    homotopy_->census.require_complete();
  } else if (!tally().complete) {
    throw Failure("internal error: the orbits of the tuples do not add up to their number");
  }
}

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

Cost cost_of_count(const Problem& problem) {
  return survey_cost(problem, Context(), sizes_for_equal_data(problem));
}

}  // namespace fermatml::points
