#pragma once

#include <cmath>
#include <utility>

#include "numbers/balls/ball.hpp"
#include "numbers/complex.hpp"

// Real types with one lane, for numbers that doubles cannot hold. They have the operations of a
// Pack, so that code on packs runs on them too. Nothing is proved with them.
namespace fermatml {

/// A long double. On most processors that reaches to 10^4932, twenty times faster than a Float. On
/// some it is a mere double, so a caller must be ready for an overflow.
struct Wide {
  using Scalar = Wide;
  using Rough = Wide;
  static constexpr int kLanes = 1;

  Wide(long double x = 0) : value(x) {}

  Wide get(int /*lane*/) const { return *this; }
  void set(int /*lane*/, Wide x) { *this = x; }

  friend Wide operator+(Wide a, Wide b) { return a.value + b.value; }
  friend Wide operator-(Wide a, Wide b) { return a.value - b.value; }
  friend Wide operator*(Wide a, Wide b) { return a.value * b.value; }
  friend Wide operator/(Wide a, Wide b) { return a.value / b.value; }
  friend bool operator<(Wide a, Wide b) { return a.value < b.value; }
  friend Wide root(Wide a) { return std::sqrt(a.value); }
  friend Wide absolute(Wide a) { return std::abs(a.value); }
  friend Wide rough(Wide a) { return a; }
  friend Wide if_less(Wide a, Wide b, Wide yes, Wide no) { return a < b ? yes : no; }

  long double value;
};

/// A float of any size and precision. A result has the higher precision of its operands.
class Float {
 public:
  using Scalar = Float;
  using Rough = Float;
  static constexpr int kLanes = 1;

  Float() { arf_init(&value_); }
  Float(double x);
  Float(arf_srcptr x, long bits);
  /// `x` must be finite.
  Float(Wide x, long bits);
  Float(const Float& other) : Float(&other.value_, other.bits_) {}
  Float(Float&& other) noexcept : value_(other.value_), bits_(other.bits_) {
    arf_init(&other.value_);
  }
  Float& operator=(Float other) noexcept {
    std::swap(value_, other.value_);
    bits_ = other.bits_;
    return *this;
  }
  ~Float();

  const Float& get(int /*lane*/) const { return *this; }
  void set(int /*lane*/, const Float& x) { *this = x; }
  arf_srcptr value() const { return &value_; }
  Wide wide() const;

  friend Float operator+(const Float& a, const Float& b);
  friend Float operator-(const Float& a, const Float& b);
  friend Float operator*(const Float& a, const Float& b);
  friend Float operator/(const Float& a, const Float& b);
  friend bool operator<(const Float& a, const Float& b);
  friend Float root(const Float& a);
  friend Float absolute(const Float& a);
  friend Float rough(const Float& a);
  friend Float if_less(const Float& a, const Float& b, const Float& yes, const Float& no);
  friend ComplexOf<Float> operator*(const ComplexOf<Float>& a, const ComplexOf<Float>& b);
  friend ComplexOf<Float> inverse(const ComplexOf<Float>& a);

 private:
  static Float blank(const Float& a, const Float& b);

  arf_struct value_;
  long bits_ = 53;
};

using FloatComplex = ComplexOf<Float>;

// In place of the inline templates, which take long to compile for a type with a destructor.
FloatComplex operator+(const FloatComplex& a, const FloatComplex& b);
FloatComplex operator-(const FloatComplex& a, const FloatComplex& b);
FloatComplex operator*(const Float& a, const FloatComplex& b);
FloatComplex raise(const FloatComplex& a, unsigned long exponent);

FloatComplex to_float(const Ball& z);
Ball to_ball(const FloatComplex& z, long bits);

}  // namespace fermatml
