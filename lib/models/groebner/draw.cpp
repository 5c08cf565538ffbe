#include "models/groebner/draw.hpp"

#include <algorithm>
#include <string>

#include "models/digest.hpp"
#include "numbers/modular/primes.hpp"

namespace fermatml::models {
namespace {

/// Different varieties have different texts, which are the same on every platform.
std::string text_of(const Variety& variety) {
  std::string text = std::to_string(variety.coordinates);
  for (const Form& f : variety.equations) {
    text += ';';
    for (const auto& [coefficient, monomial] : f) {
      text.append("+").append(coefficient.get_str());
      for (std::size_t v = 0; v < monomial.size(); ++v) {
        if (monomial[v] > 0) text += "x" + std::to_string(v) + "^" + std::to_string(monomial[v]);
      }
    }
  }
  return text;
}

}  // namespace

Draw::Draw(const Variety& variety, std::uint64_t seed, std::size_t trial, const Data& u)
    : generator_(generator_for(std::to_string(seed) + " " + std::to_string(trial) + " " +
                               to_string(u) + " " + text_of(variety))) {
  constexpr long kLeast = 1L << 29;
  const auto loses_a_term = [&](const Form& f) {
    return std::any_of(f.begin(), f.end(), [&](const kernel::Term& term) {
      return mpz_divisible_ui_p(term.coefficient.get_num_mpz_t(), prime_) != 0;
    });
  };
  do {
    prime_ = kLeast + static_cast<long>(generator_() % kLeast);
  } while (!modular::is_prime(prime_) ||
           std::any_of(variety.equations.begin(), variety.equations.end(), loses_a_term));
  largest_ = prime_ - 1;
}

}  // namespace fermatml::models
