#include "points/equations/system.hpp"

#include <algorithm>
#include <limits>

#include "model/error.hpp"
#include "points/numbers/gaussian.hpp"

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

long bit_length(const Rational& q) {
  return static_cast<long>(mpz_sizeinbase(Integer(q).get_mpz_t(), 2));
}

}  // namespace

System::System(const Problem& problem, const ComplexData& data, const VectorUnit& unit)
    : size(static_cast<int>(problem.coordinates())),
      degree(problem.d().get_si()),
      tuples(size, degree),
      unit(unit) {
  GaussianRational total;
  for (const GaussianRational& entry : data) total = total + entry;
  if (is_zero(total)) {
    throw BadInput(
        "data must not sum to zero: the critical points then need not be finite in number, and "
        "there are no paths to follow. For such data use `fermatml fiber` (fiberDegreesFermat in "
        "Macaulay2, fermatFiberDegrees in Singular)");
  }
  Integer denominator = 1;
  Rational length = 0;
  for (int i = 0; i < size; ++i) {
    const auto& [re, im] = u.emplace_back(data[i] / total);
    denominator = lcm(lcm(denominator, re.get_den()), im.get_den());
    length += abs(re) + abs(im);
    real = real && im == 0;
    rounded.push_back({truncated(re), truncated(im)});
    fine.push_back({split(re), split(im)});
    if (is_zero(u[i])) zero_entries.push_back(i);
  }
  for (const auto& [re, im] : u) {
    const long bits = bit_length((abs(re) + abs(im)) * denominator);
    height += bits;
    longest = std::max(longest, bits);
  }
  spread = bit_length(length);
}

System::System(const Problem& problem, const Data& data, const VectorUnit& unit)
    : System(problem, to_complex(data), unit) {}

bool System::stays_on_arrangement(const Tuple& tuple) const {
  return std::any_of(zero_entries.begin(), zero_entries.end(),
                     [&](int i) { return tuple[i] == 0; });
}

}  // namespace fermatml::points
