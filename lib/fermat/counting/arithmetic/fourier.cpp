#include "fermat/counting/arithmetic/fourier.hpp"

#include <NTL/FFT_impl.h>
#include <NTL/lzz_p.h>

#include <algorithm>
#include <bit>
#include <mutex>

namespace fermatml::counting {
namespace {

static_assert(NTL_SP_NBITS > kFourierPrimeBits && NTL_FFTMaxRoot <= 32);
static_assert(2 * kLongestBlock <= 1 << 17, "NTL keeps no tables for a longer transform");

/// Two rare options of NTL give even the short transforms a static buffer, so that without threads
/// they must take turns.
std::unique_lock<std::mutex> turn() {
#if !defined(NTL_THREADS) && (defined(NTL_CLEAN_INT) || defined(NTL_ENABLE_AVX_FFT))
  static std::mutex mutex;
  return std::unique_lock(mutex);
#else
  return {};
#endif
}

}  // namespace

FourierProducts::Blocks::Blocks(std::size_t terms)
    : count((terms - 1) / kLongestBlock + 1),
      length((terms - 1) / count + 1),
      order(static_cast<long>(std::bit_width(2 * length - 1))),
      inputs(NTL::FFTRoundUp(static_cast<long>(length), order)),
      outputs(NTL::FFTRoundUp(static_cast<long>(2 * length - 1), order)) {}

FourierProducts::FourierProducts(const PrimeField& field) : field_(field) {
  const Word root = field.value(field.root_of_unity(1L << NTL_FFTMaxRoot));
  // The last argument asks for the largest tables.
  NTL::InitFFTPrimeInfo(prime_, static_cast<long>(field.modulus()), static_cast<long>(root), 0);
}

void FourierProducts::transform(std::span<const Word> series, const Blocks& blocks,
                                std::vector<long>& values) {
  values.resize(blocks.count << blocks.order);
  for (std::size_t i = 0; i < blocks.count; ++i) {
    const auto rest = series.subspan(i * blocks.length);
    long* block = &values[i << blocks.order];
    long* end = std::copy_n(rest.begin(), std::min(blocks.length, rest.size()), block);
    std::fill(end, block + blocks.inputs, 0);
    const auto lock = turn();
    NTL::FFTFwd_trunc(block, block, blocks.order, prime_, blocks.outputs, blocks.inputs);
  }
}

void FourierProducts::multiply(WordSeries& a, std::span<const Word> b) {
  const Blocks blocks(a.size());
  const bool square = a.data() == b.data();
  transform(a, blocks, left_);
  if (!square) transform(b.first(a.size()), blocks, right_);
  const std::vector<long>& right = square ? left_ : right_;
  const PrimeField field = field_;

  // From the top down, so that a block is overwritten after its last use.
  for (std::size_t k = blocks.count; k-- > 0;) {
    long* block = &left_[k << blocks.order];
    for (long point = 0; point < blocks.outputs; ++point) {
      Word sum = field.multiply(block[point], right[point]);
      for (std::size_t i = 0; i < k; ++i) {
        sum = field.add(sum, field.multiply(left_[(i << blocks.order) + point],
                                            right[((k - i) << blocks.order) + point]));
      }
      block[point] = static_cast<long>(sum);
    }
    const auto lock = turn();
    NTL::FFTRev1_trunc(block, block, blocks.order, prime_, blocks.outputs);
    // A product of blocks is twice as long, and reaches into the next one.
    const auto rest = std::span(a).subspan(k * blocks.length);
    std::copy_n(block, std::min(blocks.length, rest.size()), rest.begin());
    for (std::size_t i = blocks.length; i < std::min(2 * blocks.length - 1, rest.size()); ++i) {
      rest[i] = field.add(rest[i], block[i]);
    }
  }
}

}  // namespace fermatml::counting
