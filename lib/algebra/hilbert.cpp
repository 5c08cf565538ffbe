#include "algebra/hilbert.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "base/error.hpp"

namespace fermatml {
namespace {

using kernel::Monomial;
using Numerator = std::map<Bidegree, Integer>;

bool divides(const Monomial& a, const Monomial& b) {
  return std::equal(a.begin(), a.end(), b.begin(), std::less_equal<>());
}

std::vector<Monomial> minimal(std::vector<Monomial> generators) {
  // A divisor comes before its multiples in lexicographic order.
  std::sort(generators.begin(), generators.end());
  std::vector<Monomial> kept;
  for (Monomial& candidate : generators) {
    const auto covers = [&](const Monomial& other) { return divides(other, candidate); };
    if (std::none_of(kept.rbegin(), kept.rend(), covers)) kept.push_back(std::move(candidate));
  }
  return kept;
}

/// Splits along a pivot p, by K(I) = K(I + (p)) + t^deg(p) K(I : p) (A. M. Bigatti, Computation of
/// Hilbert-Poincare series, J. Pure Appl. Algebra 119, 1997).
class PivotRecursion {
 public:
  PivotRecursion(const std::vector<Bidegree>& degrees, Numerator& sum)
      : degrees_(degrees), sum_(sum) {}

  /// Adds t^shift K(generators), for minimal generators.
  void add(std::vector<Monomial> generators, Bidegree shift) {
    while (true) {
      std::vector<long> uses(degrees_.size());
      for (const Monomial& generator : generators) {
        for (std::size_t v = 0; v < uses.size(); ++v) uses[v] += generator[v] > 0 ? 1 : 0;
      }
      const std::size_t v = std::max_element(uses.begin(), uses.end()) - uses.begin();
      if (uses[v] <= 1) return add_coprime(generators, shift);

      const int exponent = pivot_exponent(generators, v);
      std::vector<Monomial> quotient = generators;
      for (Monomial& generator : quotient) generator[v] = std::max(generator[v] - exponent, 0);
      add(minimal(std::move(quotient)), shifted(shift, v, exponent));

      std::erase_if(generators, [&](const Monomial& other) { return other[v] >= exponent; });
      generators.emplace_back(degrees_.size())[v] = exponent;
    }
  }

 private:
  /// The lower median. It is below the exponent of a pure power, so the pivot is not in the ideal.
  static int pivot_exponent(const std::vector<Monomial>& generators, std::size_t v) {
    std::vector<int> exponents;
    for (const Monomial& generator : generators) {
      if (generator[v] > 0) exponents.push_back(generator[v]);
    }
    std::sort(exponents.begin(), exponents.end());
    return exponents[(exponents.size() - 1) / 2];
  }

  Bidegree shifted(Bidegree degree, std::size_t v, long exponent) const {
    return {degree[0] + exponent * degrees_[v][0], degree[1] + exponent * degrees_[v][1]};
  }

  void add_coprime(const std::vector<Monomial>& generators, Bidegree shift) {
    Numerator product{{shift, 1}};
    for (const Monomial& generator : generators) {
      Bidegree step{};
      for (std::size_t v = 0; v < generator.size(); ++v) step = shifted(step, v, generator[v]);
      // From the top down, so that each term is read before anything is taken from it.
      for (auto term = product.end(); term != product.begin();) {
        --term;
        product[{term->first[0] + step[0], term->first[1] + step[1]}] -= term->second;
      }
    }
    for (const auto& [degree, coefficient] : product) sum_[degree] += coefficient;
  }

  const std::vector<Bidegree>& degrees_;
  Numerator& sum_;
};

std::vector<Bidegree> single_grading(const kernel::Ring& ring) {
  std::vector<Bidegree> degrees;
  for (const int weight : ring.weights()) degrees.push_back({weight, 0});
  return degrees;
}

}  // namespace

HilbertSeries::HilbertSeries(std::vector<Monomial> generators, std::vector<Bidegree> degrees)
    : degrees_(std::move(degrees)) {
  PivotRecursion(degrees_, numerator_).add(minimal(std::move(generators)), {0, 0});
  std::erase_if(numerator_, [](const auto& term) { return term.second == 0; });
}

HilbertSeries::HilbertSeries(std::vector<Monomial> generators, const kernel::Ring& ring)
    : HilbertSeries(std::move(generators), single_grading(ring)) {}

Integer HilbertSeries::multidegree(long a, long b) const {
  Integer total = 0;
  for (const auto& [degree, coefficient] : numerator_) {
    total += coefficient * binomial(degree[0], a) * binomial(degree[1], b);
  }
  return (a + b) % 2 == 0 ? total : Integer(-total);
}

long HilbertSeries::dimension() const {
  const auto variables = static_cast<long>(degrees_.size());
  for (long codimension = 0; codimension <= variables; ++codimension) {
    for (long a = codimension; a >= 0; --a) {
      if (multidegree(a, codimension - a) != 0) return variables - codimension;
    }
  }
  return -1;
}

Rational HilbertSeries::degree() const {
  const long dimension = this->dimension();
  if (dimension < 1) return 0;
  Rational degree = multidegree(static_cast<long>(degrees_.size()) - dimension, 0);
  for (const Bidegree& weight : degrees_) degree /= weight[0];
  return degree;
}

Rational HilbertSeries::points() const {
  if (dimension() > 1) throw Failure("internal error: a scheme that must be finite is not");
  return degree();
}

HilbertSeries hilbert_series(const kernel::Ideal& ideal, kernel::Algorithm algorithm) {
  return {kernel::leading_monomials(kernel::groebner_basis(ideal, algorithm)), ideal.ring};
}

Integer exact(const Rational& value) {
  if (value.get_den() != 1) throw Failure("internal error: a count came out as a fraction");
  return value.get_num();
}

}  // namespace fermatml
