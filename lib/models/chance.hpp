#pragma once

#include <cmath>
#include <cstdint>
#include <random>

#include "numbers/complex.hpp"
#include "numbers/exact.hpp"

namespace fermatml::models {

/// Random choices that are the same on every platform. The standard fixes the generator's output,
/// but not that of its distributions. Files of general points rest on what these functions give.
class Chance {
 public:
  /// Each purpose has its own stream, so that one does not shift the choices of another.
  enum class Purpose { chart, redundancy, constraints, hub, search, witnesses, arcs };

  Chance(std::uint64_t seed, Purpose purpose, std::uint64_t attempt = 0) {
    std::seed_seq sequence{seed, seed >> 32, static_cast<std::uint64_t>(purpose), attempt};
    generator_.seed(sequence);
  }

  std::uint64_t word() { return generator_(); }
  /// From `low` to `high`, both included.
  long between(long low, long high) {
    return low + static_cast<long>(word() % static_cast<std::uint64_t>(high - low + 1));
  }
  /// Between 1/2 and 1 in size, of either sign, with so many binary digits. A short one is cheap to
  /// multiply by at any precision, and exact as a double.
  Rational coefficient(int bits = 20) {
    const long size = between(1L << (bits - 1), (1L << bits) - 1);
    return Rational(word() % 2 == 0 ? size : -size) / (1L << bits);
  }
  /// Between 1/2 and 1 in modulus, with 24 binary digits in each part.
  Complex complex() {
    constexpr long kUnit = 1L << 24;
    while (true) {
      const long re = between(-kUnit, kUnit);
      const long im = between(-kUnit, kUnit);
      const long square = re * re + im * im;
      if (4 * square < kUnit * kUnit || square > kUnit * kUnit) continue;
      return {static_cast<double>(re) / kUnit, static_cast<double>(im) / kUnit};
    }
  }
  /// The same, at least 17 degrees from the real axis. A segment from w to phase * w' then stays
  /// clear of 0 in the weights that w and w' share.
  Complex phase() {
    Complex z = complex();
    while (std::abs(z.im) < 0.3) z = complex();
    return z;
  }

 private:
  std::mt19937_64 generator_;
};

}  // namespace fermatml::models
