#include "models/monodromy/rationality.hpp"

#include <flint/fmpq.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/threads.hpp"
#include "models/monodromy/tracking/precise.hpp"
#include "numbers/modular/primes.hpp"

namespace fermatml::monodromy {
namespace {

/// Computes the terms of S. With H the Hessian and g the gradient for the weights v, a term is
/// -g . H^-1 g. That is the value of 2 g . y + y . H y where it is stationary in y. So y needs only
/// half of the bits, and the Hessian, which costs the most, is never formed to all of them.
class TermFinder {
 public:
  TermFinder(const System& system, const Weights& weights, const Weights& direction, long bits)
      : equations_(system.equations()),
        math_(bits),
        machine_(equations_, math_, system.constants(bits).data()) {
    const Balls w = weights.at(bits);
    const Balls v = direction.at(bits);
    for (int a = 0; a < equations_.terms; ++a) {
      Precise::fill(machine_.weight(a), w[a]);
      Precise::fill(machine_.drift(a), v[a]);
    }
  }

  /// Right to `bits`, at a point whose conditioning may cost `guard` bits. NaN if Newton's method
  /// fails.
  Ball term(const Position& position, long bits, long guard) {
    const Balls x = position.at(bits);
    for (int j = 0; j < n_; ++j) Precise::fill(machine_.x(j), x[j]);
    // Newton's method doubles the bits. Double-doubles have given the first 80 or so.
    std::vector<long> stages{bits + guard};
    while (stages.back() > std::max(160L, 2 * guard)) stages.push_back(stages.back() / 2 + 16);
    for (; stages.size() > 1; stages.pop_back()) newton_step(stages.back(), guard, false);

    const Bound converged = Bound::power_of_two(-(bits + guard) / 2);
    for (int tries = 0; tries < 10; ++tries) {
      newton_step(bits + guard, guard, true);
      if (!(change_of_atoms() < converged)) continue;
      machine_.run(equations_.curvature);
      return math_.take(machine_.output(0), 0);
    }
    return {Complex{NAN, NAN}, bits};
  }

 private:
  /// From half of `bits` to all of them. The last step also finds y = -H^-1 g.
  void newton_step(long bits, long guard, bool last) {
    math_.bits = bits / 2 + guard;
    machine_.run(last ? equations_.tangent : equations_.newton);
    solver_.factor(machine_, n_);
    if (last) {
      const int atoms = n_ + equations_.triangle();
      solver_.solve(machine_, atoms + 2 * equations_.atoms, correction_);
      for (int j = 0; j < n_; ++j) Precise::negate(machine_.direction(j), correction_[j]);
      for (int a = 0; a < equations_.atoms; ++a)
        Precise::fill(atoms_[a], machine_.output(atoms + a));
    }
    math_.bits = bits + guard / 2;
    machine_.run(equations_.gradient);
    math_.bits = bits / 2 + guard;
    solver_.solve(machine_, 0, correction_);
    math_.bits = bits + guard / 2;
    for (int j = 0; j < n_; ++j) math_.subtract(machine_.x(j), machine_.x(j), correction_[j]);
  }

  /// The largest relative change of an atom in the last step.
  Bound change_of_atoms() {
    machine_.run(equations_.atom_values);
    Bound largest;
    for (int a = 0; a < equations_.atoms; ++a) {
      math_.subtract(correction_[0], machine_.output(a), atoms_[a]);
      largest = std::max(largest, correction_[0].upper() / atoms_[a].lower());
    }
    return largest;
  }

  const Equations& equations_;
  const int n_ = equations_.variables;
  Precise math_;
  Machine<Precise> machine_;
  SymmetricSolver<Precise> solver_{n_, math_};
  Array<Ball> correction_{n_};
  Array<Ball> atoms_{equations_.atoms};
};

/// A certificate at some level shows that conditioning costs fewer bits than that level has to
/// spare.
long guard_bits(const Point& point) { return bits_of_level(point.level) - 21; }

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

bool RationalityTest::passes(long bits) {
  if (bits != bits_) {
    bits_ = bits;
    counted_ = 0;
    sum_ = Ball(0, bits + 64);
    size_ = 0;
  }
  const System& system = workshop_.system();
  const Weights& weights = fiber_.weights();
  // Schoolbook products of numbers with half of the bits, and as much again for each call.
  const double words = static_cast<double>(bits) / 128 + 1;
  const double operations = system.step_operations() * (words * words + 40);
  const auto batch =
      static_cast<std::size_t>(std::clamp(0.1 * kOperationsPerSecond / operations, 2.0, 512.0)) *
      workshop_.jobs();
  while (counted_ < fiber_.size()) {
    // Of two conjugate points, the first stands for both.
    std::vector<Leg> legs;
    std::vector<std::pair<const Point*, long>> shares;
    for (; counted_ < fiber_.size() && legs.size() < batch; ++counted_) {
      const Point& point = fiber_[counted_];
      const std::size_t twin = fiber_.find(point.conjugate()).value_or(counted_);
      if (twin < counted_) continue;
      shares.emplace_back(&point, twin == counted_ ? 1 : 2);
      legs.emplace_back(weights, weights, Complex{1, 0}, point.at);
    }
    polish(system, legs, workshop_.jobs());
    Balls terms(legs.size());
    const unsigned jobs = workshop_.jobs();
    parallel_for(jobs, jobs, [&](std::size_t job) {
      TermFinder finder(system, weights, direction_,
                        bits + 2 * bits_of_level(workshop_.top_level()));
      for (std::size_t k = job; k < legs.size(); k += jobs) {
        terms[k] = finder.term(legs[k].at, bits, guard_bits(*shares[k].first));
      }
    });
    for (std::size_t k = 0; k < terms.size(); ++k) {
      sum_ = sum_ + shares[k].second * terms[k];
      size_ = size_ + Bound(2.0) * terms[k].upper();
    }
    workshop_.pause({operations * static_cast<double>(legs.size())});
  }
  // The terms of a model with one point, or of dimension 0, can all be zero.
  const Bound error = std::max(size_, Bound(1.0)) * Bound::power_of_two(-bits);
  Ball real_part(0, bits);
  arb_set(acb_realref(real_part.get()), acb_realref(sum_.get()));
  return fiber_.size() > 0 &&
         holds_small_fraction(real_part.widened(error), spare_bits(system.height()));
}

}  // namespace fermatml::monodromy
