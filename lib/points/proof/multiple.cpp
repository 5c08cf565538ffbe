#include "points/proof/multiple.hpp"

#include <algorithm>
#include <utility>

namespace fermatml::points {
namespace {

/// Looks for a germ near a point, at one accuracy. It proves nothing.
class Search {
 public:
  Search(const System& system, const Balls& y, const Ball& s, long accuracy)
      : system_(system),
        accuracy_(accuracy),
        bits_(2 * accuracy),
        germ_{{}, s.centre(bits_), std::vector<int>(system.size, Germ::kSimple), Germ::kSimple, 1} {
    for (int i = 0; i < system.size; ++i) {
      u_.emplace_back(system.u[i], bits_);
      germ_.y.push_back(y[i].centre(bits_));
    }
  }

  std::optional<Germ> on_double_roots() {
    std::vector<Bound> slopes;
    for (const Ball& y : germ_.y)
      slopes.push_back(Trinomial<Ball>(y, system_.degree).slope.upper());
    germ_.lead = static_cast<int>(std::min_element(slopes.begin(), slopes.end()) - slopes.begin());
    int count = 0;
    for (int i = 0; i < system_.size; ++i) {
      const auto turn = slopes[i] < 0.5 ? turn_between(system_, germ_.lead, i) : std::nullopt;
      germ_.turns[i] = turn.value_or(Germ::kSimple);
      count += turn ? 1 : 0;
    }
    if (count < 2) return std::nullopt;
    place_double_roots(system_, germ_);
    if (!solve_trinomials() || !vanishes(sum(germ_.y) - germ_.s)) return std::nullopt;
    if (balanced_signs(germ_) == 0) return germ_;
    for (; germ_.order <= highest_order(); ++germ_.order) {
      if (!vanishes(even_part(system_, germ_, germ_.order + 1), germ_.order)) return germ_;
    }
    return std::nullopt;
  }

  /// A zero of g of order k is a simple zero of its derivative of order k - 1. Newton's method
  /// on a lower derivative is slow, which is the sign to move to the next.
  std::optional<Germ> on_simple_roots() {
    std::optional<Bound> last_step;
    long& order = germ_.order;
    for (order = 2; order <= highest_order() && solve_trinomials();) {
      const Balls g = even_part(system_, germ_, order + 1);
      const Ball step = (g[order - 1] / (order * g[order])).centre(bits_);
      if (acb_is_finite(step.get()) == 0 || !(step.upper() * 4.0 < germ_.s.upper())) break;
      if (converged(step, germ_.s)) {
        long found = 0;
        while (found <= order && vanishes(g, found)) ++found;
        if (found != order) break;
        return germ_;
      }
      if (last_step && !(step.upper() * 4.0 < *last_step)) {
        ++order;
        last_step.reset();
        continue;
      }
      last_step = step.upper();
      germ_.s = (germ_.s - step).centre(bits_);
    }
    return std::nullopt;
  }

 private:
  /// The data has n degrees of freedom, so a higher order would take a coincidence on top of a
  /// choice of all of them. Such a point is reported as missing.
  long highest_order() const { return system_.size + 2; }

  bool vanishes(const Ball& z) const {
    return z.upper() < germ_.s.upper() * Bound::power_of_two(-accuracy_);
  }
  bool vanishes(const Balls& g, long k) const { return vanishes(g[k] * raise(germ_.s, k)); }
  bool converged(const Ball& step, const Ball& value) const {
    return step.upper() < value.upper() * Bound::power_of_two(-accuracy_ * 3 / 2);
  }

  /// Moves the coordinates on simple roots to the current s.
  bool solve_trinomials() {
    for (int i = 0; i < system_.size; ++i) {
      Ball& y = germ_.y[i];
      for (int iteration = 0; germ_.turns[i] == Germ::kSimple; ++iteration) {
        const Trinomial<Ball> p(y, system_.degree);
        const Ball step = (p.value - u_[i] * germ_.s) / p.slope;
        if (iteration == 40 || acb_is_finite(step.get()) == 0) return false;
        y = (y - step).centre(bits_);
        if (converged(step, y)) break;
      }
    }
    return true;
  }

  const System& system_;
  long accuracy_;
  long bits_;
  Germ germ_;
  Balls u_;
};

std::optional<Germ> search(const System& system, const Balls& y, const Ball& s, long accuracy) {
  auto germ = Search(system, y, s, accuracy).on_double_roots();
  return germ ? germ : Search(system, y, s, accuracy).on_simple_roots();
}

/// A ball in the maximum norm around the midpoints. Any radius within a third of the one stated
/// would serve, so it may be rounded.
MultiplePoint in_one_ball(Germ germ, Balls x) {
  Bound radius;
  for (const Ball& z : x) radius = std::max(radius, z.radius());
  for (Ball& z : x) z = z.centre(z.bits()).widened(radius * 2.0);
  const long multiplicity = multiplicity_of(germ);
  return {std::move(germ), multiplicity, std::move(x), radius * 1.5};
}

}  // namespace

std::optional<MultiplePoint> find_multiple(const System& system, const Balls& y,
                                           long first_accuracy, long accuracy) {
  accuracy = std::max(accuracy, zero_bits(system));
  long bits = std::min(first_accuracy, accuracy);
  std::optional<Germ> germ = search(system, y, sum(y), bits);
  while (germ && bits < accuracy) {
    bits = std::min(4 * bits, accuracy);
    germ = search(system, germ->y, germ->s, bits);
  }
  // A zero of order k in s shows in a disc of radius r only to a precision beyond r^k. On double
  // roots the coordinates move with the square root of s.
  for (long wanted = accuracy; germ && wanted <= 2 * accuracy; wanted *= 2) {
    const long depth = germ->lead == Germ::kSimple ? wanted / 2 + 1 : wanted;
    germ = search(system, germ->y, germ->s, depth * (germ->order + 1));
    if (auto x = germ ? enclose(system, *germ, depth) : std::nullopt) {
      MultiplePoint point = in_one_ball(*germ, std::move(*x));
      if (relative_error(point.x) < kLargestError) return point;
    }
  }
  if (!germ) return std::nullopt;
  MultiplePoint point{*germ, multiplicity_of(*germ), {}, std::nullopt};
  for (const Ball& z : scaled_to_sum_one(germ->y)) {
    point.x.push_back(z.widened(z.upper() * Bound::power_of_two(-accuracy)));
  }
  return point;
}

}  // namespace fermatml::points
