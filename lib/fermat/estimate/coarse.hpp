#pragma once

#include <cmath>
#include <limits>

#include "numbers/exact.hpp"

namespace fermatml::estimate {

/// A real interval as a midpoint and a radius in doubles (Rump, "Fast and parallel interval
/// arithmetic", BIT 39, 1999). Every result holds the exact one. An overflow leaves an infinity or
/// a NaN, and then nothing is proved of the interval. Fine has the same interface.
class Coarse {
 public:
  Coarse(double exact = 0) : mid_(exact) {}
  /// Of at most 1000 bits.
  explicit Coarse(const Integer& integer) : Coarse(rounded(integer.get_d(), 0)) {}

  static long bits() { return 53; }
  /// The relative width to which a search narrows its intervals, as a power of two.
  static long resolution() { return -38; }

  friend Coarse operator+(const Coarse& a, const Coarse& b) {
    return rounded(a.mid_ + b.mid_, a.radius_ + b.radius_);
  }
  friend Coarse operator-(const Coarse& a, const Coarse& b) {
    return rounded(a.mid_ - b.mid_, a.radius_ + b.radius_);
  }
  friend Coarse operator*(const Coarse& a, const Coarse& b) {
    return rounded(a.mid_ * b.mid_, std::abs(a.mid_) * b.radius_ + a.radius_ * b.size());
  }
  friend Coarse operator/(const Coarse& a, const Coarse& b) {
    const double least = std::abs(b.mid_) - b.radius_;
    if (!(least > kTiny && b.finite())) return unknown();
    const double quotient = a.mid_ / b.mid_;
    return rounded(quotient,
                   (a.radius_ + (std::abs(quotient) + kTiny) * b.radius_ + kTiny) / least);
  }

  Coarse power(unsigned long exponent) const {
    Coarse result = exponent % 2 == 1 ? *this : 1;
    for (Coarse square = *this; (exponent /= 2) > 0;) {
      square = square * square;
      if (exponent % 2 == 1) result = result * square;
    }
    return result;
  }

  /// If x / y^k is within e <= 1/2 of 1, the root of x is within 2 e y / k of y.
  Coarse root(unsigned long k) const {
    const Coarse y = std::pow(mid_, 1 / static_cast<double>(k));
    const double e = (*this / y.power(k) - 1).size();
    return e <= 0.5 ? rounded(y.mid_, 2 * e * y.mid_ / static_cast<double>(k)) : unknown();
  }

  /// By the series of artanh, since the C library promises no bound on its error. For |z| <= 0.18
  /// the tail is below 2^-55, and the rounding of 25 operations on numbers below 2 is below 2^-47.
  Coarse log() const {
    if (!positive()) return unknown();
    int twos = 0;
    double fraction = std::frexp(mid_, &twos);
    if (fraction < 0.7) {
      fraction *= 2;
      --twos;
    }
    const double z = (fraction - 1) / (fraction + 1);
    double sum = 0;
    for (int k = 21; k > 0; k -= 2) sum = sum * (z * z) + 1.0 / k;
    return rounded(2 * z * sum, 0x1p-47 + radius_ / (mid_ - radius_)) +
           rounded(0x1.62e42fefa39efp-1, 0) * twos;
  }

  /// An interval that holds both.
  friend Coarse hull(const Coarse& a, const Coarse& b) {
    const double gap = std::abs(a.mid_ - b.mid_) / 2;
    return rounded(a.mid_ / 2 + b.mid_ / 2,
                   gap + std::fmax(a.radius_, b.radius_) + 0 * (a.radius_ + b.radius_));
  }

  bool finite() const { return size() < std::numeric_limits<double>::infinity(); }
  /// Each is true only if that is so of the whole interval.
  bool positive() const { return mid_ > radius_ && finite(); }
  bool negative() const { return -mid_ > radius_ && finite(); }

  /// These four are exact numbers.
  Coarse middle() const { return mid_; }
  Coarse lower() const { return mid_ - rounded(mid_, radius_).radius_; }
  Coarse upper() const { return mid_ + rounded(mid_, radius_).radius_; }
  Coarse magnitude() const { return rounded(0, size()).radius_; }

  Coarse times_power_of_two(long exponent) const {
    return *this * std::ldexp(1.0, static_cast<int>(exponent));
  }
  double approximate() const { return mid_; }
  /// Compares the midpoints.
  friend bool operator<(const Coarse& a, const Coarse& b) { return a.mid_ < b.mid_; }

 private:
  /// Covers any underflow.
  static constexpr double kTiny = 0x1p-1000;

  /// Allows for one rounding of `mid`, and for up to six in `radius`.
  static Coarse rounded(double mid, double radius) {
    Coarse result = mid;
    result.radius_ = (radius + std::abs(mid) * 0x1p-52) * (1 + 0x1p-49) + kTiny;
    return result;
  }
  static Coarse unknown() { return std::numeric_limits<double>::quiet_NaN(); }
  double size() const { return std::abs(mid_) + radius_; }

  double mid_;
  double radius_ = 0;
};

}  // namespace fermatml::estimate
