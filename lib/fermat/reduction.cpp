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
#include "numbers/modular/prime_field.hpp"

namespace fermatml {
namespace {

using modular::PrimeField;
using modular::Word;

/// A root, or a sum of roots: modulo p, and exactly as in packed_roots.
using Image = std::pair<Word, Integer>;
/// The nonzero roots of one coordinate.
using RootImages = std::vector<Image>;

/// The coordinates whose coefficients differ by m-th powers modulo p. Kummer theory holds over F_p
/// too, so a sum vanishes modulo p only if it does on each of these.
class ResidueClass {
 public:
  ResidueClass(const Problem& problem, const PrimeField& field, const std::vector<Word>& unity)
      : problem_(problem), field_(field), unity_(unity) {}

  void add(const RadicalClass& radicals) {
    const long m = std::ssize(unity_);
    const Integer c = problem_.coefficient(radicals[0].indices[0]);
    if (coordinates_.empty()) first_ = c;
    // The m-th powers are a group of order (p - 1) / m, on which the m-th power has an inverse.
    const long order = static_cast<long>(field_.modulus() - 1) / m;
    long times = 1;
    while (times % m != 0) times += order;
    const Word base = field_.power(field_.from(Rational(Rational(first_) / c)), times / m);

    const std::vector<std::vector<Integer>> packed = packed_roots(radicals, m);
    Integer span = 1;
    for (std::size_t i = 0; i < radicals.size(); ++i) {
      Word root = 0;
      for (const long e : surd_exponents(radicals[i].surd, m)) root = field_.add(root, unity_[e]);
      root = field_.multiply(root, field_.multiply(base, field_.from(radicals[i].factor)));
      RootImages roots;
      for (long k = 0; k < m; ++k) {
        roots.emplace_back(field_.multiply(root, unity_[k]), packed[i][k] * digit_);
        span += abs(packed[i][k]) * radicals[i].indices.size();
      }
      coordinates_.insert(coordinates_.end(), radicals[i].indices.size(), roots);
    }
    digit_ *= span;
  }

  /// Meets in the middle. Two sums of a half with one residue end the proof, if they differ.
  bool faithful() const {
    // A half with this many sums means far more solutions than a Groebner basis could take.
    constexpr std::size_t kMostWords = 1 << 20;
    std::array<std::unordered_map<Word, Integer>, 2> halves{{{{0, 0}}, {{0, 0}}}};
    for (std::size_t i = 0; i < coordinates_.size(); ++i) {
      auto& half = halves.at(2 * i < coordinates_.size() ? 0 : 1);
      const std::vector<Image> before(half.begin(), half.end());
      const std::size_t words = 4 + mpz_size(digit_.get_mpz_t()) / 8;
      if (before.size() * unity_.size() * words > kMostWords) return false;
      for (const auto& [residue, exact] : before) {
        for (const auto& [root, packed] : coordinates_[i]) {
          const Integer sum = exact + packed;
          if (half.try_emplace(field_.add(residue, root), sum).first->second != sum) return false;
        }
      }
    }
    return std::all_of(halves[0].begin(), halves[0].end(), [&](const auto& entry) {
      const auto other = halves[1].find(field_.negative(entry.first));
      return other == halves[1].end() || other->second == -entry.second;
    });
  }

 private:
  const Problem& problem_;
  const PrimeField& field_;
  /// The powers of an element of order m.
  const std::vector<Word>& unity_;
  Integer first_;
  /// Each class has a digit of its own in the exact sums. This is the place of the next.
  Integer digit_ = 1;
  std::vector<RootImages> coordinates_;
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
    // The bound is at least the m-th root of this, and p is below 2^31.
    if (bit_length(common / c) > 32 * m) return false;
  }
  // The degree of their field over Q(zeta_m).
  for (const Integer& c : distinct) {
    if (c != common) exponent *= c == -common ? 2 - m % 2 : m;
    // The bound is at least 2, and p is below 2^31.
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

  const PrimeField field(p);
  // By the m-th power residue symbol of their coefficients.
  std::map<Word, std::vector<RadicalClass>> by_symbol;
  for (RadicalClass& radicals : radical_classes(problem.coefficients(), m)) {
    const Word c = field.from(problem.coefficient(radicals[0].indices[0]));
    by_symbol[field.power(c, (p - 1) / m)].push_back(std::move(radicals));
  }
  const std::vector<Word> unity = field.roots_of_unity(m);
  return std::all_of(by_symbol.begin(), by_symbol.end(), [&](const auto& entry) {
    if (entry.second.size() == 1 && size_of(entry.second[0]) == 1) return true;
    ResidueClass coordinates(problem, field, unity);
    for (const RadicalClass& radicals : entry.second) coordinates.add(radicals);
    return coordinates.faithful();
  });
}

}  // namespace fermatml
