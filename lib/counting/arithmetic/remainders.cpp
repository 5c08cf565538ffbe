#include "counting/arithmetic/remainders.hpp"

#include "counting/arithmetic/flint.hpp"
#include "counting/arithmetic/progress.hpp"
#include "model/error.hpp"
#include "model/threads.hpp"

namespace fermatml::counting {

std::vector<Integer> from_remainders(std::size_t count, const Integer& bound,
                                     const Context& context,
                                     const std::function<WordSeries(const WordField&)>& images) {
  const std::size_t needed = mpz_sizeinbase(bound.get_mpz_t(), 2) / kModulusBits + 1;
  const std::vector<Word> primes = fourier_primes(needed + 1);

  std::vector<Word> table(count * primes.size());
  Progress progress(*context.channel, primes.size(), "primes");
  parallel_for(primes.size(), context.jobs, [&](std::size_t i) {
    const WordField field(primes[i]);
    const WordSeries image = images(field);
    for (std::size_t k = 0; k < count; ++k) table[k * primes.size() + i] = field.value(image[k]);
    progress.step();
  });

  std::vector<Integer> values = chinese_remainders(primes, table, context.jobs);
  for (const Integer& value : values) {
    if (value > bound) throw Failure("internal error: a count fails its check modulo a prime");
  }
  return values;
}

}  // namespace fermatml::counting
