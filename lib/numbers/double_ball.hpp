#pragma once

#include <cmath>
#include <limits>

#include "numbers/exact.hpp"

namespace fermatml {

/// A real interval as a centre and a radius in doubles (Rump, "Fast and parallel interval
/// arithmetic", BIT 39, 1999). Every result holds the exact one. An overflow leaves an infinity or
/// a NaN, and then nothing is proved of the interval. RealBall has the same interface, and any
/// precision, but is far slower.
class DoubleBall {
 public:
  /// The precision is always that of a double.
  DoubleBall(double exact = 0, long /*bits*/ = 0) : centre_(exact) {}
  /// Of at most 1000 bits.
  DoubleBall(const Integer& integer, long /*bits*/) : DoubleBall(rounded(integer.get_d(), 0)) {}

  static long bits() { return 53; }

  friend DoubleBall operator+(const DoubleBall& a, const DoubleBall& b) {
    return rounded(a.centre_ + b.centre_, a.radius_ + b.radius_);
  }
  friend DoubleBall operator-(const DoubleBall& a, const DoubleBall& b) {
    return rounded(a.centre_ - b.centre_, a.radius_ + b.radius_);
  }
  friend DoubleBall operator*(const DoubleBall& a, const DoubleBall& b) {
    return rounded(a.centre_ * b.centre_, std::abs(a.centre_) * b.radius_ + a.radius_ * b.size());
  }
  friend DoubleBall operator/(const DoubleBall& a, const DoubleBall& b) {
    const double least = std::abs(b.centre_) - b.radius_;
    if (!(least > kTiny && b.finite())) return unknown();
    const double quotient = a.centre_ / b.centre_;
    return rounded(quotient,
                   (a.radius_ + (std::abs(quotient) + kTiny) * b.radius_ + kTiny) / least);
  }

  friend DoubleBall raise(const DoubleBall& a, unsigned long exponent) {
    DoubleBall result = exponent % 2 == 1 ? a : 1;
    for (DoubleBall square = a; (exponent /= 2) > 0;) {
      square = square * square;
      if (exponent % 2 == 1) result = result * square;
    }
    return result;
  }

  /// If x / y^k is within e <= 1/2 of 1, the root of x is within 2 e y / k of y.
  DoubleBall root(unsigned long k) const {
    const DoubleBall y = std::pow(centre_, 1 / static_cast<double>(k));
    const double e = (*this / raise(y, k) - 1).size();
    return e <= 0.5 ? rounded(y.centre_, 2 * e * y.centre_ / static_cast<double>(k)) : unknown();
  }

  /// By the series of artanh, since the C library promises no bound on its error. For |z| <= 0.18
  /// the tail is below 2^-55, and the rounding of 25 operations on numbers below 2 is below 2^-47.
  DoubleBall log() const {
    if (!positive()) return unknown();
    int twos = 0;
    double fraction = std::frexp(centre_, &twos);
    if (fraction < 0.7) {
      fraction *= 2;
      --twos;
    }
    const double z = (fraction - 1) / (fraction + 1);
    double sum = 0;
    for (int k = 21; k > 0; k -= 2) sum = sum * (z * z) + 1.0 / k;
    return rounded(2 * z * sum, 0x1p-47 + radius_ / (centre_ - radius_)) +
           rounded(0x1.62e42fefa39efp-1, 0) * twos;
  }

  /// An interval that holds both.
  friend DoubleBall hull(const DoubleBall& a, const DoubleBall& b) {
    const double gap = std::abs(a.centre_ - b.centre_) / 2;
    return rounded(a.centre_ / 2 + b.centre_ / 2,
                   gap + std::fmax(a.radius_, b.radius_) + 0 * (a.radius_ + b.radius_));
  }

  bool finite() const { return size() < std::numeric_limits<double>::infinity(); }
  /// Each is true only if that is so of the whole interval.
  bool positive() const { return centre_ > radius_ && finite(); }
  bool negative() const { return -centre_ > radius_ && finite(); }

  /// These four are exact numbers.
  DoubleBall centre(long /*bits*/ = 0) const { return centre_; }
  DoubleBall low_end() const { return centre_ - rounded(centre_, radius_).radius_; }
  DoubleBall high_end() const { return centre_ + rounded(centre_, radius_).radius_; }
  DoubleBall magnitude() const { return rounded(0, size()).radius_; }

  DoubleBall times_power_of_two(long exponent) const {
    return *this * std::ldexp(1.0, static_cast<int>(exponent));
  }
  double approximate() const { return centre_; }
  /// Compares the centres.
  friend bool operator<(const DoubleBall& a, const DoubleBall& b) { return a.centre_ < b.centre_; }

 private:
  /// Covers any underflow.
  static constexpr double kTiny = 0x1p-1000;

  /// Allows for one rounding of `centre`, and for up to six in `radius`.
  static DoubleBall rounded(double centre, double radius) {
    DoubleBall result = centre;
    result.radius_ = (radius + std::abs(centre) * 0x1p-52) * (1 + 0x1p-49) + kTiny;
    return result;
  }
  static DoubleBall unknown() { return std::numeric_limits<double>::quiet_NaN(); }
  double size() const { return std::abs(centre_) + radius_; }

  double centre_;
  double radius_ = 0;
};

}  // namespace fermatml
