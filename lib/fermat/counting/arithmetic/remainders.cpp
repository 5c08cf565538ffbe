#include "fermat/counting/arithmetic/remainders.hpp"

#include <span>
#include <utility>

#include "base/error.hpp"
#include "base/threads.hpp"
#include "fermat/counting/arithmetic/progress.hpp"

namespace fermatml::counting {
namespace {

/// The Chinese remainder theorem on a tree of products: with M the product of the primes, x is the
/// sum over p of (x / (M / p) modulo p) * M / p, modulo M. FLINT has one too, but
/// takes longer to load than a small count takes in all.
class ProductTree {
 public:
  explicit ProductTree(const std::vector<Word>& primes) : layers_(1) {
    layers_[0].assign(primes.begin(), primes.end());
    while (layers_.back().size() > 1) {
      std::vector<Integer> above;
      const std::vector<Integer>& layer = layers_.back();
      for (std::size_t i = 0; i < layer.size(); i += 2) {
        above.push_back(i + 1 < layer.size() ? layer[i] * layer[i + 1] : layer[i]);
      }
      layers_.push_back(std::move(above));
    }
  }

  /// M / p modulo p, for each prime.
  std::vector<Integer> cofactors() const {
    std::vector<Integer> above{1};
    for (auto layer = layers_.rbegin() + 1; layer != layers_.rend(); ++layer) {
      std::vector<Integer> here(layer->size());
      for (std::size_t i = 0; i < here.size(); ++i) {
        here[i] = above[i / 2];
        if ((i ^ 1) < here.size()) here[i] = here[i] * (*layer)[i ^ 1] % (*layer)[i];
      }
      above = std::move(here);
    }
    return above;
  }

  /// From the remainders, each already divided by its cofactor.
  Integer combine(std::span<const Word> scaled) const {
    std::vector<Integer> sums(scaled.begin(), scaled.end());
    Integer sum;
    for (std::size_t height = 0; height + 1 < layers_.size(); ++height) {
      const std::vector<Integer>& layer = layers_[height];
      for (std::size_t i = 0; i + 1 < layer.size(); i += 2) {
        sum = sums[i] * layer[i + 1];
        mpz_addmul(sum.get_mpz_t(), sums[i + 1].get_mpz_t(), layer[i].get_mpz_t());
        sums[i / 2].swap(sum);
      }
      if (layer.size() % 2 == 1) sums[layer.size() / 2].swap(sums[layer.size() - 1]);
    }
    return sums[0] % layers_.back()[0];
  }

 private:
  std::vector<std::vector<Integer>> layers_;
};

}  // namespace

std::vector<Integer> from_remainders(std::size_t count, const Integer& bound,
                                     const Context& context,
                                     const std::function<WordSeries(const WordField&)>& images) {
  const std::size_t needed = mpz_sizeinbase(bound.get_mpz_t(), 2) / kModulusBits + 1;
  const std::vector<Word> primes = fourier_primes(needed + 1);
  const ProductTree tree(primes);
  const std::vector<Integer> cofactors = tree.cofactors();

  std::vector<Word> table(count * primes.size());
  Progress progress(*context.channel, primes.size(), "primes");
  parallel_for(primes.size(), context.jobs, [&](std::size_t i) {
    const WordField field(primes[i]);
    const WordSeries image = images(field);
    const Word scale = field.inverse(field.from(cofactors[i]));
    for (std::size_t k = 0; k < count; ++k) {
      table[k * primes.size() + i] = field.value(field.multiply(image[k], scale));
    }
    progress.step();
  });

  std::vector<Integer> values(count);
  parallel_for(count, context.jobs, [&](std::size_t k) {
    values[k] = tree.combine({&table[k * primes.size()], primes.size()});
    if (values[k] > bound) throw Failure("internal error: a count fails its check modulo a prime");
  });
  return values;
}

}  // namespace fermatml::counting
