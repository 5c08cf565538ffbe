#include "fermat/recount/recount.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "base/error.hpp"
#include "fermat/counting/planning/cost.hpp"
#include "fermat/field.hpp"
#include "fermat/recount/decomposition.hpp"
#include "fermat/recount/modulus.hpp"

namespace fermatml::counting {
namespace {

/// Below this, repeated squaring takes fewer products than a logarithm and an exponential.
constexpr long kSmallExponent = 64;

/// The step from E_r to V = N! [x^N] exp(x) E_r^(m/r).
class Ascent {
 public:
  explicit Ascent(const Problem& problem) : last_(problem.coordinates()), exponent_(problem.m()) {
    // Every prime is tried, in contrast to prime_factors, which stops at a square root.
    const long bound = exponent_ < last_ ? exponent_.get_si() : last_;
    for_each_prime(bound, [&](long p) {
      if (mpz_divisible_ui_p(exponent_.get_mpz_t(), p) == 0) return;
      primes_.push_back(p);
      exponent_ /= p;
    });
    if (primes_.empty()) return;
    stride_ = primes_.size() == 1 ? primes_[0] : 1;
    // A vanishing tuple meets at most N / p cosets, for the least prime p.
    const long cosets = last_ / primes_[0];
    bits_ = std::min(last_ * log2_of(problem.d()),
                     cosets * log2_of(exponent_) + last_ * log2_of(product(primes_) * cosets + 1));
  }

  const Primes& primes() const { return primes_; }

  Cost cost() const {
    if (primes_.empty()) return {};
    const auto last = static_cast<double>(last_);
    // Setting up a term of the series, and adding it to the sum.
    constexpr double kTerm = 20;
    // A logarithm and an exponential take some nine products.
    const double products = exponent_ < kSmallExponent ? 1.3 * log2_of(exponent_) : 9;
    const double reductions = log2_of(exponent_) + (stride_ == 1 ? last * last * 4 : 0);
    return images_cost(1, bits_, last,
                       products * Modulus::product_operations(last / stride_ + 1) + kTerm * last +
                           kFieldProduct * reductions / 64);
  }

  /// `counts` are those of E_r if r has two primes or more.
  Integer tuples(const std::vector<Integer>& counts, const Context& context) const {
    if (primes_.empty()) return 1;
    return from_images(1, bits_, last_, fitted(context, cost()),
                       [&](const Modulus& modulus) { return Residues{image(counts, modulus)}; })[0];
  }

 private:
  unsigned long image(const std::vector<Integer>& counts, const Modulus& modulus) const {
    Residues series(last_ / stride_ + 1);
    for (long k = 0; k < std::ssize(series); ++k) {
      series[k] = stride_ > 1
                      ? modulus.power(modulus.inverse_factorial(k), stride_)
                      : modulus.product(modulus.residue(counts[k]), modulus.inverse_factorial(k));
    }
    Residues raised(series.size());
    if (exponent_ < kSmallExponent) {
      modulus.power(raised, series.data(), exponent_.get_si());
    } else {
      modulus.power_by_logarithm(raised, series.data(), modulus.residue(exponent_));
    }
    unsigned long sum = 0;
    for (long k = 0; k < std::ssize(raised); ++k) {
      modulus.add_product(sum, raised[k], modulus.inverse_factorial(last_ - k * stride_));
    }
    return modulus.product(sum, modulus.factorial(last_));
  }

  long last_;
  Integer exponent_;
  Primes primes_;
  /// E_r is a series in x^stride.
  long stride_ = 1;
  /// V < 2^bits, but for rounding.
  double bits_ = 0;
};

/// d + d^2 + ... + d^n, by doubling the number of terms, so that nothing is divided.
Integer all_solutions(const Problem& problem) {
  const auto n = static_cast<unsigned long>(problem.n());
  Integer sum = problem.d();
  Integer top = problem.d();
  for (unsigned long bit = std::bit_floor(n) / 2; bit > 0; bit /= 2) {
    sum *= top + 1;
    top *= top;
    if ((n & bit) != 0) sum += top *= problem.d();
  }
  return sum;
}

double result_bits(const Problem& problem) {
  return static_cast<double>(problem.n()) * log2_of(problem.d());
}

std::optional<Obstacle> too_long(const Problem& problem, const Context& context) {
  return length_obstacle(result_bits(problem) * std::log10(2), 0, Budget(context));
}

Cost total_cost(const Problem& problem, const Ascent& ascent, const Decomposition& decomposition) {
  constexpr double kSetUp = 1e4;
  // all_solutions, the division by m and the conversion to decimal take some five products.
  const double bits = result_bits(problem);
  return decomposition.cost + ascent.cost() +
         Cost{kSetUp + 5 * integer_product_operations(bits, bits), bits};
}

}  // namespace

Integer recount(const Problem& problem, const Context& context) {
  require_fermat(problem, "the recount");
  const auto admit = [&](const std::optional<Obstacle>& obstacle) {
    if (obstacle) {
      refuse("the recount for " + problem.describe(), *obstacle, "The first count reaches further");
    }
  };
  admit(too_long(problem, context));
  const Ascent ascent(problem);
  const Decomposition decomposition = choose_decomposition(ascent.primes(), problem.coordinates());
  const Cost cost = total_cost(problem, ascent, decomposition);
  admit(Budget(context).obstacle(cost));

  const Integer nonzero =
      ascent.tuples(counts_by(decomposition, problem.coordinates(), context), context) - 1;
  if (nonzero % problem.m() != 0) {
    throw Failure("internal error: the recount of tuples fails its check modulo d - 1");
  }
  return all_solutions(problem) - nonzero / problem.m();
}

Cost recount_cost(const Problem& problem) {
  if (!problem.is_fermat() || too_long(problem, Context())) return kImpossible;
  const Ascent ascent(problem);
  return total_cost(problem, ascent, choose_decomposition(ascent.primes(), problem.coordinates()));
}

}  // namespace fermatml::counting
