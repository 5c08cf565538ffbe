#pragma once

#include <algorithm>

// Estimates of time and memory. They choose between methods and refuse hopeless requests; no result
// depends on them. The constants were fitted to runs on one core of an x86-64 server.
namespace fermatml::counting {

struct Cost {
  /// On one core.
  double seconds = 0;
  double shared_bytes = 0;
  /// For each thread.
  double job_bytes = 0;

  double bytes() const { return shared_bytes + job_bytes; }
};

/// One step after another, with the first one's results still held.
inline Cost operator+(const Cost& a, const Cost& b) {
  return {a.seconds + b.seconds, a.shared_bytes + b.shared_bytes,
          std::max(a.job_bytes, b.job_bytes)};
}

/// A product in a prime field, or a word of an integer times a word.
inline constexpr double kWordSeconds = 2e-9;

/// A product of two integers with so many bits.
double integer_product_seconds(double bits, double other_bits);

/// A truncated product of series in a prime field, and a power by repeated squaring.
double series_product_seconds(double length);
double series_power_seconds(double length, double exponent);

/// from_remainders for `count` integers of `bits` bits, if each image takes `image_seconds`, needs
/// `image_words` of memory and multiplies series of up to `length` terms.
Cost remainders_cost(double count, double bits, double image_seconds, double image_words,
                     double length);

}  // namespace fermatml::counting
