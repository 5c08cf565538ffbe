#include "fermat/counting/planning/cost.hpp"

#include <algorithm>
#include <cmath>

#include "fermat/counting/arithmetic/series.hpp"

namespace fermatml::counting {

double integer_product_operations(double bits, double other_bits) {
  constexpr double kCall = 10;
  const double shorter = std::min(bits, other_bits) / 64 + 1;
  const double longer = std::max(bits, other_bits) / 64 + 1;
  // For each word of the longer factor. The factors put GMP's changes of method at some 30 and 9000
  // words.
  const double schoolbook = 0.6 * shorter;
  const double toom = 3.3 * std::sqrt(shorter);
  const double fourier = 22 * std::log2(2 * shorter);
  return kCall + longer * std::min({schoolbook, toom, fourier});
}

double series_product_operations(double length) {
  // A call, a reduction for each term, and length^2 / 2 products, which are summed unreduced.
  if (length < kFourierLength) return 5 + 3 * length + 0.35 * length * length;
  // Three transforms of twice the length, each with length log2(length) butterflies of 3
  // operations. Then blocks are multiplied in pairs, point by point.
  return length * (9 * std::log2(length) + kFieldProduct * length / kLongestBlock);
}

double series_power_operations(double length, double exponent) {
  // A square costs about 0.65 products, and half of the bits cost a product more.
  return 1.15 * std::log2(exponent) * series_product_operations(length);
}

Cost remainders_cost(double count, double bits, double image_operations, double image_words,
                     double length) {
  constexpr double kFindPrime = 5000;
  constexpr double kFourierSetUp = 50000;
  constexpr double kFourierTableEntry = 30;
  constexpr double kLeafOfTree = 60;
  // Making the tree of products costs as much as combining this many integers.
  constexpr double kTree = 4;
  const double primes = bits / kFourierPrimeBits + 2;
  const double set_up =
      kFindPrime + (length < kFourierLength ? 0 : kFourierSetUp + kFourierTableEntry * length);
  // A layer of the tree costs, on average, a third of a product of the full size.
  const double combine =
      kLeafOfTree * primes + std::log2(primes) * integer_product_operations(bits, bits) / 3;
  // Shared are the residues, the results and the tree. A thread has the image and NTL's tables.
  return {primes * (set_up + image_operations) + (count + kTree) * combine,
          16 * count * primes + 256 * primes, 8 * image_words + 256 * length};
}

std::optional<Obstacle> length_obstacle(double digits, double total_digits, const Budget& budget) {
  // GMP aborts on an integer of 2^37 bits, and some on the way are longer than the result.
  constexpr Cap kGmpDigits{1e10, "digits in an integer", Cap::fixed};
  // A number and its working space.
  constexpr double kBytesPerDigit = 3;
  if (auto obstacle = budget.obstacle(digits, kGmpDigits)) return obstacle;
  if (auto obstacle = budget.obstacle(Cost{0, kBytesPerDigit * digits})) return obstacle;
  if (auto obstacle = budget.obstacle(digits, Cap{1e8, "digits in an ML degree"})) return obstacle;
  return budget.obstacle(total_digits, Cap{1e9, "digits in all"});
}

Meter orbit_meter(const Context& context) {
  return {Budget(context), "this count",
          "The need falls steeply with n, so a somewhat smaller n is in reach"};
}

}  // namespace fermatml::counting
