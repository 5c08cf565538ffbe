#include "fermat/reduction.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <set>
#include <unordered_map>
#include <utility>
#include <vector>

#include "fermat/radicals.hpp"

namespace fermatml {
namespace {

long power_modulo(const Rational& x, long exponent, long p) {
  const Integer modulus = p;
  Integer result;
  mpz_invert(result.get_mpz_t(), x.get_den_mpz_t(), modulus.get_mpz_t());
  result *= x.get_num();
  mpz_powm(result.get_mpz_t(), result.get_mpz_t(), Integer(exponent).get_mpz_t(),
           modulus.get_mpz_t());
  return result.get_si();
}

/// The powers of an element of order m.
std::vector<long> roots_of_unity(long m, long p) {
  for (long g = 1;; ++g) {
    const long zeta = power_modulo(g, (p - 1) / m, p);
    std::vector<long> powers{1};
    for (long x = zeta; x != 1; x = x * zeta % p) powers.push_back(x);
    if (std::ssize(powers) == m) return powers;
  }
}

/// A root, or a sum of roots: modulo p, and exactly as in packed_roots.
using Image = std::pair<long, Integer>;
/// The nonzero roots of one coordinate.
using Roots = std::vector<Image>;

/// The coordinates whose coefficients differ by m-th powers modulo p. Kummer theory holds over F_p
/// too, so a sum vanishes modulo p only if it does on each of these.
class Block {
 public:
  Block(const Problem& problem, const std::vector<long>& unity, long p)
      : problem_(problem), unity_(unity), p_(p) {}

  void add(const RadicalClass& radicals) {
    const long m = std::ssize(unity_);
    const Integer c = problem_.coefficient(radicals[0].indices[0]);
    if (coordinates_.empty()) first_ = c;
    // The m-th powers are a group of order (p - 1) / m, on which the m-th power has an inverse.
    const long order = (p_ - 1) / m;
    long times = 1;
    while (times % m != 0) times += order;
    const long base = power_modulo(Rational(first_) / c, times / m, p_);

    const std::vector<std::vector<Integer>> packed = packed_roots(radicals, m);
    Integer span = 1;
    for (std::size_t i = 0; i < radicals.size(); ++i) {
      long root = 0;
      for (const long e : surd_exponents(radicals[i].surd, m)) root = (root + unity_[e]) % p_;
      root = root * base % p_ * power_modulo(radicals[i].factor, 1, p_) % p_;
      Roots roots;
      for (long k = 0; k < m; ++k) {
        roots.emplace_back(root * unity_[k] % p_, packed[i][k] * digit_);
        span += abs(packed[i][k]) * radicals[i].indices.size();
      }
      coordinates_.insert(coordinates_.end(), radicals[i].indices.size(), roots);
    }
    digit_ *= span;
  }

  /// Meets in the middle. Two sums of a half with one residue end the proof, if they differ.
  bool faithful() const {
    constexpr std::size_t kMostWords = 1 << 20;
    std::array<std::unordered_map<long, Integer>, 2> halves{{{{0, 0}}, {{0, 0}}}};
    for (std::size_t i = 0; i < coordinates_.size(); ++i) {
      auto& half = halves.at(2 * i < coordinates_.size() ? 0 : 1);
      const std::vector<Image> before(half.begin(), half.end());
      const std::size_t words = 4 + mpz_size(digit_.get_mpz_t()) / 8;
      if (before.size() * unity_.size() * words > kMostWords) return false;
      for (const auto& [residue, exact] : before) {
        for (const auto& [root, packed] : coordinates_[i]) {
          const Integer sum = exact + packed;
          if (half.try_emplace((residue + root) % p_, sum).first->second != sum) return false;
        }
      }
    }
    return std::all_of(halves[0].begin(), halves[0].end(), [&](const auto& entry) {
      const auto other = halves[1].find((p_ - entry.first) % p_);
      return other == halves[1].end() || other->second == -entry.second;
    });
  }

 private:
  const Problem& problem_;
  const std::vector<long>& unity_;
  long p_;
  Integer first_;
  /// Each class has a digit of its own in the exact sums. This is the place of the next.
  Integer digit_ = 1;
  std::vector<Roots> coordinates_;
};

}  // namespace

// With C the least common multiple of the coefficients, scale the roots to those of C / c_i. They
// are algebraic integers, and all conjugates of a sum are at most the sum of the |C / c_i|^(1/m).
bool good_by_norms(const Problem& problem, long p, long exponent) {
  const long m = problem.m().get_si();
  const std::set<Integer> distinct(problem.coefficients().begin(), problem.coefficients().end());
  Integer common = 1;
  for (const Integer& c : distinct) {
    common = lcm(common, c);
    // Already this makes the bound fail.
    if (mpz_sizeinbase(Integer(common / c).get_mpz_t(), 2) > 32UL * m) return false;
  }
  // The degree of their field over Q(zeta_m).
  for (const Integer& c : distinct) {
    if (c != common) exponent *= c == -common ? 2 - m % 2 : m;
    if (exponent >= 31) return false;
  }
  Integer bound, root;
  for (const Integer& c : problem.coefficients()) {
    const Integer size = common / abs(c);
    const bool exact = mpz_root(root.get_mpz_t(), size.get_mpz_t(), m) != 0;
    bound += root + (exact ? 0 : 1);
  }
  return bound < p && power(bound, exponent) < p;
}

bool good_by_listing(const Problem& problem, long p) {
  constexpr long kMostCoordinates = 64;
  if (problem.m() > kLargestListedOrder || problem.coordinates() > kMostCoordinates) return false;
  const long m = problem.m().get_si();
  if ((p - 1) % m != 0 || std::gcd((p - 1) / m, m) != 1) return false;

  std::map<long, std::vector<RadicalClass>> by_symbol;
  for (RadicalClass& radicals : radical_classes(problem.coefficients(), m)) {
    const long symbol = power_modulo(problem.coefficient(radicals[0].indices[0]), (p - 1) / m, p);
    by_symbol[symbol].push_back(std::move(radicals));
  }
  const std::vector<long> unity = roots_of_unity(m, p);
  return std::all_of(by_symbol.begin(), by_symbol.end(), [&](const auto& entry) {
    if (entry.second.size() == 1 && size_of(entry.second[0]) == 1) return true;
    Block block(problem, unity, p);
    for (const RadicalClass& radicals : entry.second) block.add(radicals);
    return block.faithful();
  });
}

}  // namespace fermatml
