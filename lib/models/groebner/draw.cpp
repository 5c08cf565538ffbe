#include "models/groebner/draw.hpp"

#include <algorithm>
#include <vector>

namespace fermatml::models {

Draw::Draw(const Variety& variety, std::uint64_t seed, std::size_t trial) {
  constexpr unsigned long kLargestWordPrime = 4294967291;
  constexpr long kLeast = 1L << 29;
  std::vector<std::uint64_t> words{seed, seed >> 32, trial};
  for (const Form& f : variety.equations) {
    for (const kernel::Term& term : f) {
      words.push_back(mpz_fdiv_ui(term.coefficient.get_num_mpz_t(), kLargestWordPrime));
    }
  }
  std::seed_seq sequence(words.begin(), words.end());
  generator_.seed(sequence);
  const auto loses_a_term = [&](const Form& f) {
    return std::any_of(f.begin(), f.end(), [&](const kernel::Term& term) {
      return mpz_divisible_ui_p(term.coefficient.get_num_mpz_t(), prime_) != 0;
    });
  };
  do {
    prime_ = kLeast + static_cast<long>(generator_() % kLeast);
  } while (mpz_probab_prime_p(Integer(prime_).get_mpz_t(), 25) == 0 ||
           std::any_of(variety.equations.begin(), variety.equations.end(), loses_a_term));
  largest_ = prime_ - 1;
}

}  // namespace fermatml::models
