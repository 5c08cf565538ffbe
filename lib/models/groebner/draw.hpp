#pragma once

#include <cstdint>
#include <random>

#include "input/data.hpp"
#include "models/variety.hpp"

namespace fermatml::models {

/// The random choices of one trial, the same on every platform. They come from a hash of the whole
/// input, so that no prime is known in advance for a model to be unlucky at.
class Draw {
 public:
  /// `u` is the data, where the choices must be general for given data too.
  Draw(const Variety& variety, std::uint64_t seed, std::size_t trial, const Data& u = {});

  /// Between 2^29 and 2^30, and no divisor of a coefficient.
  long prime() const { return prime_; }
  /// From 1 to `largest`, which is prime() - 1 at first.
  long next() { return 1 + static_cast<long>(generator_() % static_cast<std::uint64_t>(largest_)); }
  void keep_below(long largest) { largest_ = largest; }

 private:
  std::mt19937_64 generator_;
  long prime_ = 0;
  long largest_ = 0;
};

}  // namespace fermatml::models
