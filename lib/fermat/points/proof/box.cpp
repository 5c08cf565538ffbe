#include "fermat/points/proof/box.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "base/error.hpp"
#include "fermat/points/proof/orbit.hpp"

namespace fermatml::points {
namespace {

using Bounds = std::vector<Bound>;

/// The equations at an exact point, and the inverse A of an approximate Jacobian there.
class Linearization {
 public:
  Linearization(const System& system, const BallEquations& equations, Balls y)
      : system_(system), equations_(equations), degree_(system.degree), y_(std::move(y)) {
    const long bits = y_[0].bits();
    const Ball t = equations.sum(y_);
    const Bound small = Bound::power_of_two(-bits / 2);
    Ball sigma = 1;
    for (Balls* list : {&f_, &diagonal_, &b_, &a_}) list->reserve(system.size);
    for (int i = 0; i < system.size; ++i) {
      Trinomial<Ball> p(y_[i], degree_);
      f_.push_back(p.value - equations.u(i) * t);
      diagonal_.push_back(std::move(p.slope));
      // A simple solution may have one zero on the diagonal. Any small number stands in for it.
      Ball pivot = diagonal_[i].centre(bits);
      if (pivot.upper() < small) {
        acb_one(pivot.get());
        acb_mul_2exp_si(pivot.get(), pivot.get(), -bits / 2);
      }
      b_.push_back((1 / pivot).centre(bits));
      a_.push_back(equations.u(i) * b_[i]);
      sigma = sigma - equations.weighed(i, a_[i]);
    }
    per_sigma_ = 1 / sigma;
  }

  Balls newton() const {
    Balls shifts;
    for (std::size_t i = 0; i < y_.size(); ++i) shifts.push_back(b_[i] * f_[i]);
    const Ball border = equations_.sum(shifts) * per_sigma_;
    for (std::size_t i = 0; i < y_.size(); ++i) {
      shifts[i] = (y_[i] - shifts[i] - a_[i] * border).centre(y_[i].bits());
    }
    return shifts;
  }

  /// The test, with radii of `stretch` times the bound on the Newton step. `stretch` >= 2.
  std::optional<Box> test(const Bound& stretch) const {
    const std::size_t size = y_.size();
    const Counts& counts = equations_.counts();
    Bounds residuals;
    Bounds diagonal;
    Bounds rows;
    Bounds columns;
    for (std::size_t i = 0; i < size; ++i) {
      // Radii must be positive even where the centre is an exact solution.
      residuals.push_back(f_[i].upper() + y_[i].upper() * Bound::power_of_two(-y_[i].bits()));
      const Ball row = a_[i] * per_sigma_;
      rows.push_back(row.upper());
      const int slot = static_cast<int>(i);
      columns.push_back(equations_.scaled(slot, b_[i]).upper());
      const Ball own = counts[i] == 0 ? Ball() : equations_.scaled(slot, row);
      diagonal.push_back(b_[i].upper() * (1 + own).upper());
    }
    const auto through_inverse = [&](const Bounds& v) {
      Bounds result;
      for (std::size_t i = 0; i < size; ++i) {
        Bound others;
        for (std::size_t j = 0; j < size; ++j) {
          const long times = counts[j] - (j == i ? 1 : 0);
          if (times == 1) mag_addmul(others.get(), columns[j].get(), v[j].get());
          if (times > 1) others = others + columns[j] * v[j] * static_cast<double>(times);
        }
        result.push_back(diagonal[i] * v[i] + rows[i] * others);
      }
      return result;
    };

    Bounds radii = through_inverse(residuals);
    for (std::size_t i = 0; i < size; ++i) {
      radii[i] = radii[i] * stretch;
      // |p''| grows with |y|.
      const Bound bend = curvature(Ball(y_[i].upper() + radii[i]), degree_).upper();
      const Bound w = (1 - b_[i] * diagonal_[i]).upper() / b_[i].lower() + bend * radii[i];
      residuals[i] = residuals[i] + w * radii[i];
    }
    const Bounds image = through_inverse(residuals);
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
  const System& system_;
  const BallEquations& equations_;
  long degree_;
  Balls y_;
  Balls f_;
  Balls diagonal_;
  Balls b_;
  Balls a_;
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
  if (!std::all_of(y.begin(), y.end(), [](const Ball& z) { return acb_is_finite(z.get()); })) {
    return std::nullopt;
  }
  for (std::optional<Bound> last_step;;) {
    const Linearization linear(system, equations, point);
    Balls next = linear.newton();
    const Bound step = distance(point, next);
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
    const auto finer = converge(system, start, box.counts, bits, accuracy + 8L * attempt);
    if (finer && contains(box, *finer)) return *finer;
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
