#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "numbers/modular/primes.hpp"

namespace fermatml::counting {

using modular::DoubleWord;
using modular::kFourierPrimeBits;
using modular::PrimeField;
using modular::Word;

/// The first coefficients of a power series over a PrimeField.
using WordSeries = std::vector<Word>;

/// Adds weight * term[i] to sum[i * stride], for every i.
void add_multiple(const PrimeField& field, std::span<Word> sum, long stride, const WordSeries& term,
                  Word weight);

/// k! and 1 / k! for k = 0..last.
struct Factorials {
  Factorials(const PrimeField& field, long last);
  /// The exponential generating function of the counts, and the way back.
  WordSeries series(const PrimeField& field, const std::vector<Integer>& counts) const;
  void to_counts(const PrimeField& field, WordSeries& series) const;

  WordSeries direct;
  WordSeries inverse;
};

/// Shorter series are multiplied term by term: measured, that wins up to about this length.
inline constexpr std::size_t kFourierLength = 200;
/// Longer series are cut into blocks, so that NTL can keep the tables of each transform.
inline constexpr std::size_t kLongestBlock = std::size_t{1} << 16;

class FourierProducts;

/// Truncated products modulo one Fourier prime. Each thread needs its own.
class SeriesRing {
 public:
  explicit SeriesRing(const PrimeField& field);
  ~SeriesRing();

  /// Multiplies a, keeping its length, by b, which is at least as long and may be a itself.
  void multiply(WordSeries& a, std::span<const Word> b);
  /// Sets `result`, another object, to a power of `base` of the same length. The exponent is >= 1.
  void power(WordSeries& result, std::span<const Word> base, Word exponent);

 private:
  PrimeField field_;
  /// Set up by the first long product, since that takes longer than a whole small request.
  std::unique_ptr<FourierProducts> fourier_;
};

}  // namespace fermatml::counting
