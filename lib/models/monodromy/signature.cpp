#include "models/monodromy/signature.hpp"

#include <cmath>
#include <numbers>

namespace fermatml::monodromy {
namespace {

class Signer {
 public:
  /// For the coordinate z * 2^exponent.
  void add(const Complex& z, double exponent) {
    const double modulus = std::hypot(z.re, z.im);
    const double logarithm = std::log(modulus) + exponent * std::numbers::ln2;
    keys_[0] += next_factor() * logarithm;
    keys_[1] += next_factor() * logarithm;
    keys_[1] += next_factor() * z.re / modulus;
    keys_[2] += next_factor() * z.im / modulus;
    size_ += std::abs(logarithm) + 2;
    ++count_;
  }

  /// A relative error e <= 1/4 moves the logarithm by at most 2 e, and the phase too. Each term is
  /// computed to within 16 roundings, and each sum adds one for each term.
  Signature finish(double error) const {
    return {keys_, 4 * error + 0x1p-52 * (16 + 2 * count_) * size_};
  }

 private:
  /// Fixed numbers between 0 and 1 with no simple relation, from Knuth's linear congruence.
  double next_factor() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<double>(state_ >> 11) * 0x1p-53;
  }

  std::array<double, 3> keys_{};
  double size_ = 0;
  double count_ = 0;
  std::uint64_t state_ = 0;
};

}  // namespace

Signature Signature::of(std::span<const Doubled> coordinates, double error) {
  Signer signer;
  for (const Doubled& z : coordinates) signer.add({z.re.high, z.im.high}, 0);
  return signer.finish(error);
}

Signature Signature::of(const Balls& coordinates, double error) {
  Signer signer;
  for (Ball z : coordinates) {
    const long exponent = std::lround(mag_get_d_log2_approx(z.upper().get()));
    acb_mul_2exp_si(z.get(), z.get(), -exponent);
    signer.add(z.approximate(), static_cast<double>(exponent));
  }
  return signer.finish(error);
}

bool Signature::may_meet(const Signature& other) const {
  for (std::size_t k = 0; k < keys.size(); ++k) {
    if (std::abs(keys[k] - other.keys[k]) > tolerance + other.tolerance) return false;
  }
  return true;
}

}  // namespace fermatml::monodromy
