#include "fermat/points/tracking/ladder.hpp"

#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "fermat/points/tracking/lifter.hpp"
#include "numbers/balls/scalars.hpp"

namespace fermatml::points {
namespace {

constexpr long kFirstBits = 128;

Float power_of_two(long exponent) {
  return rough(to_float(Ball(1).times_power_of_two(exponent)).re);
}

class Path {
 public:
  Path(const System& system, const Tuple& tuple, double tolerance)
      : system_(system), tolerance_(tolerance), counts_(tuple.counts.begin(), tuple.counts.end()) {
    for (const long digit : tuple.digits) {
      const Complex& z = system.roots.value(digit);
      y_.push_back({z.re, z.im});
    }
    const FloatComplex t = to_float(system.roots.sum(tuple));
    const Float odds = power_of_two(first_odds(system));
    position_ = {odds * t * FloatComplex{1.0, kBend}, odds, false};
  }

  /// Leaves the path where it is if a long double cannot hold it.
  void lift_widely() {
    const auto wide = [](const FloatComplex& z) {
      return ComplexOf<Wide>{z.re.wide(), z.im.wide()};
    };
    std::vector<ComplexOf<Wide>> y;
    for (const FloatComplex& z : y_) y.push_back(wide(z));
    std::vector<ComplexOf<Wide>> terms;
    for (const FloatComplex& z : terms_at(kFirstBits)) terms.push_back(wide(z));
    Position<Wide> position{wide(position_.s), position_.odds.wide(), false};
    Lifter<Wide>(equations(terms), tolerance_, std::numeric_limits<long double>::epsilon(), 0x1p-16)
        .run(1, y.data(), &position);
    // Any overflow, NaN or underflow of s shows in this sum.
    long double total = position.odds.value + std::log(norm(position.s).value);
    for (const auto& z : y) total += norm(z).value;
    if (!std::isfinite(total)) return;
    const auto back = [](const ComplexOf<Wide>& z) {
      return FloatComplex{{z.re, kFirstBits}, {z.im, kFirstBits}};
    };
    for (int i = 0; i < system_.size; ++i) y_[i] = back(y[i]);
    position_ = {back(position.s), {position.odds, 53}, position.arrived};
  }

  void lift(long bits) {
    const auto lengthen = [&](FloatComplex& z) {
      z = {{z.re.value(), bits}, {z.im.value(), bits}};
    };
    const std::vector<FloatComplex> terms = terms_at(bits);
    for (FloatComplex& z : y_) lengthen(z);
    lengthen(position_.s);
    // A path goes on to twice the bits when a quarter of these are left.
    Lifter<Float>(equations(terms), tolerance_, power_of_two(-bits), power_of_two(-bits / 4))
        .run(1, y_.data(), &position_);
  }

  bool arrived() const { return position_.arrived; }
  bool sinking() const { return position_.sinking; }
  bool near_end() const { return Float(kNearEnd) < position_.odds; }
  Balls y(long bits) const {
    Balls balls;
    for (const FloatComplex& z : y_) balls.push_back(to_ball(z, bits));
    return balls;
  }

 private:
  /// The u_i / a_i, and then the a_i.
  std::vector<FloatComplex> terms_at(long bits) const {
    const BallEquations balls(system_, {}, bits);
    std::vector<FloatComplex> terms;
    terms.reserve(2 * y_.size());
    for (int i = 0; i < system_.size; ++i) terms.push_back(to_float(balls.u(i)));
    for (int i = 0; i < system_.size; ++i) terms.push_back(to_float(balls.scaled(i, 1)));
    return terms;
  }

  template <class Scalar>
  EquationsOf<Scalar> equations(const std::vector<ComplexOf<Scalar>>& terms) const {
    const Equations rounded = system_.equations(counts_.data());
    return {rounded.size,   rounded.degree,
            terms.data(),   rounded.scales == nullptr ? nullptr : &terms[rounded.size],
            rounded.counts, rounded.real};
  }

  const System& system_;
  double tolerance_;
  std::vector<double> counts_;
  std::vector<FloatComplex> y_;
  Position<Float> position_;
};

}  // namespace

Climb climb(const System& system, const Tuple& tuple, double tolerance, long most_bits) {
  Path path(system, tuple, tolerance);
  path.lift_widely();
  // The first round only judges what the long doubles reached.
  for (long bits = kFirstBits / 2;; bits *= 2) {
    if (bits >= kFirstBits) path.lift(bits);
    const bool last = 2 * bits > most_bits;
    if (!path.arrived() && !last) continue;
    Climb result{std::nullopt, path.y(2 * bits), path.near_end(), path.sinking()};
    // A simple end with one coordinate on a double root is a branch point of g, where no path
    // arrives; but Newton's method in all the coordinates does.
    if (path.arrived() || result.near_end) {
      result.box = converge(system, result.y, tuple.counts, 2 * bits, bits - 8);
    }
    if (result.box || last) return result;
  }
}

}  // namespace fermatml::points
