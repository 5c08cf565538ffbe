#include "fermat/ideals/reach.hpp"

#include <cmath>
#include <limits>

#include "base/error.hpp"
#include "base/search.hpp"

namespace fermatml {
namespace {

constexpr double kDay = 86400;

std::string what_is_in_reach(const Problem& problem, const Estimate& estimate) {
  const long n = largest_fitting(problem.n(), [&](long k) {
    return estimate({k, problem.d()}) <= kDay;
  });
  if (n >= 2) return "For this d it reaches about n = " + std::to_string(n);
  const long d = largest_fitting(std::numeric_limits<int>::max(), [&](long k) {
    return estimate({2, k}) <= kDay;
  });
  return "It reaches about d = " + std::to_string(d) + " for n = 2, and less for larger n";
}

}  // namespace

void require_in_reach(const std::string& what, const Problem& problem, const Estimate& estimate,
                      const Context& context) {
  const double seconds = estimate(problem);
  const bool possible = std::isfinite(seconds);
  const bool merge = !context.shard && context.journals.size() > 1;
  const auto shards = static_cast<double>(context.shard.value_or(Shard{}).total);
  if (seconds <= kDay * shards || (possible && (merge || !context.limits))) return;
  throw LimitExceeded(what + " is out of reach for " + problem.describe() + ". " +
                      what_is_in_reach(problem, estimate) +
                      ". The default strategy gives the ML degree much further" +
                      (possible ? ". " + std::string(kLiftLimits) : ""));
}

unsigned jobs_for(double seconds, const Context& context) {
  // Forking the worker and reaping its copies takes up to 15 ms on a virtual machine.
  return seconds < 0.02 ? 1 : context.jobs;
}

double fiber_size(const Problem& problem) {
  if (!problem.d().fits_sint_p()) return std::numeric_limits<double>::infinity();
  const double d = problem.d().get_d();
  return d * (std::pow(d, problem.n()) - 1) / (d - 1);
}

}  // namespace fermatml
