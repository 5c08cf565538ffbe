#include "fermat/strategies/fiber.hpp"

#include <optional>
#include <string>

#include "base/error.hpp"
#include "base/text.hpp"
#include "fermat/counting/fiber.hpp"
#include "fermat/field.hpp"
#include "fermat/ideals/fiber.hpp"
#include "fermat/strategies/ideal_limits.hpp"

namespace fermatml {
namespace {

/// Why the series do not apply, if they do not.
std::optional<std::string> why_not_series(const Problem& problem, const Data& u, long p,
                                          const Context& context) {
  if (!proved_good(problem, p)) {
    return "characteristic " + std::to_string(p) + " is not proved good for " + problem.describe();
  }
  const Data reduced = reduce(u, p);
  const std::string modulo = p == 0 ? "" : " modulo " + std::to_string(p);
  if (vanishes(sum(reduced), p)) return "the data has a zero sum" + modulo;
  // Modulo p, the higher terms of a series can vanish where they do not over Q. For unequal
  // coefficients they are not worked out.
  if ((p != 0 || !problem.is_fermat()) &&
      counting::has_zero_partial_sum(problem, reduced, p, context)) {
    return "the data has a zero partial sum" + modulo +
           (problem.is_fermat() ? "" : " and the coefficients are unequal");
  }
  return std::nullopt;
}

/// Residues with no zero partial sum have none as integers, and so have the same degrees over Q.
FiberReport by_series(const Problem& problem, const Data& reduced, long p, const Context& context) {
  const counting::FiberDegrees degrees = counting::fiber_degrees(problem, reduced, context);
  const auto finite = [](const Integer& degree) { return Extent{degree == 0 ? -1 : 0, degree}; };
  FiberReport report{finite(degrees.whole),
                     finite(degrees.on_hyperplane),
                     finite(degrees.fiber),
                     finite(degrees.critical),
                     {}};
  give_reasons(report, reduced, p, degrees.zero_sum);
  return report;
}

FiberReport by_groebner(const Problem& problem, const Data& u, long p, const Context& context) {
  require_ideal_in_reach("fiber", problem, p, true, context);
  require_lucky(problem, p, context);
  return examine_fiber(problem, u, p);
}

}  // namespace

FiberStrategy parse_fiber_strategy(std::string_view text) {
  for (std::size_t i = 0; i < kFiberStrategyNames.size(); ++i) {
    if (text == kFiberStrategyNames[i]) return static_cast<FiberStrategy>(i);
  }
  throw BadInput("unknown strategy '" + abbreviate(text) +
                 "' for a fiber; it must be auto, series or groebner");
}

std::string_view name_of(FiberStrategy strategy) {
  return kFiberStrategyNames.at(static_cast<std::size_t>(strategy));
}

FiberFinding find_fiber(const Problem& problem, const Data& u, long characteristic,
                        FiberStrategy strategy, const Context& context) {
  if (strategy == FiberStrategy::groebner) {
    return {by_groebner(problem, u, characteristic, context), strategy};
  }
  require_admissible(problem, characteristic);
  const std::optional<std::string> cause = why_not_series(problem, u, characteristic, context);
  if (!cause) {
    return {by_series(problem, reduce(u, characteristic), characteristic, context),
            FiberStrategy::series};
  }
  if (strategy == FiberStrategy::series) {
    throw BadInput("the strategy series does not apply, since " + *cause +
                   "; the strategies auto and groebner do");
  }
  try {
    return {by_groebner(problem, u, characteristic, context), FiberStrategy::groebner};
  } catch (const LimitExceeded& error) {
    throw LimitExceeded(*cause + ", so a Groebner basis is needed, and " + error.what());
  }
}

}  // namespace fermatml
