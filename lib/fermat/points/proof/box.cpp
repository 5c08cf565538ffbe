#include "fermat/points/proof/box.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "base/error.hpp"
#include "fermat/points/proof/orbit.hpp"

namespace fermatml::points {
namespace {

using Bounds = std::vector<Bound>;

/// |A_ii| <= diagonal[i], and otherwise |A_ij| <= rows[i] columns[j].
struct InverseBounds {
  Bounds diagonal, rows, columns;

  /// Bounds |A| v, where each slot stands for as many coordinates as its count.
  Bounds times(const Bounds& v, const Counts& counts) const {
    Bounds result;
    for (std::size_t i = 0; i < v.size(); ++i) {
      Bound others;
      for (std::size_t j = 0; j < v.size(); ++j) {
        const long copies = counts[j] - (j == i ? 1 : 0);
        if (copies == 1) mag_addmul(others.get(), columns[j].get(), v[j].get());
        if (copies > 1) others = others + columns[j] * v[j] * static_cast<double>(copies);
      }
      result.push_back(diagonal[i] * v[i] + rows[i] * others);
    }
    return result;
  }
};

/// The equations at an exact point, and the inverse A of an approximate Jacobian there.
class Linearization {
 public:
  Linearization(const System& system, const BallEquations& equations, Balls y)
      : system_(system), equations_(equations), degree_(system.degree), y_(std::move(y)) {
    const long bits = y_[0].bits();
    const Ball t = equations.sum(y_);
    const Bound small = Bound::power_of_two(-bits / 2);
    Ball sigma = 1;
    for (Balls* list : {&f_, &diagonal_, &b_, &u_b_}) list->reserve(system.size);
    for (int i = 0; i < system.size; ++i) {
      Trinomial<Ball> p(y_[i], degree_);
      f_.push_back(p.value - equations.u(i) * t);
      diagonal_.push_back(std::move(p.slope));
      // A simple solution may have one zero on the diagonal. Any small number stands in for it.
      Ball pivot = diagonal_[i].centre(bits);
      if (pivot.upper() < small) pivot = Ball(1, bits).times_power_of_two(-bits / 2);
      b_.push_back((1 / pivot).centre(bits));
      u_b_.push_back(equations.u(i) * b_[i]);
      sigma = sigma - equations.weighed(i, u_b_[i]);
    }
    per_sigma_ = 1 / sigma;
  }

  Balls newton() const {
    Balls shifts;
    for (std::size_t i = 0; i < y_.size(); ++i) shifts.push_back(b_[i] * f_[i]);
    const Ball border = equations_.sum(shifts) * per_sigma_;
    for (std::size_t i = 0; i < y_.size(); ++i) {
      shifts[i] = (y_[i] - shifts[i] - u_b_[i] * border).centre(y_[i].bits());
    }
    return shifts;
  }

  /// The test, with radii of `stretch` times the bound on the Newton step. `stretch` >= 2.
  std::optional<Box> test(const Bound& stretch) const {
    const std::size_t size = y_.size();
    const Counts& counts = equations_.counts();
    const InverseBounds inverse = bound_inverse();
    // Radii must be positive even where the centre is an exact solution.
    Bounds residuals;
    for (std::size_t i = 0; i < size; ++i) {
      residuals.push_back(f_[i].upper() + y_[i].upper() * Bound::power_of_two(-y_[i].bits()));
    }
    Bounds radii = inverse.times(residuals, counts);
    // The bounds |f_j| + w_j r_j, where |p''| grows with |y|.
    for (std::size_t i = 0; i < size; ++i) {
      radii[i] = radii[i] * stretch;
      const Bound bend = curvature(Ball(y_[i].upper() + radii[i]), degree_).upper();
      const Bound w = (1 - b_[i] * diagonal_[i]).upper() / b_[i].lower() + bend * radii[i];
      residuals[i] = residuals[i] + w * radii[i];
    }
    const Bounds image = inverse.times(residuals, counts);
    Balls polydisc;
    for (std::size_t i = 0; i < size; ++i) {
      if (!(image[i] < radii[i])) return std::nullopt;
      polydisc.push_back(y_[i].widened(radii[i]));
    }
    Box box{y_, std::move(radii), equations_.point(polydisc), counts};
    // An error below 1 also shows that neither t nor any y_i vanishes on the polydisc.
    if (!(relative_error(box.x) < kLargestError)) return std::nullopt;
    if (!slots_differ(system_, polydisc, counts)) return std::nullopt;
    return box;
  }

 private:
  /// A_ii = b_i (1 + a_i u_i b_i / sigma) is bounded as a whole, because its terms cancel where b_i
  /// is huge.
  InverseBounds bound_inverse() const {
    InverseBounds bounds;
    for (int i = 0; i < system_.size; ++i) {
      const Ball row = u_b_[i] * per_sigma_;
      bounds.rows.push_back(row.upper());
      bounds.columns.push_back(equations_.scaled(i, b_[i]).upper());
      const Ball own = equations_.counts()[i] == 0 ? Ball() : equations_.scaled(i, row);
      bounds.diagonal.push_back(b_[i].upper() * (1 + own).upper());
    }
    return bounds;
  }

  const System& system_;
  const BallEquations& equations_;
  long degree_;
  Balls y_;
  /// As in certificate.hpp: the f_i, the D_i, the b_i, the u_i b_i, and 1 / sigma.
  Balls f_;
  Balls diagonal_;
  Balls b_;
  Balls u_b_;
  Ball per_sigma_;
};

Balls centres(const Balls& y, long bits) {
  Balls result;
  result.reserve(y.size());
  for (const Ball& coordinate : y) result.push_back(coordinate.centre(bits));
  return result;
}

bool contains(const Box& outer, const Box& inner) {
  for (std::size_t i = 0; i < outer.centre.size(); ++i) {
    const Bound reach = (outer.centre[i] - inner.centre[i]).upper() + inner.radii[i];
    if (!(reach < outer.radii[i])) return false;
  }
  return true;
}

}  // namespace

std::optional<Box> certify(const System& system, const Balls& centre, const Counts& counts) {
  const long bits = centre[0].bits();
  return Linearization(system, {system, counts, bits}, centres(centre, bits)).test(2.0);
}

std::optional<Box> converge(const System& system, const Balls& y, const Counts& counts, long bits,
                            long accuracy) {
  const BallEquations equations(system, counts, bits);
  const Bound wanted = Bound::power_of_two(-accuracy);
  Balls point = centres(y, bits);
  if (!std::all_of(y.begin(), y.end(), [](const Ball& z) { return z.finite(); })) {
    return std::nullopt;
  }
  for (std::optional<Bound> last_step;;) {
    const Linearization linear(system, equations, point);
    Balls next = linear.newton();
    const Bound step = distance(point, next);
    // At a multiple solution, each step is at least half of the last.
    const bool contracts = !last_step || step * 4.0 < *last_step;
    if (step < wanted || !contracts) {
      auto box = linear.test(2.0);
      if (box && relative_error(box->x) < wanted) return box;
    }
    if (!contracts) return std::nullopt;
    // A step too small to be seen ends the iteration, as the next cannot be smaller still.
    last_step = step < Bound::power_of_two(-2 * bits) ? Bound() : step;
    point = std::move(next);
  }
}

Box refine(const System& system, const Box& box, long accuracy) {
  if (relative_error(box.x) < Bound::power_of_two(-accuracy)) return box;
  // The precision that sufficed for the box bounds what the condition number costs.
  long bits = box.centre[0].bits() + accuracy;
  // Newton's method doubles the digits, so only its last steps need all of them.
  const Balls start = accuracy > 2048 ? refine(system, box, accuracy / 2).centre : box.centre;
  for (int attempt = 0; attempt < 4; ++attempt, bits *= 2) {
    const auto tighter = converge(system, start, box.counts, bits, accuracy + 8L * attempt);
    if (tighter && contains(box, *tighter)) return *tighter;
  }
  throw Failure("a certified point could not be refined to the accuracy asked for");
}

bool holds_conjugate(const System& system, const Box& box) {
  // The data is real, so a root of unity times the conjugate of a solution, in the coordinates a_i
  // y_i, is a solution. If a polydisc with one solution holds both, they are equal, and then x
  // equals its conjugate.
  const long bits = box.centre[0].bits();
  const BallEquations equations(system, box.counts, bits);
  const Ball t = equations.sum(box.centre);
  const long k = (t * t).nearest_root_of_unity(system.order());
  const Ball turn = Ball::root_of_unity(k, system.order(), bits);
  Bounds reach;
  Bound stretch = 4.0;
  for (int i = 0; i < system.size; ++i) {
    Ball image = turn * box.centre[i].conjugate();
    if (system.roots.coefficient(i) < 0) image = image / system.roots.twist(i, bits);
    reach.push_back((image - box.centre[i]).upper() + box.radii[i]);
    stretch = std::max(stretch, reach[i] / box.radii[i] * 4.0);
  }
  const auto wide = Linearization(system, equations, box.centre).test(stretch);
  return wide && std::equal(reach.begin(), reach.end(), wide->radii.begin(), std::less<>());
}

}  // namespace fermatml::points
