#include "fermat/counting/clusters/exact_series.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/threads.hpp"

namespace fermatml::counting {
namespace {

/// The products of the first 0, 1, ... of the primes, in the field.
WordSeries radices_in(const PrimeField& field, std::span<const Word> primes) {
  WordSeries radices{field.one()};
  for (const Word prime : primes) {
    radices.push_back(field.multiply(radices.back(), field.from(prime)));
  }
  return radices;
}

/// A least residue, and not an element of the field, since the digits are not such elements.
Word residue_of(const PrimeField& field, const Word* digits, std::size_t count,
                const WordSeries& radices) {
  Word sum = 0;
  for (std::size_t i = 0; i < count; ++i) {
    sum = field.add(sum, field.multiply(digits[i], radices[i]));
  }
  return sum;
}

}  // namespace

ExactSeries::ExactSeries(const std::vector<Window>& windows, const Integer& r, Meter& meter)
    : digits_for_{1} {
  Integer bound = 1;
  std::size_t words = 0;
  std::size_t most = 0;
  series_.reserve(windows.size());
  for (const Window& window : windows) {
    for (; last() < window.length + window.precision; bound *= r) {
      digits_for_.push_back((bit_length(bound) - 1) / kFourierPrimeBits + 1);
    }
    const std::size_t primes =
        window.precision < 0
            ? 0
            : digits_for_[window.length + window.precision] + (window.length == 0 ? 1 : 0);
    series_.push_back({window, primes, words});
    words += primes * (window.precision + 1);
    most = std::max(most, primes);
  }
  meter.hold(words * sizeof(Word) + series_.size() * sizeof(Stored));
  digits_.resize(words);
  primes_ = modular::fourier_primes(most);
}

void ExactSeries::set_image(std::size_t index, std::size_t prime, const WordSeries& image,
                            const PrimeField& field, const Factorials& factorials) {
  const auto& [window, primes, start] = series_[index];
  for (long k = 0; k <= window.precision; ++k) {
    digits_[start + k * primes + prime] =
        field.value(field.multiply(image[k], factorials.direct[window.length + k]));
  }
}

void ExactSeries::combine(unsigned jobs) {
  std::vector<PrimeField> fields;
  // For each prime, those before it, and last the reciprocal of their product.
  std::vector<WordSeries> radices;
  for (const Word prime : primes_) {
    radices.push_back(radices_in(fields.emplace_back(prime), {primes_.data(), radices.size()}));
    radices.back().back() = fields.back().inverse(radices.back().back());
  }
  constexpr std::size_t kBatch = 256;
  parallel_for((series_.size() + kBatch - 1) / kBatch, jobs, [&](std::size_t batch) {
    for (std::size_t i = batch * kBatch; i < std::min(series_.size(), (batch + 1) * kBatch); ++i) {
      const auto& [window, primes, start] = series_[i];
      for (long k = 0; k <= window.precision; ++k) {
        Word* digits = &digits_[start + k * primes];
        for (std::size_t j = 1; j < primes; ++j) {
          const Word known = residue_of(fields[j], digits, j, radices[j]);
          digits[j] = fields[j].multiply(fields[j].subtract(digits[j], known), radices[j][j]);
          if (digits[j] != 0 && j >= digits_for_[window.length + k]) {
            throw Failure("internal error: a count fails its check modulo a prime");
          }
        }
      }
    }
  });
}

ExactSeries::Reader::Reader(const ExactSeries& exact, const PrimeField& field)
    : exact_(exact),
      field_(field),
      factorials_(field, exact.last()),
      radices_(radices_in(field, exact.primes_)) {
  // So that a digit times one of these is an element of the field.
  for (Word& radix : radices_) radix = field.from(radix);
}

void ExactSeries::Reader::read(std::size_t index, std::span<Word> image) const {
  const auto& [window, primes, start] = exact_.series_[index];
  for (std::size_t k = 0; k < image.size(); ++k) {
    const std::size_t length = window.length + k;
    const Word count = residue_of(field_, &exact_.digits_[start + k * primes],
                                  exact_.digits_for_[length], radices_);
    image[k] = field_.multiply(count, factorials_.inverse[length]);
  }
}

}  // namespace fermatml::counting
