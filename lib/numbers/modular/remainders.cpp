#include "numbers/modular/remainders.hpp"

#include <utility>

#include "base/error.hpp"
#include "base/progress.hpp"
#include "base/threads.hpp"
#include "numbers/modular/primes.hpp"

namespace fermatml::modular {

ChineseRemainders::ChineseRemainders(const std::vector<Word>& primes)
    : primes_(primes), layers_(1) {
  layers_[0].assign(primes.begin(), primes.end());
  while (layers_.back().size() > 1) {
    std::vector<Integer> above;
    const std::vector<Integer>& layer = layers_.back();
    for (std::size_t i = 0; i < layer.size(); i += 2) {
      above.push_back(i + 1 < layer.size() ? layer[i] * layer[i + 1] : layer[i]);
    }
    layers_.push_back(std::move(above));
  }

  // Down the tree, M / P modulo P for each product P: that of its parent, times its sibling.
  std::vector<Integer> cofactors{1};
  for (auto layer = layers_.rbegin() + 1; layer != layers_.rend(); ++layer) {
    std::vector<Integer> here(layer->size());
    for (std::size_t i = 0; i < here.size(); ++i) {
      here[i] = cofactors[i / 2];
      if ((i ^ 1) < here.size()) here[i] = here[i] * (*layer)[i ^ 1] % (*layer)[i];
    }
    cofactors = std::move(here);
  }
  for (std::size_t i = 0; i < primes.size(); ++i) {
    mpz_ptr cofactor = cofactors[i].get_mpz_t();
    if (mpz_invert(cofactor, cofactor, layers_[0][i].get_mpz_t()) == 0) {
      throw Failure("internal error: a prime is used twice for remainders");
    }
    scales_.push_back(cofactors[i].get_ui());
  }
}

Integer ChineseRemainders::combine(std::span<const Word> residues) const {
  std::vector<Integer> sums(residues.size());
  for (std::size_t i = 0; i < sums.size(); ++i) {
    sums[i] = static_cast<Word>(DoubleWord{residues[i]} * scales_[i] % primes_[i]);
  }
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
  return sums[0] % modulus();
}

std::vector<Integer> from_remainders(
    std::size_t count, const Integer& bound, const Context& context,
    const std::function<std::vector<Word>(const PrimeField&)>& images) {
  const std::size_t needed = bit_length(bound) / kFourierPrimeBits + 1;
  const std::vector<Word> primes = fourier_primes(needed + 1);

  std::vector<Word> residues(count * primes.size());
  Progress progress(*context.channel, primes.size(), "primes");
  parallel_for(primes.size(), context.jobs, [&](std::size_t i) {
    const PrimeField field(primes[i]);
    const std::vector<Word> image = images(field);
    for (std::size_t k = 0; k < count; ++k) residues[k * primes.size() + i] = field.value(image[k]);
    progress.step();
  });

  const ChineseRemainders remainders(primes);
  std::vector<Integer> values(count);
  parallel_for(count, context.jobs, [&](std::size_t k) {
    values[k] = remainders.combine({&residues[k * primes.size()], primes.size()});
    if (values[k] > bound) throw Failure("internal error: a count fails its check modulo a prime");
  });
  return values;
}

}  // namespace fermatml::modular
