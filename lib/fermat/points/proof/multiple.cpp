#include "fermat/points/proof/multiple.hpp"

#include <algorithm>
#include <utility>

#include "fermat/points/proof/orbit.hpp"

namespace fermatml::points {
namespace {

/// Looks for a germ near a point, at one accuracy. It proves nothing.
class GermSearch {
 public:
  GermSearch(const System& system, const Balls& y, const Ball& s, const Counts& counts,
             long accuracy)
      : system_(system),
        accuracy_(accuracy),
        bits_(2 * accuracy),
        germ_{{}, s.centre(bits_), counts, std::vector<bool>(system.size), Germ::kSimple, 1},
        equations_(system, counts, bits_) {
    for (const Ball& z : y) germ_.y.push_back(z.centre(bits_));
  }

  std::optional<Germ> on_double_roots() {
    std::vector<Bound> slopes;
    for (const Ball& y : germ_.y)
      slopes.push_back(Trinomial<Ball>(y, system_.degree).slope.upper());
    germ_.lead = static_cast<int>(std::min_element(slopes.begin(), slopes.end()) - slopes.begin());
    long count = 0;
    for (int i = 0; i < system_.size; ++i) {
      // |p'| is 0 at a double root, and 1 or d - 1 at the start of a path.
      germ_.doubled[i] = slopes[i] < 0.5 && double_together(system_, germ_.lead, i);
      count += germ_.doubled[i] ? germ_.counts[i] : 0;
    }
    if (count < 2) return std::nullopt;
    place_double_roots(system_, germ_);
    if (!solve_trinomials() || !vanishes(equations_.sum(germ_.y) - germ_.s)) return std::nullopt;
    merge_double_roots();
    if (sign_choices(system_, germ_).balanced == 0) return germ_;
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
      if (!step.finite() || !(step.upper() * 4.0 < germ_.s.upper())) break;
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
  /// The data has n degrees of freedom, and so have the coefficients. A higher order would take a
  /// coincidence on top of a choice of all of them. Such a point is reported as missing.
  long highest_order() const {
    const long size = std::min<long>(system_.problem.coordinates(), kMostCoordinates);
    return (system_.roots.fermat() ? size : 2 * size) + 2;
  }

  /// Within a group they are the same root, which gets one slot.
  void merge_double_roots() {
    for (const Tuples::Group& group : system_.tuples.groups()) {
      int kept = -1;
      for (int i = group.first; i < group.end; ++i) {
        if (!germ_.doubled[i]) continue;
        if (kept < 0) kept = i;
        if (kept != i) germ_.counts[kept] += std::exchange(germ_.counts[i], 0);
      }
    }
  }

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
      for (int iteration = 0; !germ_.doubled[i]; ++iteration) {
        const Trinomial<Ball> p(y, system_.degree);
        const Ball step = (p.value - equations_.u(i) * germ_.s) / p.slope;
        // Forty doublings of the digits are more than any precision has.
        if (iteration == 40 || !step.finite()) return false;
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
  BallEquations equations_;
};

std::optional<Germ> search(const System& system, const Balls& y, const Ball& s,
                           const Counts& counts, long accuracy) {
  auto germ = GermSearch(system, y, s, counts, accuracy).on_double_roots();
  return germ ? germ : GermSearch(system, y, s, counts, accuracy).on_simple_roots();
}

/// A ball in the maximum norm around the midpoints. Any radius within a third of the one stated
/// would serve, so it may be rounded.
MultiplePoint in_one_ball(const System& system, Germ germ, Balls x) {
  Bound radius;
  for (const Ball& z : x) radius = std::max(radius, z.radius());
  for (Ball& z : x) z = z.centre(z.bits()).widened(radius * 2.0);
  Integer multiplicity = multiplicity_of(system, germ);
  return {std::move(germ), std::move(multiplicity), std::move(x), radius * 1.5};
}

}  // namespace

std::optional<MultiplePoint> find_multiple(const System& system, const Balls& y,
                                           const Counts& counts, long first_accuracy,
                                           long accuracy) {
  accuracy = std::max(accuracy, zero_bits(system));
  long bits = std::min(first_accuracy, accuracy);
  std::optional<Germ> germ =
      search(system, y, BallEquations(system, counts, y[0].bits()).sum(y), counts, bits);
  while (germ && bits < accuracy) {
    bits = std::min(4 * bits, accuracy);
    germ = search(system, germ->y, germ->s, germ->counts, bits);
  }
  // A zero of order k in s shows in a disc of radius r only to a precision beyond r^k. On double
  // roots the coordinates move with the square root of s.
  for (long wanted = accuracy; germ && wanted <= 2 * accuracy; wanted *= 2) {
    const long depth = germ->lead == Germ::kSimple ? wanted / 2 + 1 : wanted;
    germ = search(system, germ->y, germ->s, germ->counts, depth * (germ->order + 1));
    if (auto x = germ ? enclose(system, *germ, depth) : std::nullopt) {
      MultiplePoint point = in_one_ball(system, *germ, std::move(*x));
      if (relative_error(point.x) < kLargestError && slots_differ(system, point.x, germ->counts))
        return point;
    }
  }
  if (!germ) return std::nullopt;
  MultiplePoint point{*germ, multiplicity_of(system, *germ), {}, std::nullopt};
  for (const Ball& z : BallEquations(system, germ->counts, germ->s.bits()).point(germ->y)) {
    point.x.push_back(z.widened(z.upper() * Bound::power_of_two(-accuracy)));
  }
  if (!slots_differ(system, point.x, germ->counts)) return std::nullopt;
  return point;
}

}  // namespace fermatml::points
