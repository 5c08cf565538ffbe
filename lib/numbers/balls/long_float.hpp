#pragma once

#include <vector>

#include "numbers/balls/ball.hpp"
#include "numbers/packs/long_floats.hpp"

// Between Arb and the long floats of packs.
namespace fermatml {

class LongFloat {
 public:
  /// The first digits of the centre, without any zeros at their end. One that is not finite gives
  /// NaN.
  LongFloat(const Ball& z, int most_digits);

  LongFloatView view() const {
    return {digits_.data(), static_cast<int>(digits_.size()), exponent_};
  }

 private:
  std::vector<Complex> digits_;
  double exponent_ = 0;
};

/// Exact, and not finite for a NaN.
Ball to_ball(const LongFloatView& z, long bits);

}  // namespace fermatml
