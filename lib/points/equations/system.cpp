#include "points/equations/system.hpp"

#include <algorithm>
#include <limits>

#include "model/error.hpp"

namespace fermatml::points {

System::System(const Problem& problem, const Data& data, const VectorUnit& unit)
    : size(static_cast<int>(problem.coordinates())),
      degree(problem.d().get_si()),
      tuples(size, degree),
      unit(unit) {
  const Rational total = fermatml::sum(data);
  if (total == 0) {
    throw BadInput(
        "data must not sum to zero: the critical points then need not be finite in number, and "
        "there are no paths to follow. For such data use `fermatml fiber` (fiberDegreesFermat in "
        "Macaulay2, fermatFiberDegrees in Singular)");
  }
  Integer denominator = 1;
  for (int i = 0; i < size; ++i) {
    u.emplace_back(data[i] / total);
    denominator = lcm(denominator, u[i].get_den());
    // GMP leaves the conversion of a number beyond a double's range to the system.
    rounded.push_back(abs(u[i]) < 0x1p1000 ? u[i].get_d()
                                           : std::numeric_limits<double>::infinity());
    if (u[i] == 0) zero_entries.push_back(i);
  }
  for (const Rational& entry : u) {
    height += static_cast<long>(mpz_sizeinbase(Rational(entry * denominator).get_num_mpz_t(), 2));
  }
}

bool System::stays_on_arrangement(const Tuple& tuple) const {
  return std::any_of(zero_entries.begin(), zero_entries.end(),
                     [&](int i) { return tuple[i] == 0; });
}

}  // namespace fermatml::points
