#include "fermat/points/equations/system.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/error.hpp"
#include "numbers/gaussian.hpp"

namespace fermatml::points {
namespace {

/// GMP leaves the conversion of a number beyond a double's range to the system.
double truncated(const Rational& q) {
  return abs(q) < 0x1p1000 ? q.get_d() : std::numeric_limits<double>::infinity();
}

/// Within 2^-104 of q, underflow aside.
Split split(const Rational& q) {
  if (!(abs(q) < 0x1p1000)) return {truncated(q), 0};
  const double first = q.get_d();
  const double second = Rational(q - first).get_d();
  const double high = first + second;
  return {high, second - (high - first)};
}

GaussianRational midpoint_of(const Ball& z) {
  const auto exact = [](arb_srcptr part) {
    const auto [mantissa, exponent] = to_dyadic(arb_midref(part));
    const Integer shift = power(2, std::abs(exponent));
    return exponent < 0 ? Rational(Rational(mantissa) / shift) : Rational(mantissa * shift);
  };
  return {exact(acb_realref(z.get())), exact(acb_imagref(z.get()))};
}

ComplexData with_sum_one(ComplexData data) {
  GaussianRational total;
  for (const GaussianRational& entry : data) total = total + entry;
  if (is_zero(total)) throw Failure("internal error: data with a zero sum has no paths");
  for (GaussianRational& entry : data) entry = entry / total;
  return data;
}

}  // namespace

std::vector<long> bit_lengths(const Problem& problem, const ComplexData& data) {
  Integer denominator = 1;
  Integer divisor = 0;
  for (const auto& [re, im] : data) {
    denominator = lcm(lcm(denominator, re.get_den()), im.get_den());
    divisor = gcd(gcd(divisor, re.get_num()), im.get_num());
  }
  std::vector<long> lengths;
  lengths.reserve(data.size() + problem.coefficients().size());
  for (const auto& [re, im] : data) {
    lengths.push_back(bit_length(Integer((abs(re) + abs(im)) * denominator / divisor)));
  }
  for (const Integer& c : problem.coefficients()) lengths.push_back(bit_length(c));
  return lengths;
}

System::System(const Problem& given, const ComplexData& entries, TiedGroups groups,
               const Routines& routines)
    : problem(given),
      data(with_sum_one(entries)),
      ties(std::move(groups)),
      degree(problem.d().get_si()),
      tuples(sizes_of(ties), degree),
      size(tuples.slots()),
      roots(for_slots(ties, tuples, [&](long i) { return problem.coefficient(i); }), degree),
      u(for_slots(ties, tuples, [&](long i) { return data[i]; })),
      routines(routines) {
  for (int i = 0; i < size; ++i) {
    real = real && u[i].im == 0;
    if (is_zero(u[i])) zero_entries.push_back(i);
    const long exponent = (bit_length(roots.coefficient(i)) - 1) / degree;
    balance.emplace_back(std::ldexp(1.0, static_cast<int>(exponent)), exponent);
  }
  for (const long bits : bit_lengths(problem, data)) {
    height += bits;
    longest = std::max(longest, bits);
  }
  round_equations();
}

System::System(const Problem& problem, const ComplexData& data, const Routines& routines)
    : System(problem, data, no_ties(problem.coordinates()), routines) {}

System::System(const Problem& problem, const Data& data, const Routines& routines)
    : System(problem, to_complex(data), routines) {}

/// Rounds the u_i / a_i and the a_i to doubles and to double-doubles, and measures their spread.
void System::round_equations() {
  const Counts counts = tuples.origin().counts;
  Rational length = 0;
  for (int i = 0; i < size; ++i) {
    GaussianRational entry = u[i];
    if (!roots.fermat()) {
      // The error of this is lost in those of the roundings.
      const GaussianRational a = midpoint_of(roots.scale(i, 192));
      entry = entry / a;
      scales_.push_back({truncated(a.re), truncated(a.im)});
      fine_scales_.push_back({split(a.re), split(a.im)});
      spread = std::max(spread, bit_length(Integer(2 / (abs(a.re) + abs(a.im)))));
      real_equations_ = real_equations_ && a.im == 0;
    }
    real_equations_ = real_equations_ && entry.im == 0;
    length += counts[i] * (abs(entry.re) + abs(entry.im));
    rounded_.push_back({truncated(entry.re), truncated(entry.im)});
    fine_.push_back({split(entry.re), split(entry.im)});
  }
  spread = std::max(spread, bit_length(Integer(length)));
}

Equations System::equations(const double* counts) const {
  return {size,
          degree,
          rounded_.data(),
          roots.fermat() ? nullptr : scales_.data(),
          tied() ? counts : nullptr,
          real_equations_};
}

EquationsOf<Split> System::fine_equations(const double* counts) const {
  return {size,
          degree,
          fine_.data(),
          roots.fermat() ? nullptr : fine_scales_.data(),
          tied() ? counts : nullptr,
          real_equations_};
}

bool System::stays_on_arrangement(const Tuple& tuple) const {
  return std::any_of(zero_entries.begin(), zero_entries.end(),
                     [&](int i) { return tuple.digits[i] == 0; });
}

BallEquations::BallEquations(const System& system, Counts counts, long bits)
    : counts_(std::move(counts)) {
  u_.reserve(system.size);
  for (int i = 0; i < system.size; ++i) {
    u_.emplace_back(system.u[i], bits);
    if (!system.roots.fermat()) u_[i] = u_[i] / scales_.emplace_back(system.roots.scale(i, bits));
  }
}

Ball BallEquations::sum(const Balls& y) const {
  Ball total;
  for (int i = 0; i < std::ssize(y); ++i) total = total + weighed(i, y[i]);
  return total;
}

Balls BallEquations::point(const Balls& y, const Ball& t) const {
  const Ball per_t = 1 / t;
  Balls x;
  x.reserve(y.size());
  for (int i = 0; i < std::ssize(y); ++i) x.push_back(scaled(i, y[i] * per_t));
  return x;
}

}  // namespace fermatml::points
