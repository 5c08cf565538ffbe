#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "fermat/counting/clusters/exact_series.hpp"
#include "fermat/counting/clusters/word_map.hpp"

namespace fermatml::counting {

/// Series G_alpha, each written as a sum of products of numbered *inputs*, which are the series of
/// the next smaller ring. The same products come up for many alpha, and more of them begin alike.
/// So they are kept in a tree, in which each costs one product of series.
class ProductSums {
 public:
  struct Power {
    std::uint32_t input;
    std::uint32_t exponent;
  };
  /// Fills a span with the first terms of an input.
  using Source = std::function<void(std::uint32_t input, std::span<Word>)>;

  /// The inputs are series in x^stride.
  ProductSums(long stride, Meter& meter);

  /// Starts the next sum, whose weights are all to be divided by `divisor`.
  void begin(ExactSeries::Window window, Word divisor = 1);
  /// Adds weight * x^length * the powers to it, for a length in its window. Reorders the powers.
  void add(std::span<Power> powers, long length, Word weight);

  /// For each input, the highest power of x that matters, or -1.
  const std::vector<long>& precisions() const { return precisions_; }

  /// The sums must count tuples of r-th roots of unity. `source` is called once for each prime.
  ExactSeries evaluate(const Integer& r, const std::function<Source(const PrimeField&)>& source,
                       const Context& context);

 private:
  /// A power of an input, or the product of two earlier ones.
  struct Product {
    std::uint32_t left;
    std::uint32_t right;
    bool is_power;
    /// In x^stride, and the number of primes that it is needed for.
    std::uint16_t primes = 0;
    std::uint32_t terms = 0;
    /// The latest addend that has it.
    std::uint32_t addend = WordMap::kNone;
  };
  struct Addend {
    std::uint32_t product;
    std::uint32_t offset;
    Word weight;
  };
  /// The terms of all products modulo one prime, and where those of each start. It must not be
  /// copied.
  struct Images {
    WordSeries values;
    std::vector<const Word*> places;
  };

  std::uint32_t product(WordMap& known, std::uint32_t left, std::uint32_t right);
  void pass_needs_down(const ExactSeries& exact);
  /// The two steps modulo exact.primes()[prime]: every product, and then every sum.
  Images multiply_out(std::size_t prime, const PrimeField& field, const Source& source) const;
  void add_up(std::size_t prime, const PrimeField& field, const Images& images,
              ExactSeries& exact) const;

  long stride_;
  Meter& meter_;
  WordMap powers_;
  WordMap pairs_;
  std::vector<Product> products_;
  std::vector<Addend> addends_;
  std::vector<long> precisions_;
  /// For each sum. Its addends end where those of the next start.
  std::vector<ExactSeries::Window> windows_;
  std::vector<Word> divisors_;
  std::vector<std::size_t> starts_;
};

}  // namespace fermatml::counting
