#include "fermat/counting/arithmetic/series.hpp"

#include <algorithm>
#include <bit>

#include "fermat/counting/arithmetic/fourier.hpp"

namespace fermatml::counting {

static_assert(kFourierLength <= 256, "a longer sum of products overflows two words");

void add_multiple(const PrimeField& field, std::span<Word> sum, long stride, const WordSeries& term,
                  Word weight) {
  for (std::size_t i = 0; i < term.size(); ++i) {
    sum[i * stride] = field.add(sum[i * stride], field.multiply(term[i], weight));
  }
}

Factorials::Factorials(const PrimeField& field, long last) : direct(last + 1), inverse(last + 1) {
  // On the way up, inverse[k] holds k itself.
  direct[0] = field.one();
  for (long k = 1; k <= last; ++k) {
    inverse[k] = field.add(inverse[k - 1], field.one());
    direct[k] = field.multiply(direct[k - 1], inverse[k]);
  }
  Word running = field.inverse(direct[last]);
  for (long k = last; k >= 0; --k) {
    const Word factor = inverse[k];
    inverse[k] = running;
    running = field.multiply(running, factor);
  }
}

WordSeries Factorials::series(const PrimeField& field, const std::vector<Integer>& counts) const {
  WordSeries result(counts.size());
  for (std::size_t k = 0; k < counts.size(); ++k) {
    result[k] = field.multiply(field.from(counts[k]), inverse[k]);
  }
  return result;
}

void Factorials::to_counts(const PrimeField& field, WordSeries& series) const {
  for (std::size_t k = 0; k < series.size(); ++k) series[k] = field.multiply(series[k], direct[k]);
}

SeriesRing::SeriesRing(const PrimeField& field) : field_(field) {}
SeriesRing::~SeriesRing() = default;

void SeriesRing::multiply(WordSeries& a, std::span<const Word> b) {
  if (a.size() >= kFourierLength) {
    if (!fourier_) fourier_ = std::make_unique<FourierProducts>(field_);
    return fourier_->multiply(a, b);
  }
  // From the top down, so that a coefficient is overwritten after its last use.
  const bool square = a.data() == b.data();
  for (std::size_t k = a.size(); k-- > 0;) {
    const std::size_t terms = square ? (k + 1) / 2 : k + 1;
    DoubleWord sum = 0;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < terms; ++i) sum += DoubleWord{a[i]} * b[k - i];
    if (square) sum = 2 * sum + (k % 2 == 0 ? DoubleWord{a[k / 2]} * a[k / 2] : 0);
    a[k] = field_.reduce_sum(sum);
  }
}

void SeriesRing::power(WordSeries& result, std::span<const Word> base, Word exponent) {
  result.assign(base.begin(), base.end());
  for (Word bit = std::bit_floor(exponent) / 2; bit > 0; bit /= 2) {
    multiply(result, result);
    if ((exponent & bit) != 0) multiply(result, base);
  }
}

}  // namespace fermatml::counting
