#include <cmath>

#include "fermat/estimate/estimate.hpp"
#include "numbers/balls/real_ball.hpp"

namespace fermatml::estimate {

std::vector<std::array<double, 3>> outline(const Problem& problem) {
  // One coefficient is alone with its sign, and the other two coordinates determine its own.
  const auto& c = problem.coefficients();
  const int alone = sgn(c[0]) == sgn(c[1]) ? 2 : sgn(c[0]) == sgn(c[2]) ? 1 : 0;
  const int i = (alone + 1) % 3;
  const int j = (alone + 2) % 3;
  // Balls are used for their range, not for their bounds.
  const unsigned long d = problem.d().get_ui();
  const auto weight = [&](int k) { return RealBall(Integer(abs(c[k])), kConstantBits); };
  const RealBall scale_i = (weight(alone) / weight(i)).root(d);
  const RealBall scale_j = (weight(alone) / weight(j)).root(d);
  std::vector<std::array<double, 3>> points;
  // The ratio of the two terms' roots runs through e^-12..e^12, since the scales may be far apart.
  constexpr int kSteps = 300;
  for (int step = -kSteps; step <= kSteps; ++step) {
    const RealBall ratio = std::exp(12 * std::pow(static_cast<double>(step) / kSteps, 3));
    const RealBall s = step == -kSteps ? 0 : step == kSteps ? 1 : ratio / (1 + ratio);
    std::array<RealBall, 3> x;
    x[i] = s * scale_i;
    x[j] = (1 - s) * scale_j;
    x[alone] = (raise(s.centre(), d) + raise((1 - s).centre(), d)).root(d);
    const RealBall sum = x[0] + x[1] + x[2];
    points.push_back(
        {(x[0] / sum).approximate(), (x[1] / sum).approximate(), (x[2] / sum).approximate()});
  }
  return points;
}

}  // namespace fermatml::estimate
