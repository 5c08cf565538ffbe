#include "points/points.hpp"

#include <cmath>
#include <limits>
#include <utility>

#include "model/error.hpp"
#include "points/census.hpp"
#include "points/limits.hpp"
#include "points/listing.hpp"
#include "points/numbers/gaussian.hpp"

namespace fermatml::points {

struct CriticalPoints::State {
  State(System checked, const Context& context)
      : system(std::move(checked)), census(system, context) {}

  System system;
  Census census;
};

CriticalPoints::CriticalPoints(const Problem& problem, const Data& data, const Context& context)
    : CriticalPoints(problem, to_complex(data), context) {}

CriticalPoints::CriticalPoints(const Problem& problem, const ComplexData& data,
                               const Context& context) {
  System system(problem, data, *supported_units().front());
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
  check_size(problem, whole);
  const Data data = default_data(problem, whole);
  const System system(problem, data, *supported_units().front());
  const Census census(system, whole);
  census.require_complete();
  if (census.tally().simple + 1 != census.tally().paths) {
    throw Failure("the random data " + to_string(data) +
                  " has a multiple critical point; try another seed");
  }
  return static_cast<unsigned long>(census.tally().simple);
}

double estimated_seconds(const Problem& problem) {
  const double paths = approximate_paths(problem);
  if (!(paths < kMostPaths)) return std::numeric_limits<double>::infinity();
  // Measured with AVX2. A step costs a power of each coordinate.
  const auto size = static_cast<double>(problem.coordinates());
  return 1e-3 + paths * (2e-7 + size * (8e-8 + 1.5e-8 * std::log2(problem.d().get_d())));
}

}  // namespace fermatml::points
