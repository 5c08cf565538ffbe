#include "models/monodromy/rationality.hpp"

#include <flint/fmpq.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <map>
#include <utility>

#include "base/threads.hpp"
#include "numbers/balls/long_float.hpp"

namespace fermatml::monodromy {
namespace {

/// Numbers in the form that the vector units take.
class LongFloatList {
 public:
  LongFloatList(const Balls& numbers, long bits) {
    for (const Ball& z : numbers)
      views_.push_back(numbers_.emplace_back(z, static_cast<int>(bits / kDigitBits + 3)).view());
  }
  const LongFloatView* data() const { return views_.data(); }

 private:
  std::deque<LongFloat> numbers_;
  std::vector<LongFloatView> views_;
};

/// The terms of S for points whose certificates have one level. NaN where Newton's method fails.
Balls terms_at(const System& system, const Weights& weights, const Weights& direction,
               const std::vector<const Point*>& points, long bits, unsigned jobs) {
  // A certificate at some level shows that conditioning costs fewer bits than that level has to
  // spare.
  const long guard = bits_of_level(points.front()->level) - 21;
  const long working = bits + guard + 2L * kDigitBits;
  const LongFloatList constants(system.constants(working), working);
  const LongFloatList w(weights.at(working), working);
  const LongFloatList v(direction.at(working), working);
  Balls terms(points.size(), Ball(Complex{NAN, NAN}, bits));
  // Whole packs, for each job.
  const std::size_t size = (points.size() / (8 * jobs) + 1) * 8;
  parallel_for((points.size() + size - 1) / size, jobs, [&](std::size_t piece) {
    std::vector<Leg> legs;
    for (std::size_t k = piece * size; k < std::min((piece + 1) * size, points.size()); ++k) {
      legs.emplace_back(weights, weights, Complex{1, 0}, points[k]->at);
    }
    polish(system, legs, 1);
    Balls variables;
    for (const Leg& leg : legs) {
      for (Ball& z : leg.at.at(bits)) variables.push_back(std::move(z));
    }
    const LongFloatList x(variables, guard + 64);
    const auto take = [](void* receiver, std::size_t point, const LongFloatView& term) {
      static_cast<Ball*>(receiver)[point] = to_ball(term, kConstantBits);
    };
    system.routines().find_terms(system.equations(),
                                 {constants.data(), w.data(), v.data(), bits, guard, legs.size(),
                                  x.data(), take, &terms[piece * size]});
  });
  return terms;
}

/// Schoolbook products of numbers with half of the bits, 8 at a time.
double operations_of_term(const System& system, long bits) {
  const double digits = static_cast<double>(bits) / (2 * kDigitBits) + 8;
  return system.step_operations() * digits * digits / 16;
}

/// The least denominator of a fraction from `low` to `high`.
Integer simplest_denominator(const Rational& low, const Rational& high) {
  std::array<fmpq, 3> values{};
  for (fmpq& value : values) fmpq_init(&value);
  fmpz_set_mpz(fmpq_numref(&values[0]), low.get_num_mpz_t());
  fmpz_set_mpz(fmpq_denref(&values[0]), low.get_den_mpz_t());
  fmpz_set_mpz(fmpq_numref(&values[1]), high.get_num_mpz_t());
  fmpz_set_mpz(fmpq_denref(&values[1]), high.get_den_mpz_t());
  fmpq_simplest_between(&values[2], &values[0], &values[1]);
  Integer denominator;
  fmpz_get_mpz(denominator.get_mpz_t(), fmpq_denref(&values[2]));
  for (fmpq& value : values) fmpq_clear(&value);
  return denominator;
}

bool has_only_small_primes(Integer number) {
  // Far above |tau . u| for any degree and data that the limits allow.
  constexpr unsigned long kLargestPrime = 1UL << 27;
  for (unsigned long p = 2; p <= kLargestPrime && number > kLargestPrime; ++p) {
    while (mpz_divisible_ui_p(number.get_mpz_t(), p) != 0) number /= p;
  }
  return number <= kLargestPrime;
}

}  // namespace

long spare_bits(long height) {
  // The points that a degenerate model lacks have a sum that is nearly rational in a model nearby.
  return 64 + 4 * height;
}

bool holds_small_fraction(const Ball& value, long spare) {
  if (acb_is_finite(value.get()) == 0) return false;
  const Rational centre = to_exact(value).re;
  const Rational radius = to_exact(Ball(value.radius())).re;
  // An interval of width w holds a fraction with a denominator up to q by a chance of about w q^2.
  // Multiplying by lcm(1..B) first costs its bits once, and takes the small primes out of q, where
  // they would cost twice.
  const Rational most_width = Rational(1) / power(2, spare);
  Integer multiple = 1;
  for (long bound = 1, done = 1; radius * multiple < most_width; bound += 8 + bound / 16) {
    for (; done < bound; ++done) multiple = lcm(multiple, Integer(done + 1));
    const Integer q =
        simplest_denominator((centre - radius) * multiple, (centre + radius) * multiple);
    if (2 * radius * multiple * q * q < most_width) return has_only_small_primes(q);
  }
  return false;
}

RationalityTest::RationalityTest(Workshop& workshop, const Fiber& fiber, Weights direction)
    : workshop_(workshop), fiber_(fiber), direction_(std::move(direction)) {}

double RationalityTest::operations(long bits) const {
  return operations_of_term(workshop_.system(), bits) * static_cast<double>(fiber_.size()) / 2;
}

bool RationalityTest::passes(long bits) {
  if (bits != bits_) {
    bits_ = bits;
    counted_ = 0;
    sum_ = Ball(0, bits + 64);
    size_ = 0;
  }
  const System& system = workshop_.system();
  const double operations = operations_of_term(system, bits);
  const auto batch =
      static_cast<std::size_t>(std::clamp(0.2 * kOperationsPerSecond / operations, 8.0, 1024.0)) *
      workshop_.jobs();
  while (counted_ < fiber_.size()) {
    // Of two conjugate points the first stands for both, and so counts twice.
    std::map<int, std::pair<std::vector<const Point*>, std::vector<long>>> by_level;
    std::size_t taken = 0;
    for (; counted_ < fiber_.size() && taken < batch; ++counted_) {
      const Point& point = fiber_[counted_];
      const std::size_t twin = fiber_.find(point.conjugate()).value_or(counted_);
      if (twin < counted_) continue;
      by_level[point.level].first.push_back(&point);
      by_level[point.level].second.push_back(twin == counted_ ? 1 : 2);
      ++taken;
    }
    for (const auto& [level, group] : by_level) {
      const Balls terms =
          terms_at(system, fiber_.weights(), direction_, group.first, bits, workshop_.jobs());
      for (std::size_t k = 0; k < terms.size(); ++k) {
        acb_addmul_si(sum_.get(), terms[k].get(), group.second[k], sum_.bits());
        size_ = size_ + Bound(2.0) * terms[k].upper();
      }
    }
    workshop_.pause({operations * static_cast<double>(taken)});
  }
  // The terms of a model with one point, or of dimension 0, can all be zero.
  const Bound error = std::max(size_, Bound(1.0)) * Bound::power_of_two(-bits);
  Ball real_part(0, bits);
  arb_set(acb_realref(real_part.get()), acb_realref(sum_.get()));
  return fiber_.size() > 0 &&
         holds_small_fraction(real_part.widened(error), spare_bits(system.height()));
}

}  // namespace fermatml::monodromy
