#include "numbers/modular/cyclotomic.hpp"

#include "numbers/modular/primes.hpp"

namespace fermatml::modular {

Cyclotomic::Cyclotomic(long order) : order_(order), annihilator_{{0, 1}} {
  for (const long p : prime_factors(order)) {
    for (std::size_t i = 0, size = annihilator_.size(); i < size; ++i) {
      annihilator_.push_back(
          {(annihilator_[i].exponent + order / p) % order, -annihilator_[i].coefficient});
    }
  }
}

}  // namespace fermatml::modular
