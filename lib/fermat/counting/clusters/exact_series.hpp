#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "fermat/counting/arithmetic/series.hpp"
#include "fermat/counting/planning/cost.hpp"

namespace fermatml::counting {

/// Many generating functions of tuples of r-th roots with a given sum, each held exactly.
///
/// There are at most r^(k-1) such tuples of length k. So a short series is known from its images
/// modulo a few primes, and then costs little modulo all the others. Counts are kept as digits in
/// the mixed radix of the primes (H. L. Garner, The residue number system, IRE Trans. Electronic
/// Computers 8, 1959). There are millions of them, of a few words each, and going through integers
/// with modular::ChineseRemainders makes a whole count up to a tenth slower.
class ExactSeries {
 public:
  /// x^length times a series up to x^precision. A negative precision leaves it empty.
  struct Window {
    long length;
    long precision;
  };

  ExactSeries(const std::vector<Window>& windows, const Integer& r, Meter& meter);

  /// As many as any of the series needs.
  const std::vector<Word>& primes() const { return primes_; }
  /// The first so many determine a series. That of the sum zero has a spare one.
  std::size_t primes_for(std::size_t index) const { return series_[index].primes; }
  /// The highest power of x in any of them.
  long last() const { return std::ssize(digits_for_) - 1; }

  /// Takes the image of a series, over x^length, modulo primes()[prime]. Threads may do so at once.
  void set_image(std::size_t index, std::size_t prime, const WordSeries& image,
                 const PrimeField& field, const Factorials& factorials);
  /// After the last image. Throws Failure if a count is longer than it can be.
  void combine(unsigned jobs);

  /// The series in any prime field.
  class Reader {
   public:
    Reader(const ExactSeries& exact, const PrimeField& field);
    /// Fills `image` with the first terms of a series over x^length.
    void read(std::size_t index, std::span<Word> image) const;

   private:
    const ExactSeries& exact_;
    PrimeField field_;
    Factorials factorials_;
    WordSeries radices_;
  };

 private:
  struct Stored {
    Window window;
    std::size_t primes;
    /// In `digits_`, where each count has `primes` words.
    std::size_t start;
  };

  std::vector<Stored> series_;
  std::vector<Word> primes_;
  /// For each length of tuples, the digits that their count can have.
  std::vector<std::size_t> digits_for_;
  std::vector<Word> digits_;
};

}  // namespace fermatml::counting
