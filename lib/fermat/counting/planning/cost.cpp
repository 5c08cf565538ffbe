#include "fermat/counting/planning/cost.hpp"

#include <cmath>

#include "fermat/counting/arithmetic/series.hpp"

namespace fermatml::counting {

double integer_product_seconds(double bits, double other_bits) {
  const double shorter = std::min(bits, other_bits) / 64 + 1;
  const double longer = std::max(bits, other_bits) / 64 + 1;
  // For each word of the longer factor, in GMP's schoolbook, Toom and Fourier ranges.
  const double word =
      std::min({0.6 * shorter, 3.3 * std::sqrt(shorter), 22 * std::log2(2 * shorter)});
  return 1e-9 * (10 + longer * word);
}

double series_product_seconds(double length) {
  if (length < kFourierLength) return 1e-9 * (5 + 3 * length + 0.35 * length * length);
  // Blocks are multiplied in pairs, point by point.
  return length * (9e-9 * std::log2(length) + kWordSeconds * length / kLongestBlock);
}

double series_power_seconds(double length, double exponent) {
  // A square costs about 0.65 products, and half of the bits cost a product more.
  return 1.15 * std::log2(exponent) * series_product_seconds(length);
}

Cost remainders_cost(double count, double bits, double image_seconds, double image_words,
                     double length) {
  const double primes = bits / kModulusBits + 2;
  // Finding a prime, and NTL's tables for it.
  const double set_up = 5e-6 + (length < kFourierLength ? 0 : 5e-5 + 3e-8 * length);
  const double combine =
      6e-8 * primes + std::log2(primes) * integer_product_seconds(bits, bits) / 3;
  const double seconds = primes * (set_up + image_seconds) + (count + 4) * combine;
  return {seconds, 16 * count * primes + 256 * primes, 8 * image_words + 256 * length};
}

}  // namespace fermatml::counting
