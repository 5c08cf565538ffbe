#include "models/digest.hpp"

#include <NTL/ZZ.h>

#include <array>

namespace fermatml::models {

std::mt19937_64 generator_for(const std::string& text) {
  std::array<unsigned char, 32> hash{};
  // NTL derives keys by HMAC-SHA256.
  NTL::DeriveKey(hash.data(), std::ssize(hash), reinterpret_cast<const unsigned char*>(text.data()),
                 std::ssize(text));
  std::seed_seq sequence(hash.begin(), hash.end());
  return std::mt19937_64(sequence);
}

}  // namespace fermatml::models
