#include "fermat/points/zero_sum/closed_form.hpp"

#include <algorithm>
#include <utility>

#include "fermat/points/equations/start_roots.hpp"
#include "fermat/points/expansion.hpp"
#include "fermat/points/rounding.hpp"
#include "numbers/gaussian.hpp"

namespace fermatml::points {
namespace {

// In doubles, each of at most 48 terms of L is off by less than 2^-49 of itself, and adding them
// loses less than 48 * 2^-52 of the sum of their moduli, which is 1. So L is off by less than
// 2^-45.

/// A rounded L with a larger |L|^2 is not zero.
constexpr double kSurelyNonzero = 0x1p-80;
/// And with this, it has a relative error below 2^-35, which is within kLargestError.
constexpr double kAccurateSum = 0x1p-20;

/// Hands `visit(first, count)` the indices of the tuples in blocks, from several threads. The steps
/// that it returns run in order.
template <class Visit>
void for_each_block(const Tuples& tuples, std::uint64_t size, std::string_view what,
                    const Context& context, const Visit& visit) {
  const std::uint64_t total = tuples.count();
  run_in_order((total + size - 1) / size, context.jobs, [&](std::size_t block) -> Finish {
    const std::uint64_t first = block * size;
    const std::uint64_t end = std::min(first + size, total);
    return [&, end, finish = visit(first, end - first)] {
      finish();
      context.channel->progress(end, total, what);
    };
  });
}

struct Selected {
  std::uint64_t orbits = 0;
  /// With all those of their orbits.
  Integer tuples;
  /// Whether these and the others add up to the number of all tuples.
  bool accounted = false;
};

template <class Test>
Selected count_if(const Tuples& tuples, const Context& context, const Test& test) {
  // A block takes a millisecond or so, far longer than handing it to a thread.
  constexpr std::uint64_t kBlock = 1 << 14;
  Selected all;
  Integer seen;
  for_each_block(tuples, kBlock, "tuples", context, [&](std::uint64_t first, std::uint64_t count) {
    Selected here;
    Integer others;
    Tuple tuple = tuples.at(first);
    for (std::uint64_t k = 0; k < count; ++k, tuples.advance(tuple)) {
      if (!tuples.is_first_of_orbit(tuple)) continue;
      const bool passes = test(tuple);
      here.orbits += passes ? 1 : 0;
      Integer& sum = passes ? here.tuples : others;
      tuples.tied() ? sum += tuples.orbit_size(tuple) : ++sum;
    }
    return [&, here, others] {
      all.orbits += here.orbits;
      all.tuples += here.tuples;
      seen += here.tuples + others;
    };
  });
  all.accounted = seen == tuples.total_size();
  return all;
}

/// The paths that other data would have: one more than the ML degree.
Selected count_starts(const Problem& problem, const TiedGroups& ties, const Context& context) {
  const long d = problem.d().get_si();
  const Tuples tuples(sizes_of(ties), d);
  const StartRoots roots(for_slots(ties, tuples, [&](long i) { return problem.coefficient(i); }),
                         d);
  return count_if(tuples, context, [&](const Tuple& tuple) { return !roots.sums_to_zero(tuple); });
}

}  // namespace

ClosedForm::ClosedForm(const Problem& problem, const ComplexData& data, TiedGroups ties,
                       const Context& context)
    : degree_(problem.d().get_si()),
      coordinates_(problem.coordinates()),
      ties_(std::move(ties)),
      tuples_(Tuples::without_zeros(sizes_of(ties_), degree_)) {
  Selected critical{0, 0, true};
  if (std::none_of(data.begin(), data.end(), [](const auto& u) { return is_zero(u); })) {
    // The first radicand is 1, so that a complex multiple of real data has real ones.
    const auto ratio = [&](long i) { return data[i] / GaussianRational{problem.coefficient(i)}; };
    const GaussianRational first = ratio(ties_[0][0]);
    sums_.emplace(for_slots(ties_, tuples_, [&](long i) { return ratio(i) / first; }), degree_);
    round_constants();
    critical = count_if(tuples_, context, [&](const Tuple& tuple) { return is_critical(tuple); });
  }
  const Selected starts = count_starts(problem, ties_, context);
  tally_.paths = starts.tuples;
  tally_.distinct = tally_.with_multiplicity = tally_.simple = tally_.certified = critical.tuples;
  tally_.on_arrangement = starts.tuples - 1 - critical.tuples;
  tally_.orbits = critical.orbits;
  tally_.complete = tally_.proved = critical.accounted && starts.accounted;
}

const Balls& ClosedForm::constants(long bits) const {
  const std::lock_guard lock(mutex_);
  Balls& balls = constants_[bits];
  if (balls.empty()) {
    for (int i = 0; i < tuples_.slots(); ++i) balls.push_back(sums_.value().root(i, bits));
    balls.push_back(Ball::root_of_unity(1, degree_, bits));
  }
  return balls;
}

void ClosedForm::round_constants() {
  // The powers of a root of unity, and the roots of numbers of any length, keep 53 bits of these.
  const Balls& exact = constants(128);
  Bound moduli;
  for (const Tuples::Group& group : tuples_.groups()) {
    moduli = moduli + exact[group.first].upper() * static_cast<double>(group.size);
  }
  for (int i = 0; i < tuples_.slots(); ++i) {
    const Ball root = exact[i] / Ball(moduli);
    rounded_roots_.push_back(root.approximate());
    // Far enough from underflow that a part of 2^-53 of a coordinate is still a normal number.
    suits_doubles_ = suits_doubles_ && Bound(0x1p-900) < root.lower();
  }
  rounded_unity_.push_back({0, 0});
  for (long k = 0; k < degree_; ++k) {
    rounded_unity_.push_back(Ball::root_of_unity(k, degree_, 128).approximate());
  }
}

Complex ClosedForm::rounded_coordinate(const Tuple& tuple, int slot) const {
  return rounded_roots_[slot] * rounded_unity_[tuple.digits[slot]];
}

Complex ClosedForm::rounded_sum(const Tuple& tuple) const {
  Complex sum{0, 0};
  for (int i = 0; i < tuples_.slots(); ++i) {
    sum = sum + static_cast<double>(tuple.counts[i]) * rounded_coordinate(tuple, i);
  }
  return sum;
}

bool ClosedForm::is_critical(const Tuple& tuple) const {
  return norm(rounded_sum(tuple)) > kSurelyNonzero || !sums_.value().vanishes(tuple);
}

/// The first coordinate is 1 before the scaling, so the point is real if and only if all the others
/// are. For a real radicand, r_i z_i has the argument pi (2 (digit - 1) + [radicand < 0]) / d.
bool ClosedForm::is_real(const Tuple& tuple) const {
  for (int i = 0; i < tuples_.slots(); ++i) {
    const GaussianRational& radicand = sums_.value().radicands()[i];
    if (radicand.im != 0) return false;
    if ((2 * (tuple.digits[i] - 1) + (radicand.re < 0 ? 1 : 0)) % degree_ != 0) return false;
  }
  return true;
}

/// Nothing if too much cancels in L, or a coordinate is out of range.
std::optional<CriticalPoint> ClosedForm::point_in_doubles(const Tuple& tuple) const {
  const Complex sum = rounded_sum(tuple);
  if (!suits_doubles_ || !(norm(sum) > kAccurateSum)) return std::nullopt;
  const Complex scale = inverse(sum);
  const bool real = is_real(tuple);
  CriticalPoint point;
  point.x.reserve(tuples_.slots());
  for (int i = 0; i < tuples_.slots(); ++i) {
    const Complex x = rounded_coordinate(tuple, i) * scale;
    point.x.push_back(real ? Complex{x.re, 0} : without_noise(x));
  }
  return point;
}

/// With a relative error below 2^-accuracy. L is not zero, so some precision is enough.
Balls ClosedForm::point_in_balls(const Tuple& tuple, long accuracy) const {
  for (long bits = accuracy + 64;; bits *= 2) {
    const Balls& exact = constants(bits);
    Balls x;
    Ball sum;
    for (int i = 0; i < tuples_.slots(); ++i) {
      x.push_back(exact[i] * raise(exact.back(), tuple.digits[i] - 1));
      sum = sum + tuple.counts[i] * x[i];
    }
    const Ball scale = 1 / sum;
    for (Ball& z : x) z = z * scale;
    if (relative_error(x) < Bound::power_of_two(-accuracy)) return x;
  }
}

CriticalPoint ClosedForm::point(const Tuple& tuple, const Selection& selection) const {
  std::optional<CriticalPoint> found = selection.digits ? std::nullopt : point_in_doubles(tuple);
  if (!found) found = to_point(point_in_balls(tuple, accuracy_for(selection)), selection);
  if (!selection.orbits) return std::move(*found);
  // A tuple that some rotation takes to a permutation of itself has L = 0.
  found->orbit_size = tuples_.arrangements(tuple.counts);
  return arranged(*found, slots_of(ties_, tuples_, tuple.counts));
}

void ClosedForm::list(const Selection& selection, const Context& context,
                      const TakePoints& take) const {
  if (!sums_) return;
  const auto visit = [&](std::uint64_t first, std::uint64_t count) {
    std::vector<CriticalPoint> points;
    Tuple tuple = tuples_.at(first);
    for (std::uint64_t k = 0; k < count; ++k, tuples_.advance(tuple)) {
      if (selection.real_only && !is_real(tuple)) continue;
      if (!tuples_.is_first_of_orbit(tuple) || !is_critical(tuple)) continue;
      points.push_back(point(tuple, selection));
    }
    return take(std::move(points));
  };
  for_each_block(tuples_, batch_size(coordinates_, selection), "points", context, visit);
}

}  // namespace fermatml::points
