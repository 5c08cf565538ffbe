#include "fermat/radicals.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <optional>
#include <utility>

#include "numbers/modular/primes.hpp"

namespace fermatml {
namespace {

std::optional<Integer> exact_root(const Integer& x, long order) {
  Integer root;
  if (mpz_root(root.get_mpz_t(), x.get_mpz_t(), order) == 0) return std::nullopt;
  return root;
}

// If a = b^m with b in K, then x^m - a has an abelian Galois group. So a is a rational m-th power
// for odd m, and a^2 is one for even m (A. Schinzel, Abelian binomials, power residues and
// exponential congruences, Acta Arith. 32, 1977). In that case |b| = t sqrt(s), with t rational and
// s squarefree, and sqrt(s) lies in Q(zeta_2m): so s divides m, and 4 divides m if s is even. Then
// b is t times the sum of surd_exponents times a root of unity, which leaves one sign for a.
std::optional<Radical> root_in_field(const Rational& a, long m) {
  const bool odd = m % 2 == 1;
  const auto top = exact_root(odd ? a.get_num() : abs(a.get_num()), odd ? m : m / 2);
  const auto bottom = exact_root(a.get_den(), odd ? m : m / 2);
  if (!top || !bottom) return std::nullopt;
  if (odd) return Radical{{}, Rational(*top, *bottom)};

  const Integer square = *top * *bottom;
  long surd = 1;
  bool negative = false;
  Integer rest;
  for (const long p : modular::prime_factors(m)) {
    if (mpz_remove(rest.get_mpz_t(), square.get_mpz_t(), Integer(p).get_mpz_t()) % 2 == 0) continue;
    if (p == 2 && m % 4 != 0) return std::nullopt;
    surd *= p;
    // (1 + i)^4 = -4, and the square of a Gauss sum is -p for p = 3 modulo 4, and else p.
    if (p == 2 ? m % 8 == 4 : p % 4 == 3 && m % 4 == 2) negative = !negative;
  }
  const auto factor = exact_root(square / surd, 2);
  if (!factor || negative != (a < 0)) return std::nullopt;
  return Radical{{}, Rational(*factor) / *bottom, surd};
}

/// Tells nearly all classes apart, so that not every pair needs an exact test. A prime q = 1 modulo
/// m splits in K, so the m-th power residue symbol of the part prime to q is the same on a class.
class Fingerprint {
 public:
  Fingerprint(long m, std::size_t count) : m_(m) {
    const auto width = [](unsigned long x) { return static_cast<long>(std::bit_width(x)); };
    // A symbol has m values. These give enough bits that two of `count` classes seldom share all.
    const long wanted = m == 1 ? 0 : (2 * width(count) + 4) / (width(m) - 1) + 1;
    // Any primes that are 1 modulo m would do. Few coefficients are multiples of these.
    for (long q = (1000000 / m + 1) * m + 1; std::ssize(fields_) < wanted; q += m) {
      if (modular::is_prime(q)) fields_.emplace_back(q);
    }
  }

  Integer operator()(const Integer& c) const {
    Integer result, unit;
    for (const modular::PrimeField& field : fields_) {
      const Integer q = field.modulus();
      mpz_remove(unit.get_mpz_t(), c.get_mpz_t(), q.get_mpz_t());
      result = result * q + field.power(field.from(unit), (field.modulus() - 1) / m_);
    }
    return result;
  }

 private:
  long m_;
  std::vector<modular::PrimeField> fields_;
};

using IndicesByCoefficient = std::map<Integer, std::vector<long>>;

/// For an m so large that only 1, and -1 if it is odd, is an m-th power among the ratios.
std::vector<RadicalClass> classes_by_sign(const IndicesByCoefficient& places, bool odd) {
  std::vector<RadicalClass> classes;
  for (const auto& [c, indices] : places) {
    const auto opposite = odd ? places.find(-c) : places.end();
    if (opposite == places.end()) {
      classes.push_back({{indices}});
    } else if (c > 0) {
      classes.push_back({{indices}, {opposite->second, -1}});
    }
  }
  return classes;
}

/// The powers of zeta_m, with their coordinates as digits in this base. The basis is the product of
/// zeta_m^j for j < m / r and, for each prime p of m, the first p - 1 powers of zeta_p. So every
/// coordinate is 0, 1 or -1.
std::vector<Integer> packed_powers(long m, Integer base) {
  const std::vector<long> primes = modular::prime_factors(m);
  long cosets = m;
  for (const long p : primes) cosets /= p;
  std::vector<Integer> powers(m, 1);
  for (long k = 0; k < m; ++k) powers[k] = power(base, k % cosets);
  base = power(base, cosets);
  for (const long p : primes) {
    std::vector<Integer> digits(p);
    for (long j = 0; j + 1 < p; ++j) {
      digits[j] = j == 0 ? Integer(1) : digits[j - 1] * base;
      digits[p - 1] -= digits[j];
    }
    for (long k = 0; k < m; ++k) powers[k] *= digits[k / cosets % p];
    base *= digits[p - 2];
  }
  return powers;
}

}  // namespace

std::vector<RadicalClass> radical_classes(const std::vector<Integer>& coefficients,
                                          const Integer& m) {
  IndicesByCoefficient places;
  long bits = 0;
  for (long i = 0; i < std::ssize(coefficients); ++i) {
    places[coefficients[i]].push_back(i);
    bits = std::max(bits, bit_length(coefficients[i]));
  }
  // Any other m-th power has a numerator or a denominator of at least 2^(m/2).
  if (m >= 2 * bits) return classes_by_sign(places, m % 2 == 1);

  const Fingerprint fingerprint(m.get_si(), places.size());
  std::map<Integer, std::vector<std::size_t>> candidates;
  std::vector<RadicalClass> classes;
  for (auto& [c, indices] : places) {
    std::vector<std::size_t>& alike = candidates[fingerprint(c)];
    std::optional<Radical> radical;
    auto home = alike.begin();
    for (; home != alike.end(); ++home) {
      radical = root_in_field(Rational(coefficients[classes[*home][0].indices[0]]) / c, m.get_si());
      if (radical) break;
    }
    if (radical) {
      radical->indices = std::move(indices);
      classes[*home].push_back(std::move(*radical));
    } else {
      alike.push_back(classes.size());
      classes.push_back({{std::move(indices)}});
    }
  }
  return classes;
}

long size_of(const RadicalClass& radicals) {
  long size = 0;
  for (const Radical& radical : radicals) size += std::ssize(radical.indices);
  return size;
}

std::vector<long> surd_exponents(long surd, long m) {
  std::vector<long> exponents{0};
  for (const long p : modular::prime_factors(surd)) {
    const long step = p == 2 ? m / 4 : m / p;
    std::vector<long> longer;
    for (const long e : exponents) {
      for (long j = 0; j < p; ++j) longer.push_back((e + j * j % p * step) % m);
    }
    exponents = std::move(longer);
  }
  return exponents;
}

Integer common_denominator(const RadicalClass& radicals) {
  Integer denominator = 1;
  for (const Radical& radical : radicals) denominator = lcm(denominator, radical.factor.get_den());
  return denominator;
}

std::vector<std::vector<Integer>> packed_roots(const RadicalClass& radicals, long m) {
  const Integer denominator = common_denominator(radicals);
  std::vector<Integer> factors;
  // No coordinate of a sum reaches the base, so its lowest nonzero one cannot be cancelled.
  Integer base = 1;
  for (const auto& [indices, factor, surd] : radicals) {
    factors.emplace_back(denominator / factor.get_den() * factor.get_num());
    base += abs(factors.back()) * surd * indices.size();
  }
  const std::vector<Integer> powers = packed_powers(m, base);
  std::vector<std::vector<Integer>> roots;
  for (std::size_t i = 0; i < radicals.size(); ++i) {
    std::vector<Integer>& packed = roots.emplace_back(m);
    for (const long e : surd_exponents(radicals[i].surd, m)) {
      for (long k = 0; k < m; ++k) packed[k] += powers[(e + k) % m];
    }
    for (Integer& root : packed) root *= factors[i];
  }
  return roots;
}

}  // namespace fermatml
