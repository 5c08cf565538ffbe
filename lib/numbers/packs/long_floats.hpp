#pragma once

#include <memory>

#include "numbers/complex.hpp"

// Complex floats of hundreds or thousands of bits, one in each lane of a pack.
//
// A number is the sum of digits[k] * B^(exponent - k), for B = 2^22. Each part of a digit is an
// integer of size about B / 2 at most, held as a double. So a product of two has 42 bits, and a
// column of a schoolbook product adds up exactly. With 8 lanes that is over twice as fast as
// Arb, whose time at these lengths goes to rounding and to memory. Nothing is proved with these
// numbers.
namespace fermatml {

inline constexpr int kDigitBits = 22;
/// A column has twice as many products as this, and stays below 2^53.
inline constexpr int kMostDigits = 1000;

/// One such number, apart from any pack. A zero has no digits.
struct LongFloatView {
  const Complex* digits;
  int length;
  double exponent;
};

template <class Pack>
class LongFloats {
 public:
  using Digit = ComplexOf<Pack>;
  struct Number {
    std::unique_ptr<Digit[]> digits;
    /// The same for all lanes, so that a short constant is cheap.
    int length = 0;
    Pack exponent = kExponentOfZero;
  };
  using Scalar = LongFloatView;
  static constexpr int kLanes = Pack::kLanes;
  /// Numbers are not copied by assignment.
  static constexpr bool kInPlace = true;

  /// The first digit may hold as little as one bit, and the last is inexact.
  static int digits_for(long bits) {
    return bits / kDigitBits + 3 < kMostDigits ? static_cast<int>(bits / kDigitBits) + 3
                                               : kMostDigits;
  }

  explicit LongFloats(long most_bits) : room_(digits_for(most_bits)), length_(room_) {}
  /// Of the results from now on.
  void set_bits(long bits) { length_ = least(digits_for(bits), room_); }

  void add(Number& result, const Number& a, const Number& b) const { add_signed(result, a, b, 1); }
  void subtract(Number& result, const Number& a, const Number& b) const {
    add_signed(result, a, b, -1);
  }
  void negate(Number& result, const Number& a) const { add_signed(result, Number(), a, -1); }
  void copy(Number& result, const Number& a) const { add_signed(result, Number(), a, 1); }

  void multiply(Number& result, const Number& a, const Number& b) const {
    finish(result, columns_of_product(&work_[kHead], a, b), a.exponent + b.exponent);
  }
  void multiply_add(Number& result, const Number& a, const Number& b, const Number& c) const {
    add_columns(result, c, columns_of_product(&addend_[0], a, b), a.exponent + b.exponent, 1);
  }
  void multiply_subtract(Number& result, const Number& a, const Number& b, const Number& c) const {
    add_columns(result, c, columns_of_product(&addend_[0], a, b), a.exponent + b.exponent, -1);
  }
  void scale(Number& result, const Number& a, const Number& b) const { multiply(result, a, b); }
  void scale_add(Number& result, const Number& a, const Number& b, const Number& c) const {
    multiply_add(result, a, b, c);
  }
  void scale_subtract(Number& result, const Number& a, const Number& b, const Number& c) const {
    multiply_subtract(result, a, b, c);
  }

  /// By Newton's y + y (1 - a y), from a double. The result must not be `a`.
  [[gnu::noinline]] void invert(Number& result, const Number& a) const {
    // The inverse of the leading digits is below 4, and so this is below 2^46.
    work_[kHead] = Pack(kBase * kBase) * inverse(leading(a));
    work_[kHead + 1] = work_[kHead + 2] = work_[kHead + 3] = zero();
    for (int k = 0; k < 3; ++k) {
      const Digit whole = rounded(work_[kHead + k], 1);
      work_[kHead + k + 1] = Pack(kBase) * (work_[kHead + k] - whole);
      work_[kHead + k] = whole;
    }
    const int wanted = length_;
    finish(result, 3, Pack(-2.0) - a.exponent);
    // The first guess is right to 40 bits, and each step doubles them.
    int halvings = 0;
    while ((wanted * kDigitBits) >> halvings > 40) ++halvings;
    while (halvings-- > 0) {
      length_ = least(wanted, (wanted >> halvings) + 3);
      multiply_subtract(defect_, a, result, one_);
      // Its leading digits have cancelled, and so the last ones mean nothing.
      defect_.length = least(defect_.length, length_ / 2 + 3);
      multiply_add(result, result, defect_, result);
    }
    length_ = wanted;
  }

  void fill(Number& result, const Scalar& z) const {
    result.length = 0;
    for (int lane = 0; lane < kLanes; ++lane) put(result, lane, z);
  }
  void put(Number& result, int lane, const Scalar& z) const {
    reserve(result);
    while (result.length < least(z.length, room_)) result.digits[result.length++] = zero();
    for (int k = 0; k < result.length; ++k) {
      result.digits[k].re.set(lane, k < z.length ? z.digits[k].re : 0);
      result.digits[k].im.set(lane, k < z.length ? z.digits[k].im : 0);
    }
    result.exponent.set(lane, z.length == 0 ? kExponentOfZero : z.exponent);
  }
  /// `digits` has room for those of the most bits.
  static Scalar take(const Number& a, int lane, Complex* digits) {
    for (int k = 0; k < a.length; ++k)
      digits[k] = {a.digits[k].re.get(lane), a.digits[k].im.get(lane)};
    return {digits, a.length, a.exponent.get(lane)};
  }
  /// log2 of the modulus.
  static double log_size(const Number& a, int lane) {
    return kDigitBits * a.exponent.get(lane) + __builtin_log2(norm(leading(a)).get(lane)) / 2;
  }

 private:
  static constexpr double kBase = 1 << kDigitBits;
  static constexpr double kExponentOfZero = -1e9;
  /// The digits in front of a result, for its carries.
  static constexpr int kHead = 2;

  FERMATML_INLINE static int least(int a, int b) { return a < b ? a : b; }
  FERMATML_INLINE static Digit zero() { return {0.0, 0.0}; }
  /// To a multiple of `unit`, a power of 2: the sum has no room for anything smaller.
  FERMATML_INLINE static Digit rounded(const Digit& z, double unit) {
    const Digit large{0x3p51 * unit, 0x3p51 * unit};
    return (z + large) - large;
  }
  static Digit leading(const Number& a) {
    Digit value = zero();
    for (int k = least(a.length, 4); k-- > 0;) value = a.digits[k] + Pack(1 / kBase) * value;
    return value;
  }
  FERMATML_INLINE static double largest(const Pack& a) {
    double most = 0;
    for (int lane = 0; lane < kLanes; ++lane) most = a.get(lane) > most ? a.get(lane) : most;
    return most;
  }
  void reserve(Number& number) const {
    if (!number.digits) number.digits.reset(new Digit[room_]);
  }

  /// Moves each lane's digits by its own number of places, which is at most `most`: towards the
  /// front if `forward`. Each binary digit of that number takes one pass.
  FERMATML_INLINE static void shift(Digit* digits, int length, Pack places, int most,
                                    bool forward) {
    for (int stride = most == 0 ? 0 : 1 << (31 - __builtin_clz(most)); stride > 0; stride /= 2) {
      const Pack threshold = stride - 0.5;
      for (int step = 0; step < length; ++step) {
        const int k = forward ? step : length - 1 - step;
        const Digit source =
            step + stride < length ? digits[forward ? k + stride : k - stride] : zero();
        digits[k] = {if_less(threshold, places, source.re, digits[k].re),
                     if_less(threshold, places, source.im, digits[k].im)};
      }
      places = if_less(threshold, places, places - static_cast<double>(stride), places);
    }
  }

  /// The leading columns of the schoolbook product, with no carries. Returns their number.
  [[gnu::noinline]] int columns_of_product(Digit* columns, const Number& a, const Number& b) const {
    const int count = a.length == 0 || b.length == 0 ? 0 : least(length_, a.length + b.length - 1);
    // Two columns at a time share their loads, and have eight sums that need not wait for each
    // other.
    for (int k = 0; k < count; k += 2) {
      Digit direct[2] = {zero(), zero()};
      Digit crossed[2] = {zero(), zero()};
      const auto add_product = [&](int column, const Digit& x, const Digit& y)
          __attribute__((always_inline)) {
        direct[column] = {direct[column].re + x.re * y.re, direct[column].im + x.re * y.im};
        crossed[column] = {crossed[column].re + x.im * y.im, crossed[column].im + x.im * y.re};
      };
      int i = k < b.length ? 0 : k - b.length + 1;
      Digit later = k + 1 - i < b.length ? b.digits[k + 1 - i] : zero();
      for (const int end = least(k + 1, a.length); i < end; ++i) {
        add_product(1, a.digits[i], later);
        later = b.digits[k - i];
        add_product(0, a.digits[i], later);
      }
      if (i < a.length) add_product(1, a.digits[i], later);
      columns[k] = {direct[0].re - crossed[0].re, direct[0].im + crossed[0].im};
      columns[k + 1] = {direct[1].re - crossed[1].re, direct[1].im + crossed[1].im};
    }
    return count;
  }

  void add_signed(Number& result, const Number& a, const Number& b, double sign) const {
    const int columns = least(b.length, length_);
    for (int k = 0; k < columns; ++k) addend_[k] = b.digits[k];
    add_columns(result, a, columns, b.exponent, sign);
  }

  /// a plus `sign` times the columns in `addend_`, the first of which has that exponent.
  [[gnu::noinline]] void add_columns(Number& result, const Number& a, int columns,
                                     const Pack& of_columns, double sign) const {
    const Pack exponent = if_less(a.exponent, of_columns, of_columns, a.exponent);
    // A lane that is zero need not move, and one that is far smaller moves out whole.
    const auto places_for = [&](const Pack& own) {
      const Pack places = if_less(own, kExponentOfZero / 2, 0.0, exponent - own);
      return if_less(places, length_, places, length_);
    };
    const Pack places[2] = {places_for(a.exponent), places_for(of_columns)};
    const int most[2] = {static_cast<int>(largest(places[0])),
                         static_cast<int>(largest(places[1]))};
    const int length = least(
        length_, a.length + most[0] > columns + most[1] ? a.length + most[0] : columns + most[1]);
    Digit* const sum = &work_[kHead];
    for (int k = 0; k < length; ++k) sum[k] = k < a.length ? a.digits[k] : zero();
    for (int k = columns; k < length; ++k) addend_[k] = zero();
    shift(sum, length, places[0], most[0], false);
    shift(&addend_[0], length, places[1], most[1], false);
    for (int k = 0; k < length; ++k) sum[k] = sum[k] + Pack(sign) * addend_[k];
    finish(result, length, exponent);
  }

  /// Makes a number of the columns in `work_`, the first of which has that exponent.
  [[gnu::noinline]] void finish(Number& result, int columns, const Pack& exponent) const {
    const int length = columns == 0 ? 0 : kHead + columns;
    work_[0] = work_[1] = zero();
    // Two rounds of carries bring 53 bits to 31, and those to 22. Neither waits for its own last
    // carry.
    Digit first_carry = zero();
    Digit second_carry = zero();
    for (int k = length; k-- > 0;) {
      const Digit high = rounded(work_[k], kBase);
      const Digit middle = (work_[k] - high) + Pack(1 / kBase) * first_carry;
      const Digit excess = rounded(middle, kBase);
      work_[k] = (middle - excess) + Pack(1 / kBase) * second_carry;
      first_carry = high;
      second_carry = excess;
    }
    // `open` is 1 in the lanes whose digits so far are all zero.
    Pack open = 1.0;
    Pack zeros = 0.0;
    for (int k = 0; k < length && (k % 4 != 0 || k == 0 || largest(open) > 0); ++k) {
      open = if_less(absolute(work_[k].re) + absolute(work_[k].im), 0.5, open, 0.0);
      zeros = zeros + open;
    }
    zeros = if_less(open, 0.5, zeros, 0.0);
    // The zeros that all lanes have are passed over, and the others shifted out.
    const int most = static_cast<int>(largest(zeros));
    const int common =
        most - static_cast<int>(largest(if_less(open, 0.5, Pack(most) - zeros, 0.0)));
    shift(&work_[common], length - common, zeros - static_cast<double>(common), most - common,
          true);
    reserve(result);
    result.length = least(length, length_);
    for (int k = 0; k < result.length; ++k)
      result.digits[k] = common + k < length ? work_[common + k] : zero();
    result.exponent =
        if_less(open, 0.5, exponent + static_cast<double>(kHead) - zeros, kExponentOfZero);
  }

  Number make_one() const {
    const Complex digit{1, 0};
    Number one;
    fill(one, {&digit, 1, 0});
    return one;
  }

  const int room_;
  mutable int length_;
  const std::unique_ptr<Digit[]> work_{new Digit[kHead + room_ + 4]};
  const std::unique_ptr<Digit[]> addend_{new Digit[room_ + 1]};
  const Number one_ = make_one();

  mutable Number defect_;
};

}  // namespace fermatml
